#include "widgets/shell/manual_window.h"

#include <QAbstractTextDocumentLayout>
#include <QAction>
#include <QRegularExpression>
#include <QScrollBar>
#include <QTextBlock>

namespace mb {

ManualWindow::ManualWindow(QWidget* parent) : QTextBrowser(parent)
{
    setObjectName("manual");
    setWindowFlag(Qt::Window);
    setWindowTitle(tr("Mirrorbench manual"));
    setOpenExternalLinks(true);
    document()->setDocumentMargin(18);
    resize(820, 660);
    connect(addAction(tr("Close"), QKeySequence::Cancel), &QAction::triggered, this, &QWidget::close);
}

void ManualWindow::showTopic(const QString& topic)
{
    setSource(QUrl("qrc:/docs/" + topic + ".md"), QTextDocument::MarkdownResource);
    show();
    raise();
    activateWindow();
}

// Qt makes no anchors of Markdown headings, so a link's heading is looked for by its text.
void ManualWindow::doSetSource(const QUrl& name, QTextDocument::ResourceType type)
{
    static const QRegularExpression punctuation(R"([^\w\- ])");
    QTextBrowser::doSetSource(name, type);
    for (QTextBlock block = document()->begin(); name.hasFragment() && block.isValid();
         block = block.next()) {
        if (block.blockFormat().headingLevel() > 0 &&
            block.text().toLower().remove(punctuation).replace(u' ', u'-') == name.fragment()) {
            setTextCursor(QTextCursor(block));
            verticalScrollBar()->setValue(
                qRound(document()->documentLayout()->blockBoundingRect(block).top()));
            return;
        }
    }
}

QVariant ManualWindow::loadResource(int type, const QUrl& name)
{
    // The screenshots are not compiled in: the reader has the real window beside the text.
    static const QRegularExpression pictureLine(R"(^!\[.*\)$)", QRegularExpression::MultilineOption);
    return QTextBrowser::loadResource(type, name).toString().remove(pictureLine);
}

} // namespace mb
