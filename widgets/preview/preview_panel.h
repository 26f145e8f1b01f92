#pragma once

#include "widgets/document/workbench.h"
#include "widgets/preview/scene_player.h"

#include "widgets/preview/preview_sources.h"
#include <QWidget>

class QComboBox;
class QStackedLayout;

namespace mb {

class MirrorReadout;
class MirrorView;
class PreviewCaption;

/// The preview with its view controls and its readout.
class PreviewPanel : public QWidget {
    Q_OBJECT

public:
    using Source = PreviewSource;

    explicit PreviewPanel(Workbench& workbench);

    /// What the page in front is about.
    void setSubject(PreviewSubject subject);

    [[nodiscard]] Source source() const { return m_source; }
    [[nodiscard]] ScenePlayer& player() { return m_player; }
    [[nodiscard]] MirrorView& view() const { return *m_view; }
    [[nodiscard]] bool hasPaintedContent() const { return m_paintedContent; }

    [[nodiscard]] QSize sizeHint() const override { return {480, 520}; }

signals:
    /// Once, when a frame whose mirrors are known has been painted for the first time.
    void firstContentPainted();

protected:
    void showEvent(QShowEvent* event) override;
    void hideEvent(QHideEvent* event) override;

private:
    void layOut();
    void followWorkbench();
    void followCompilation();
    void followDutyMap();
    void followExhibit();
    [[nodiscard]] Source homeSource() const;
    void goHome();
    void setSource(Source source);
    void reloadIf(Source source);
    void reload();
    void listSources();
    [[nodiscard]] bool designPlaysItsTable() const;

    void showMoment(int entry, Nanoseconds sinceItsStart);
    void showFrame();
    void announceEntry();
    void showTime();
    void readMirror();

    Workbench& m_workbench;
    ScenePlayer m_player{this};
    PreviewSubject m_subject = PreviewSubject::Design;
    Source m_home = Source::Design;
    Source m_source = Source::Design;
    Source m_sourceBeforeExhibit = Source::Design;
    Program m_lastProgram;
    std::shared_ptr<const DutyMap> m_dutyMap;
    QImage m_duties; ///< the same as Grayscale16; null until it is known
    bool m_showsVideo = false;
    int m_announcedEntry = -1;
    bool m_seeking = false;
    bool m_paintedContent = false;

    QComboBox* m_sources;
    QWidget* m_viewChooser;
    MirrorView* m_view;
    PreviewCaption* m_caption;
    QStackedLayout* m_footer; ///< the playing controls or the legend, in one place
    QWidget* m_link;
    MirrorReadout* m_readout;
};

} // namespace mb
