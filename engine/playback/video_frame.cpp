#include "engine/playback/video_frame.h"

#include <cmath>
#include <mutex>

namespace mb {

struct VideoFrame::Drawing {
    std::function<DisplayedFrame()> draw;
    std::mutex mutex;
    std::optional<DisplayedFrame> frame;
};

VideoFrame::VideoFrame(QByteArray key, std::function<DisplayedFrame()> draw)
    : m_key(std::move(key)), m_drawing(std::make_shared<Drawing>())
{
    m_drawing->draw = std::move(draw);
}

const DisplayedFrame& VideoFrame::displayed() const
{
    const std::scoped_lock lock(m_drawing->mutex);
    if (!m_drawing->frame)
        m_drawing->frame = m_drawing->draw();
    return *m_drawing->frame;
}

bool VideoFrame::operator==(const VideoFrame& other) const
{
    return m_key == other.m_key && colorSlots == other.colorSlots && gamma == other.gamma &&
           isStandIn == other.isStandIn;
}

double degamma(int level, double gamma)
{
    return std::pow(level / 255.0, gamma);
}

} // namespace mb
