#pragma once

#include "widgets/document/page.h"

namespace mb {

class LessonPlayer;

class LearnPage : public Page {
    Q_OBJECT

public:
    using Page::Page;
    ~LearnPage() override;

    [[nodiscard]] PreviewSubject previewSubject() const override { return PreviewSubject::Nothing; }
    bool takeDroppedFiles(const QStringList& paths) override;
    /// Throws InputError for an unknown name. Steps count from 0.
    void openLesson(const QString& name, int step);

protected:
    QWidget* createContent() override;

private:
    QWidget* createNavigation();
    QWidget* createSpeedChoice();
    QWidget* createSceneMenu();
    void usePicture(const QString& path);
    void exportScene();

    LessonPlayer* m_player = nullptr;
};

} // namespace mb
