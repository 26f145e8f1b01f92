#pragma once

#include "engine/pattern/picture.h"
#include "widgets/document/jobs.h"

#include <QTableWidget>

namespace mb::dlpc350 {

/// The 24 planes of a picture as thumbnails, a column for each colour channel.
class PlaneGrid : public QTableWidget {
    Q_OBJECT

public:
    PlaneGrid();

    /// The thumbnails are made off the interface thread.
    void setPicture(const Picture& picture);
    [[nodiscard]] const Picture& picture() const { return m_picture; }

signals:
    void planeChosen(int plane);

private:
    [[nodiscard]] QTableWidgetItem* cellOf(int plane) const;

    Picture m_picture;
    Job m_job;
};

} // namespace mb::dlpc350
