#include "tests/app/gui/clipped_text.h"
#include "tests/support/test_support.h"
#include "widgets/common/controls.h"
#include "widgets/common/text_table.h"

#include <QCheckBox>
#include <QComboBox>
#include <QGroupBox>
#include <QHeaderView>
#include <QLabel>
#include <QLineEdit>
#include <QPushButton>
#include <QTabBar>
#include <QToolBar>

namespace mb {

class ClippedTextTest : public QObject {
    Q_OBJECT

    const QString m_words = "Some words that need room";

    /// Takes the widget, and shows it at that size in a window of 600 × 300.
    static QString faultsOf(QWidget* widget, QSize size, const QStringList& usersTexts = {})
    {
        QWidget window;
        window.resize(600, 300);
        widget->setParent(&window);
        widget->setObjectName("sample");
        widget->setFixedSize(size);
        window.show();
        QTest::qWait(1);
        QTest::qWait(1);
        return test::clippedTextIn(window, usersTexts).join(u'\n');
    }

    static QTableWidget* tableOf(const QString& heading, const QString& cell)
    {
        auto* table = new QTableWidget(1, 1);
        table->setHorizontalHeaderLabels({heading});
        table->setItem(0, 0, new QTableWidgetItem(cell));
        table->setWordWrap(false);
        table->verticalHeader()->hide();
        table->horizontalHeader()->setSectionResizeMode(QHeaderView::Stretch);
        return table;
    }

    template <typename Widget, typename Change>
    static std::function<QWidget*()> made(Change change)
    {
        return [change] {
            auto* widget = new Widget;
            change(widget);
            return widget;
        };
    }

private slots:
    void eachKindIsFoundOnlyWhereItIsCut()
    {
        const auto setText = [this](auto* widget) { widget->setText(m_words); };
        const std::vector<std::pair<QString, std::function<QWidget*()>>> samples{
            {"label: QLabel sample: Some words", made<QLabel>(setText)},
            {"label", [this] { return hintLabel(m_words + u' ' + m_words + u' ' + m_words); }},
            {"button", made<QPushButton>(setText)},
            {"button", made<QCheckBox>(setText)},
            {"field", made<QLineEdit>(setText)},
            {"field", made<QSpinBox>([this](QSpinBox* box) { box->setSuffix(m_words); })},
            {"combo box", made<QComboBox>([this](QComboBox* box) {
                 box->addItems({"A", m_words});
             })},
            {"tab", made<QTabBar>([this](QTabBar* tabs) { tabs->addTab(m_words); })},
            {"group title", [this] { return new QGroupBox(m_words); }},
            {"header", [this] { return tableOf(m_words, "A"); }},
            {"cell", [this] { return tableOf("A", m_words); }},
            {"toolbar", made<QToolBar>([this](QToolBar* bar) {
                 bar->addActions({new QAction("A", bar), new QAction(m_words, bar)});
             })},
            {"outside", made<QWidget>([this](QWidget* box) { (new QLabel(m_words, box))->resize(300, 30); })},
            {"scroll bar", [this] { return scrolled(new QLabel(m_words)); }}};
        for (const auto& [kind, make] : samples) {
            MB_CONTAINS(faultsOf(make(), {90, 70}), kind + (kind.contains(u':') ? "" : ":"));
            QCOMPARE(faultsOf(make(), {500, 70}), "");
        }
    }

    void onlyTheUsersTextMayBeCutAndOnlyWithItsToolTip()
    {
        const QString file = "a picture with a very long name indeed.png";
        const auto labelOf = [](const QString& text, const QString& whole) {
            QLabel* label = plainLabel(text);
            label->setToolTip(toolTipText(whole));
            return label;
        };
        QCOMPARE(faultsOf(labelOf(file, file), {90, 30}, {file}), "");
        MB_CONTAINS(faultsOf(labelOf(file, {}), {90, 30}, {file}), "label:");
        MB_CONTAINS(faultsOf(labelOf(file, file), {90, 30}), "label:");
        MB_CONTAINS(faultsOf(labelOf(file.left(30) + u'…', file), {500, 30}), "elided:");
        QCOMPARE(faultsOf(labelOf(file.left(30) + u'…', file), {500, 30}, {file}), "");
        QCOMPARE(faultsOf(labelOf("Save…", "Save the log"), {500, 30}), "");
    }

    void aTextTableWrapsWhatHasNoRoom()
    {
        auto* table = new TextTable({"First", "Second"});
        table->setRows({{m_words, m_words + u' ' + m_words}, {"A", "B"}});
        QCOMPARE(faultsOf(table, {220, 200}), "");
    }
};

MB_TEST(ClippedTextTest)

} // namespace mb

#include "clipped_text_test.moc"
