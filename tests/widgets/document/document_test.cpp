#include "tests/support/sample_projects.h"
#include "tests/support/test_support.h"
#include "widgets/document/document.h"

namespace mb {

class DocumentTest : public QObject {
    Q_OBJECT

    static QStringList codesOnceAssessed(Document& document)
    {
        const bool isDone = QTest::qWaitFor([&] { return !document.isAssessing(); }, 60'000);
        return isDone ? test::codesOf(document.findings()) : QStringList{"never assessed"};
    }

    static Project showing(const Picture& picture)
    {
        Project project;
        project.flash.pictures = {picture};
        project.sequence.entries = {
            {.pattern = FixedPlanes{}, .timing = {Microseconds(1000), Microseconds(1000)}}};
        return project;
    }

    const Project m_sound = showing(Picture::fromImage(test::solidPicture(0xFFFFFFFF)));

private slots:
    void itsFindingsAreTheAssessments()
    {
        Document document;
        document.reset({m_sound}, {});
        QCOMPARE(codesOnceAssessed(document), QStringList());
        document.edit("Heat", [](Project& project) { project.conditions.ceramicC = 95; });
        // Heat needs no new study, so it shows before that is done.
        QVERIFY(document.isAssessing() && hasErrors(document.findings()));
        QCOMPARE(codesOnceAssessed(document), test::codesOf(assess(document.project()).findings));
    }

    void aFailedCompilationIsAnErrorThatUndoEnds()
    {
        Document document;
        document.reset({m_sound}, {});
        document.edit("Break", [](Project& project) { project.chipsetId = "none"; });
        QCOMPARE(codesOnceAssessed(document), QStringList{"project.not-compiled"});
        document.undoStack().undo();
        QCOMPARE(codesOnceAssessed(document), QStringList());
    }

    void aFailedStudyIsAnErrorThatUndoEnds()
    {
        Document document;
        document.reset({m_sound}, {});
        const Picture failing("failing", test::dlp4500Mirrors,
                              []() -> QImage { throw std::logic_error("a fault"); });
        document.edit("Break", [&](Project& project) { project = showing(failing); });
        QCOMPARE(codesOnceAssessed(document), QStringList{"project.not-checked"});
        document.undoStack().undo();
        QCOMPARE(codesOnceAssessed(document), QStringList());
    }
};

MB_TEST(DocumentTest)

} // namespace mb

#include "document_test.moc"
