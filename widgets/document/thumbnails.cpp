#include "widgets/document/thumbnails.h"

#include "engine/core/error.h"

#include <QPainter>

namespace mb {
namespace {

QImage shrunkThumbnail(const Thumbnails::Source& source, QSize size)
{
    QImage full;
    try {
        full = source();
    } catch (const Error&) {
        full = {}; // Problems names the cause.
    }
    QImage thumbnail(size, QImage::Format_ARGB32_Premultiplied);
    thumbnail.fill(QColor(128, 128, 128, 60));
    QPainter painter(&thumbnail);
    if (!full.isNull())
        painter.drawImage(0, 0, full.scaled(size, Qt::IgnoreAspectRatio, Qt::SmoothTransformation));
    // The frame shows where a white or black pattern ends on a page of the same colour.
    painter.setPen(QPen(Qt::gray, 2));
    painter.drawRect(thumbnail.rect());
    painter.end();
    return thumbnail;
}

} // namespace

QImage Thumbnails::find(const QByteArray& key, QSize size, Source source)
{
    // Rows that were scrolled past long ago are not worth their pictures.
    constexpr std::size_t mostWaiting = 96;
    if (const QImage* thumbnail = m_drawn[key])
        return *thumbnail;
    if (std::ranges::find(m_waiting, key, &Request::key) == m_waiting.end())
        m_waiting.push_back({key, size, std::move(source)});
    if (m_waiting.size() > mostWaiting)
        m_waiting.pop_front();
    if (!std::exchange(m_isMaking, true))
        QMetaObject::invokeMethod(this, &Thumbnails::makeNext, Qt::QueuedConnection);
    return {};
}

void Thumbnails::clear()
{
    m_job.cancel();
    m_drawn.clear();
    m_waiting.clear();
    m_isMaking = false;
}

void Thumbnails::makeNext()
{
    std::erase_if(m_waiting, [this](const Request& request) { return m_drawn.contains(request.key); });
    m_isMaking = !m_waiting.empty();
    if (!m_isMaking)
        return;
    m_job.start([this, request = m_waiting.back()](const Progress&) -> Job::Then {
        return [this, key = request.key, image = shrunkThumbnail(request.source, request.size)] {
            m_drawn.insert(key, new QImage(image));
            emit ready();
            makeNext();
        };
    });
}

} // namespace mb
