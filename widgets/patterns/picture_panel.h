#pragma once

#include "engine/workflow/picture_library.h"
#include "widgets/document/workbench.h"

#include <QWidget>

class QComboBox;
class QPlainTextEdit;

namespace mb {

/// One picture of the library: where it is used and where it comes from, with ways to replace it and to go to
/// its entries.
class PicturePanel : public QWidget {
    Q_OBJECT

public:
    explicit PicturePanel(Workbench& workbench);

    void setPicture(const std::optional<LibraryPicture>& picture);

private:
    void listEntries();

    Workbench& m_workbench;
    std::optional<LibraryPicture> m_picture;
    QPlainTextEdit* m_text;
    QComboBox* m_entries;
    QWidget* m_replace;
    QWidget* m_restore;
    QWidget* m_goToEntry;
};

} // namespace mb
