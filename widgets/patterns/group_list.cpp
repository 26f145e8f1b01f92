#include "widgets/patterns/group_list.h"

#include "engine/core/text.h"
#include "engine/workflow/picture_library.h"
#include "widgets/common/controls.h"

#include <algorithm>

namespace mb {

PictureGroupList::PictureGroupList()
{
    describe(this, "patternSets", tr("Groups of pictures"), {});
    setSpacing(1);
    setWordWrap(true);
    setHorizontalScrollBarPolicy(Qt::ScrollBarAlwaysOff);
}

void PictureGroupList::follow(const Project& project)
{
    const std::optional<PictureGroup> before = currentGroup();
    const bool wasEmpty = m_rows.empty();
    m_rows.clear();
    QStringList titles;
    int total = 0;
    for (const PictureGroup group : pictureGroups(project)) {
        const int pictures = pictureCount(project, group);
        m_rows.emplace_back(group);
        titles << fill("%1 (%2)", groupName(project, group), pictures);
        total += pictures;
    }
    if (m_rows.size() > 1) {
        m_rows.insert(m_rows.begin(), std::nullopt);
        titles.prepend(fill(tr("All pictures (%1)"), total));
    }

    const QSignalBlocker quiet(this);
    while (count() > titles.size())
        delete item(count() - 1);
    for (int row = 0; row < titles.size(); ++row)
        (row < count() ? item(row) : new QListWidgetItem(this))->setText(titles[row]);
    auto current = wasEmpty ? m_rows.end() : std::ranges::find(m_rows, before);
    if (current == m_rows.end())
        current = std::ranges::find_if(m_rows, [](const auto& group) { return group.has_value(); });
    setCurrentRow(static_cast<int>(current - m_rows.begin()));
}

std::optional<PictureGroup> PictureGroupList::currentGroup() const
{
    return currentRow() >= 0 && currentRow() < std::ssize(m_rows) ? m_rows[currentRow()] : std::nullopt;
}

void PictureGroupList::selectGroup(PictureGroup group)
{
    if (const auto row = std::ranges::find(m_rows, std::optional(group)); row != m_rows.end())
        setCurrentRow(static_cast<int>(row - m_rows.begin()));
}

} // namespace mb
