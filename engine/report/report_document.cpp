#include "engine/report/report_document.h"

#include "engine/core/text.h"
#include "engine/report/report_figures.h"

#include <QAbstractTextDocumentLayout>
#include <QBuffer>
#include <QPainter>
#include <QPdfWriter>
#include <QTextDocument>
#include <QUrl>

namespace mb {
namespace {

QString literalHtml(const QString& text)
{
    return text.toHtmlEscaped().replace(u'\n', "<br>");
}

} // namespace

ReportDocument::ReportDocument(QString title)
    : m_title(std::move(title)), m_html("<h1>" + literalHtml(m_title) + "</h1>")
{
}

void ReportDocument::heading(const QString& text, bool onNewPage)
{
    m_html += (onNewPage ? "<h2 style='page-break-before: always'>" : "<h2>") + literalHtml(text) + "</h2>";
}

void ReportDocument::paragraph(const QString& text)
{
    m_html += "<p>" + literalHtml(text) + "</p>";
}

void ReportDocument::bullets(const QStringList& items)
{
    m_html += "<ul>";
    for (const QString& item : items)
        m_html += "<li>" + literalHtml(item) + "</li>";
    m_html += "</ul>";
}

void ReportDocument::table(const QStringList& headings, const std::vector<QStringList>& rows)
{
    m_html += "<table width='100%' cellspacing='0' cellpadding='3'>";
    if (!headings.isEmpty()) {
        m_html += "<thead><tr bgcolor='#dde4ee'>";
        for (const QString& title : headings)
            m_html += "<th align='left'>" + literalHtml(title) + "</th>";
        m_html += "</tr></thead>";
    }
    bool shaded = headings.isEmpty();
    for (const QStringList& row : rows) {
        m_html += shaded ? "<tr bgcolor='#f3f5f8'>" : "<tr>";
        shaded = !shaded;
        for (qsizetype column = 0; column < row.size(); ++column) {
            const bool isName = headings.isEmpty() && column == 0;
            m_html += (isName ? "<td width='24%' style='font-weight: bold'>" : "<td>") +
                      literalHtml(row[column]) + "</td>";
        }
        m_html += "</tr>";
    }
    m_html += "</table>";
}

void ReportDocument::figures(const std::vector<QImage>& images)
{
    m_html += "<p align='center'>";
    for (QImage image : images) {
        const QSizeF size = image.deviceIndependentSize();
        m_html += fill("<img src='figure:%1' width='%2' height='%3'>", m_images.size(), size.width(),
                       size.height());
        image.setDevicePixelRatio(1);
        m_images.push_back(std::move(image));
    }
    m_html += "</p>";
}

QByteArray ReportDocument::pdf() const
{
    QBuffer buffer;
    buffer.open(QIODevice::WriteOnly);
    QPdfWriter writer(&buffer);
    writer.setTitle(m_title);
    writer.setCreator("Mirrorbench");
    writer.setPageSize(QPageSize(QPageSize::A4));
    writer.setPageMargins({15, 15, 15, 10}, QPageLayout::Millimeter);

    // Sizes are in pixels and the layout is scaled onto the paper, so the screen's resolution has no say.
    QTextDocument document;
    QFont font;
    font.setPixelSize(11);
    font.setHintingPreference(QFont::PreferNoHinting);
    document.setDefaultFont(font);
    document.setUseDesignMetrics(true);
    document.setDocumentMargin(0);
    document.setDefaultStyleSheet("h1, h2 { color: #1f56b0 } p { margin-top: 6px; margin-bottom: 6px }");
    for (std::size_t index = 0; index < m_images.size(); ++index)
        document.addResource(QTextDocument::ImageResource, QUrl(fill("figure:%1", index)), m_images[index]);
    document.setHtml(m_html);
    constexpr double footHeight = 26;
    const double scale = double(writer.width()) / reportWidth;
    const QRectF page(0, 0, reportWidth, std::floor(writer.height() / scale - footHeight));
    document.setPageSize(page.size());

    QPainter painter(&writer);
    painter.setRenderHint(QPainter::LosslessImageRendering);
    painter.scale(scale, scale);
    for (int number = 0; number < document.pageCount(); ++number) {
        if (number > 0)
            writer.newPage();
        QAbstractTextDocumentLayout::PaintContext context;
        context.palette.setColor(QPalette::Text, Qt::black);
        context.clip = page.translated(0, number * page.height());
        painter.save();
        painter.translate(-context.clip.topLeft());
        painter.setClipRect(context.clip);
        document.documentLayout()->draw(&painter, context);
        painter.restore();
        painter.setFont(font);
        painter.setPen(Qt::darkGray);
        painter.drawText(QRectF(0, page.bottom(), page.width(), footHeight), Qt::AlignRight | Qt::AlignBottom,
                         fill(Tr::tr("%1, page %2 of %3"), m_title, number + 1, document.pageCount()));
    }
    painter.end();
    return buffer.data();
}

} // namespace mb
