#pragma once

#include "engine/dlpc350/flash/flash_use.h"
#include "widgets/document/workbench.h"

#include "engine/dlpc350/flash/picture_standing.h"
#include "widgets/common/text_table.h"
#include <QWidget>

class QBoxLayout;
class QListWidget;
class QTabWidget;

namespace mb::dlpc350 {

class FlashMap;
class PlaneGrid;

/// An image that is open or about to be built, with what is known of it.
struct ShownImage {
    ImageDraft draft;
    std::optional<FlashUse> use; ///< nothing until it has been measured
    Findings findings;
    std::vector<PictureStanding> standings; ///< one for each picture, once measured
    QString remark;                         ///< listed after the findings; may be empty
};

/// The map, pictures, planes, settings and findings of an image.
class ImageView : public QWidget {
    Q_OBJECT

public:
    /// `nameEnding` goes after each control's object name, so that a finding leads to the right view of two.
    explicit ImageView(Workbench& workbench, const QString& nameEnding = {});

    void setImage(const ShownImage& image);
    /// `reason` stands where the findings would.
    void showNoImage(Verdict verdict, const QString& reason);
    /// Puts a control into the row below the pictures.
    void addPictureControl(QWidget* control);
    [[nodiscard]] std::vector<int> selectedPictures() const;
    void selectPicture(int index);

signals:
    void selectionChanged();

protected:
    void showEvent(QShowEvent* event) override;
    void hideEvent(QHideEvent* event) override;

private:
    [[nodiscard]] QWidget* makePicturesTab();
    [[nodiscard]] int currentPicture() const;
    void followSelection();
    /// The current picture, or that plane of it, goes to the preview.
    void exhibit(std::optional<int> plane);
    void withdrawExhibit();
    void extract();
    void fillTables();
    void listFindings();

    Workbench& m_workbench;
    std::optional<ShownImage> m_image;
    std::optional<Picture> m_exhibited;
    VerdictLabel* m_space;
    FlashMap* m_map;
    QTabWidget* m_tabs;
    TextTable* m_pictures;
    PlaneGrid* m_planes;
    QBoxLayout* m_pictureControls = nullptr;
    QWidget* m_extract = nullptr;
    TextTable* m_settings;
    TextTable* m_layout;
    QListWidget* m_findings;
};

} // namespace mb::dlpc350
