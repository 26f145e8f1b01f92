#pragma once

#include <QImage>
#include <QStringList>

#include <vector>

namespace mb {

/// A document of headings, paragraphs, tables and figures. All text is taken literally, never as markup.
class ReportDocument {
public:
    explicit ReportDocument(QString title);

    void heading(const QString& text, bool onNewPage = false);
    void paragraph(const QString& text);
    void bullets(const QStringList& items);
    /// Without headings, the first column is set in bold.
    void table(const QStringList& headings, const std::vector<QStringList>& rows);
    /// Side by side.
    void figures(const std::vector<QImage>& images);

    /// A4, with the title and the page's number at the foot. Needs a QGuiApplication, but no display.
    [[nodiscard]] QByteArray pdf() const;

private:
    QString m_title;
    QString m_html;
    std::vector<QImage> m_images;
};

} // namespace mb
