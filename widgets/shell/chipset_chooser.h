#pragma once

#include "widgets/document/workbench.h"

#include <QComboBox>

namespace mb {

/// Chooses the project's controller and DMD, and says first what would not carry over.
class ChipsetChooser : public QComboBox {
    Q_OBJECT
public:
    explicit ChipsetChooser(Workbench& workbench);

private:
    void followProject();
    void changeTo(int index);

    Document& m_document;
};

} // namespace mb
