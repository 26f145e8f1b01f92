#pragma once

#include "widgets/document/document.h"

#include <QScrollArea>

namespace mb {

class FigureTable;

/// The order of power-up, parking and power-down, and the user's rails and delays against their limits.
class PowerTab : public QScrollArea {
    Q_OBJECT

public:
    explicit PowerTab(Document& document);

private:
    void refresh();

    Document& m_document;
    FigureTable* m_table;
};

} // namespace mb
