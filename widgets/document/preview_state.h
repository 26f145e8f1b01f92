#pragma once

#include "engine/sequence/program.h"

#include <QObject>

#include <optional>

namespace mb {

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
    [[nodiscard]] const std::optional<Program>& deviceProgram() const { return m_deviceProgram; }
    void setDeviceProgram(std::optional<Program> program);

    /// In video mode, the colour slots of one frame. It stands in for the sequence while it is set.
    [[nodiscard]] const std::optional<Program>& videoProgram() const { return m_videoProgram; }
    /// What the controller's image processing did to that frame; may be empty.
    [[nodiscard]] const QString& videoCaption() const { return m_videoCaption; }
    void setVideoProgram(std::optional<Program> program, const QString& caption = {});

    /// The time each mirror is landed on, as Grayscale16 with 65535 for always; null until it is known.
    [[nodiscard]] const QImage& dutyMap() const { return m_dutyMap; }
    void setDutyMap(const QImage& map);

    [[nodiscard]] const std::optional<Exhibit>& exhibit() const { return m_exhibit; }
    void setExhibit(std::optional<Exhibit> exhibit);

signals:
    void deviceProgramChanged();
    void videoProgramChanged();
    void dutyMapChanged();
    void exhibitChanged();

    // Requests, which any page may emit.
    void deviceViewRequested();
    void dutyViewRequested();
    void mirrorRequested(QPoint mirror);
    /// Pause on this entry of the design.
    void entryRequested(int entry);
    /// Pause this far into this entry of the design.
    void momentRequested(int entry, mb::Nanoseconds sinceItsStart);

    /// From the preview: the entry of the design now in view.
    void entryShown(int entry);

private:
    std::optional<Program> m_deviceProgram;
    std::optional<Program> m_videoProgram;
    QString m_videoCaption;
    QImage m_dutyMap;
    std::optional<Exhibit> m_exhibit;
};

} // namespace mb
