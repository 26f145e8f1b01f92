#include "widgets/document/preview_state.h"

namespace mb {

void PreviewState::setDevicePlayback(std::optional<Playback> playback)
{
    if (playback == m_devicePlayback)
        return;
    m_devicePlayback = std::move(playback);
    emit devicePlaybackChanged();
}

void PreviewState::setDeviceHoldsDesign(bool holdsIt)
{
    if (std::exchange(m_deviceHoldsDesign, holdsIt) != holdsIt)
        emit devicePlaybackChanged();
}

void PreviewState::setExhibit(std::optional<Exhibit> exhibit)
{
    if (!exhibit && !m_exhibit)
        return;
    m_exhibit = std::move(exhibit);
    emit exhibitChanged();
}

void PreviewState::setCameraInView(bool isInView)
{
    if (std::exchange(m_isCameraInView, isInView) != isInView)
        emit cameraInViewChanged();
}

} // namespace mb
