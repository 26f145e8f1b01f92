#pragma once

#include "widgets/document/page.h"

#include <QDateTime>

namespace mb {

/// It also keeps the preview's video frame current, whether or not it is in view.
class LightPage : public Page {
    Q_OBJECT

public:
    explicit LightPage(Workbench& workbench);

    bool takeDroppedFiles(const QStringList& paths) override;

protected:
    QWidget* createContent() override;

private:
    QWidget* createVideoTab();
    void usePicture(const QString& path);
    void followVideo();

    QString m_chipsetId;
    std::optional<Project> m_videoSource; ///< what the frame in the preview was made from
    QDateTime m_pictureTime;
    Job m_videoJob;
};

} // namespace mb
