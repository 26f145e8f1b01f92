#include "widgets/document/preview_state.h"

namespace mb {

void PreviewState::setDeviceProgram(std::optional<Program> program)
{
    if (program == m_deviceProgram)
        return;
    m_deviceProgram = std::move(program);
    emit deviceProgramChanged();
}

void PreviewState::setVideoProgram(std::optional<Program> program, const QString& caption)
{
    m_videoCaption = caption;
    if (program == m_videoProgram)
        return;
    m_videoProgram = std::move(program);
    emit videoProgramChanged();
}

void PreviewState::setDutyMap(const QImage& map)
{
    m_dutyMap = map;
    emit dutyMapChanged();
}

void PreviewState::setExhibit(std::optional<Exhibit> exhibit)
{
    if (!exhibit && !m_exhibit)
        return;
    m_exhibit = std::move(exhibit);
    emit exhibitChanged();
}

} // namespace mb
