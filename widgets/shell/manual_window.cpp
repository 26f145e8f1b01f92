#include "widgets/shell/manual_window.h"

#include <QAction>
#include <QRegularExpression>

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

QVariant ManualWindow::loadResource(int type, const QUrl& name)
{
    // The screenshots are not compiled in: the reader has the real window beside the text.
    static const QRegularExpression pictureLine(R"(^!\[.*\)$)", QRegularExpression::MultilineOption);
    return QTextBrowser::loadResource(type, name).toString().remove(pictureLine);
}

} // namespace mb
