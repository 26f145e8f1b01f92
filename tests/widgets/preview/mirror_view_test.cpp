#include "engine/chipset/dmd.h"
#include "tests/support/test_support.h"
#include "widgets/preview/mirror_view.h"
#include "widgets/preview/view_overlays.h"

#include <QApplication>
#include <QWheelEvent>

#include <memory>

namespace mb {

class MirrorViewTest : public QObject {
    Q_OBJECT

private:
    void drag(QPoint from, QPoint to)
    {
        QTest::mousePress(m_view.get(), Qt::LeftButton, {}, from);
        QTest::mouseMove(m_view.get(), to);
        QTest::mouseRelease(m_view.get(), Qt::LeftButton, {}, to);
    }

    std::unique_ptr<MirrorView> m_view;

private slots:
    /// The view stays hidden, so that it jumps where it would glide.
    void init()
    {
        m_view = std::make_unique<MirrorView>();
        m_view->resize(480, 320);
        m_view->setLattice(findDmd("dlp4500").lattice, 10);
    }

    void cleanup() { m_view.reset(); }

    void theWheelZoomsAboutThePointer()
    {
        const QPointF pointer(130, 200);
        const Viewport before = m_view->viewport();
        QVERIFY(QRectF(m_view->rect()).contains(before.toPixels(QRectF(-108, -54, 10071, 6269.4))));
        QWheelEvent wheel(pointer, pointer, {}, {0, 480}, Qt::NoButton, {}, Qt::NoScrollPhase, false);
        QApplication::sendEvent(m_view.get(), &wheel);
        QVERIFY(m_view->viewport().pixelsPerUm > 4 * before.pixelsPerUm);
        QVERIFY((m_view->viewport().toUm(pointer) - before.toUm(pointer)).manhattanLength() < 1e-6);
        QTest::keyClick(m_view.get(), Qt::Key_Home);
        QCOMPARE(m_view->viewport(), before);
    }

    void draggingPansButNeverLosesTheArray()
    {
        m_view->goToMirror({0, 0});
        const QPointF held = m_view->viewport().toUm({300, 200});
        drag({300, 200}, {250, 120});
        QVERIFY((m_view->viewport().toUm({250, 120}) - held).manhattanLength() < 1e-6);
        for (int pull = 0; pull < 20; ++pull)
            drag({10, 10}, {470, 310});
        QVERIFY(m_view->viewport().originUm.x() > -300 && m_view->viewport().originUm.y() > -300);
    }

    void arrowKeysWalkFromMirrorToMirror()
    {
        m_view->goToMirror({911, 20});
        QTest::keyClick(m_view.get(), Qt::Key_Right);
        QTest::keyClick(m_view.get(), Qt::Key_Down);
        QCOMPARE(m_view->currentMirror(), QPoint(911, 21));
        QCOMPARE(m_view->lattice().mirrorAt(m_view->viewport().toUm({240, 160})), QPoint(911, 21));
        QTest::keyClick(m_view.get(), Qt::Key_Escape);
        QVERIFY(!m_view->currentMirror());
    }

    void aShownViewGlidesToItsPlace()
    {
        m_view->show();
        m_view->goToMirror({400, 700});
        QVERIFY(m_view->showsWholeArray());
        QTRY_COMPARE(m_view->viewport().toUm({240, 160}), m_view->lattice().centreUm({400, 700}));
    }

    void theScaleBarHasARoundLength()
    {
        QCOMPARE(scaleBarLengthUm(0.046, 120), 2000);
        QCOMPARE(scaleBarLengthUm(2, 120), 50);
        QCOMPARE(scaleBarLengthUm(10, 120), 10);
    }
};

MB_TEST(MirrorViewTest)

} // namespace mb

#include "mirror_view_test.moc"
