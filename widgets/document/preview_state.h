#pragma once

#include "engine/playback/playback.h"

#include <QObject>

#include <optional>

namespace mb {

/// What the preview shows beside a page, until the user chooses otherwise or the page has an exhibit.
enum class PreviewSubject {
    Nothing, ///< the page takes the whole width
    Design,
    Light,      ///< the design's light as the eye sums it
    VideoInput, ///< the picture that the video timing carries
    DutyMap,
    Device,
};

/// What the pages and the preview know of each other.
class PreviewState : public QObject {
    Q_OBJECT

public:
    /// Something to look at in place of the sequence: a pattern being tuned, a picture in a flash image.
    struct Exhibit {
        QString caption;
        Picture picture; ///< one pixel for each mirror, shown in its own colours
    };

    using QObject::QObject;

    /// What the connected device is showing, as far as can be known; nothing while it shows nothing.
    [[nodiscard]] const std::optional<Playback>& devicePlayback() const { return m_devicePlayback; }
    void setDevicePlayback(std::optional<Playback> playback);

    /// Whether the device was found to hold the project, pictures included.
    [[nodiscard]] bool deviceHoldsDesign() const { return m_deviceHoldsDesign; }
    void setDeviceHoldsDesign(bool holdsIt);
    [[nodiscard]] const std::optional<Exhibit>& exhibit() const { return m_exhibit; }
    void setExhibit(std::optional<Exhibit> exhibit);
    /// While the page in front is about the camera, its frames are the subject.
    [[nodiscard]] bool isCameraInView() const { return m_isCameraInView; }
    void setCameraInView(bool isInView);

signals:
    void devicePlaybackChanged();

    void exhibitChanged();
    void cameraInViewChanged();

    // Requests, which any page may emit.
    void deviceViewRequested();
    void dutyViewRequested();
    void mirrorRequested(QPoint mirror);
    /// Pause on this entry of the design.
    void entryRequested(int entry);
    /// Pause this far into this entry of the design.
    void momentRequested(int entry, mb::Nanoseconds sinceItsStart);

    /// Pause on what the camera records at this trigger of a pass.
    void cameraFrameRequested(int trigger);

    /// From the preview: the entry of the design now in view.
    void entryShown(int entry);

private:
    std::optional<Playback> m_devicePlayback;

    std::optional<Exhibit> m_exhibit;
    bool m_deviceHoldsDesign = false;
    bool m_isCameraInView = false;
};

} // namespace mb
