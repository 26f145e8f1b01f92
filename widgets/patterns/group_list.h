#pragma once

#include "engine/project/picture_id.h"

#include <QListWidget>

namespace mb {

/// The groups of a project's pictures. Where there are several, the first row stands for them all.
class PictureGroupList : public QListWidget {
    Q_OBJECT

public:
    PictureGroupList();

    /// The current group stays so while it exists, and otherwise the first is. It emits no signal.
    void follow(const Project& project);
    /// Nothing for all of them.
    [[nodiscard]] std::optional<PictureGroup> currentGroup() const;
    void selectGroup(PictureGroup group);

private:
    std::vector<std::optional<PictureGroup>> m_rows;
};

} // namespace mb
