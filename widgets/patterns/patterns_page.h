#pragma once

#include "widgets/document/page.h"

class QBoxLayout;
class QLabel;
class QListView;
class QListWidget;
class QSpinBox;

namespace mb {

class PatternGallery;
class SetForm;

/// Where patterns come from: picture files and generators.
class PatternsPage : public Page {
    Q_OBJECT
public:
    explicit PatternsPage(Workbench& workbench);

    [[nodiscard]] bool appliesTo(const Chipset& chipset) const override;
    void reveal(const Field& field) override;
    bool takeDroppedFiles(const QStringList& paths) override;

protected:
    void showEvent(QShowEvent* event) override;
    void hideEvent(QHideEvent* event) override;

private:
    QWidget* createSetList();
    QWidget* createSetDetails();
    [[nodiscard]] const PatternSet* currentSet() const;
    void selectSet(int id);
    void listSets();
    void showSet();
    void exhibitPattern();

    void importFiles(const QStringList& paths);
    /// Adds the set and an entry for each of its patterns, in one step.
    void addSet(const PatternSet& set, int bitDepth);
    /// In order.
    [[nodiscard]] std::vector<int> selectedPatterns() const;
    void enableRemoval();
    void removeSet();
    void removePictures();
    void removeAndTell(const QString& description, const QString& whatWent, const Document::Change& remove);
    void addToSequence();
    void exportPatterns();

    QListWidget* m_sets = nullptr;
    PatternGallery* m_gallery;
    QListView* m_patterns = nullptr;
    QWidget* m_details = nullptr;
    QLabel* m_emptyHint = nullptr;
    QWidget* m_remove = nullptr;
    QWidget* m_removePictures = nullptr;
    QBoxLayout* m_formPlace = nullptr;
    SetForm* m_form = nullptr;
    QSpinBox* m_depth = nullptr;
};

} // namespace mb
