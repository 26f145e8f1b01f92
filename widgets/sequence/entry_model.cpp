#include "widgets/sequence/entry_model.h"

#include "engine/core/text.h"
#include "widgets/common/controls.h"
#include "widgets/common/verdict.h"

#include "engine/camera/rig_rules.h"
#include "engine/project/sequence_edits.h"
#include <QFont>

namespace mb {
namespace {

/// Only what decides the step's levels, so that an edit of its time or light keeps its thumbnail.
Playback playbackOfPattern(const Playback& sequence, const Step& step)
{
    return {.mirrors = sequence.mirrors,
            .pictures = {sequence.picture(step.picture)},
            .steps = {{.picture = 0,
                       .planes = step.planes,
                       .isUndefined = step.isUndefined,
                       .inverted = step.inverted}}};
}

QByteArray thumbnailKey(const Playback& alone)
{
    const Step& step = alone.steps.front();
    const int firstPlane = step.planes ? step.planes->first : -1;
    return alone.picture(0).key() +
           fill(" %1 %2 %3 %4", firstPlane, step.bitDepth(), int(step.isUndefined), int(step.inverted))
               .toLatin1();
}

} // namespace

EntryModel::EntryModel(Document& document, QObject* parent)
    : QAbstractTableModel(parent), m_document(document)
{
    connect(&document, &Document::projectChanged, this, &EntryModel::followProject);
    connect(&document, &Document::compiled, this, &EntryModel::followCompilation);
    connect(&m_thumbnails, &Thumbnails::ready, this,
            [this] { emit dataChanged(index(0, 0), index(m_rows - 1, 0), {Qt::DecorationRole}); });
    followProject();
    followCompilation();
}

int EntryModel::rowCount(const QModelIndex& parent) const
{
    return parent.isValid() ? 0 : m_rows;
}

int EntryModel::columnCount(const QModelIndex& parent) const
{
    return parent.isValid() ? 0 : entryColumnCount;
}

const SequenceEntry* EntryModel::entryAt(int row) const
{
    const auto& entries = m_document.project().sequence.entries;
    return row >= 0 && row < std::ssize(entries) ? &entries[row] : nullptr;
}

const Step* EntryModel::compiledAt(int row) const
{
    const std::vector<Step>& steps = m_document.compilation().sequence().steps;
    return row < std::ssize(steps) ? &steps[row] : nullptr;
}

// Rows come and go at the end rather than by a reset, which keeps the selection and the scroll position.
void EntryModel::followProject()
{
    const auto rows = static_cast<int>(m_document.project().sequence.entries.size());
    if (rows > m_rows) {
        beginInsertRows({}, m_rows, rows - 1);
        m_rows = rows;
        endInsertRows();
    } else if (rows < m_rows) {
        beginRemoveRows({}, rows, m_rows - 1);
        m_rows = rows;
        endRemoveRows();
    }
    refreshCells();
}

void EntryModel::followCompilation()
{

    m_faults.clear();
    if (const Sequencing* sequencing = controllerOf(m_document.project().chipset()).sequencing()) {
        m_faults = sequencing->checkEntries(m_document.project(), m_document.compilation().program);
        std::ranges::move(rigFindings(m_document.project().rig, m_document.compilation().sequence()),
                          std::back_inserter(m_faults));
    }
    refreshCells();
}

void EntryModel::refreshCells()
{
    if (m_rows > 0)
        emit dataChanged(index(0, 0), index(m_rows - 1, entryColumnCount - 1));
}

void EntryModel::setShownRow(int row)
{
    for (const int changed : {std::exchange(m_shownRow, row), row}) {
        if (changed >= 0 && changed < m_rows)
            emit headerDataChanged(Qt::Vertical, changed, changed);
    }
}

QString EntryModel::textOf(int row, EntryColumn column) const
{
    const SequenceEntry& entry = *entryAt(row);
    const Step* compiled = compiledAt(row);
    switch (column) {
    case EntryColumn::Pattern:
        return patternTitle(m_document.project(), entry);
    case EntryColumn::Planes:
        if (compiled == nullptr || !compiled->planes)
            return "–";
        return fill("%1 · %2", compiled->picture,
                    planeRangeName(compiled->planes->first, compiled->planes->bitDepth));
    case EntryColumn::BitDepth:
        return toText(entry.bitDepth);
    case EntryColumn::Leds:
        return ledLetters(entry.leds);
    case EntryColumn::Exposure:
        return fill(tr("%1 µs"), entry.timing.exposure.count());
    case EntryColumn::Period:
        return fill(tr("%1 µs"), entry.timing.period.count());
    case EntryColumn::Trigger:
        if (compiled != nullptr && m_document.compilation().sequence().isStreamed)
            return isExternal(compiled->trigger) ? tr("VSYNC") : triggerTitle(compiled->trigger);
        return triggerTitle(entry.trigger);
    default:
        return {};
    }
}

QImage EntryModel::thumbnailOf(int row) const
{
    constexpr int sharpness = 2;
    QImage image;
    if (const Step* compiled = compiledAt(row)) {
        const Playback alone = playbackOfPattern(m_document.compilation().sequence(), *compiled);
        image = m_thumbnails.find(thumbnailKey(alone), thumbnailSize * sharpness,
                                  [alone] { return alone.levelsOf(0); });
    }
    if (image.isNull()) {
        image = QImage(thumbnailSize * sharpness, QImage::Format_ARGB32);
        image.fill(Qt::transparent);
    }
    image.setDevicePixelRatio(sharpness);
    return image;
}

const EntryFaults* EntryModel::faultAt(const QModelIndex& index) const
{
    const EntryFaults* worst = nullptr;
    for (const EntryFaults& faults : m_faults) {
        if (std::ranges::binary_search(faults.entries, index.row()) &&
            entryColumnNamed(faults.finding.field.name) == static_cast<EntryColumn>(index.column()) &&
            (worst == nullptr || faults.finding.severity > worst->finding.severity))
            worst = &faults;
    }
    return worst;
}

QVariant EntryModel::data(const QModelIndex& index, int role) const
{
    const SequenceEntry* entry = entryAt(index.row());
    if (entry == nullptr)
        return {};
    const auto column = static_cast<EntryColumn>(index.column());
    const EntryFaults* fault = faultAt(index);
    switch (role) {
    case Qt::DisplayRole:
    case Qt::EditRole:
        return textOf(index.row(), column);
    case Qt::CheckStateRole:
        if (const auto flag = flagOf(column, *entry))
            return entry->*flag ? Qt::Checked : Qt::Unchecked;
        return {};
    case Qt::DecorationRole:
        if (column == EntryColumn::Pattern)
            return thumbnailOf(index.row());
        // A check box leaves no room for an icon.
        return fault != nullptr && flagOf(column) == nullptr ? verdictIcon(verdictOf(fault->finding.severity))
                                                             : QVariant();
    case Qt::BackgroundRole:
        if (fault != nullptr) {
            QColor tint = verdictColor(verdictOf(fault->finding.severity));
            tint.setAlphaF(0.22F);
            return tint;
        }
        return {};
    case Qt::ToolTipRole:
        return toolTipText(fault != nullptr ? fault->finding.message : textOf(index.row(), column));
    case Qt::TextAlignmentRole:
        if (column == EntryColumn::Exposure || column == EntryColumn::Period)
            return static_cast<int>(Qt::AlignRight | Qt::AlignVCenter);
        return column == EntryColumn::BitDepth || column == EntryColumn::Trigger
                   ? static_cast<int>(Qt::AlignCenter)
                   : QVariant();
    default:
        return {};
    }
}

QVariant EntryModel::headerData(int section, Qt::Orientation orientation, int role) const
{
    if (orientation == Qt::Vertical) {
        if (role == Qt::TextAlignmentRole)
            return static_cast<int>(Qt::AlignRight | Qt::AlignVCenter);
        return role == Qt::DisplayRole ? (section == m_shownRow ? "▸ " : "") + toText(section + 1)
                                       : QVariant();
    }
    if (role == Qt::ToolTipRole)
        return toolTipText(titleOf(static_cast<EntryColumn>(section)).help);
    return role == Qt::DisplayRole ? titleOf(static_cast<EntryColumn>(section)).title : QVariant();
}

Qt::ItemFlags EntryModel::flags(const QModelIndex& index) const
{
    const SequenceEntry* entry = entryAt(index.row());
    if (entry == nullptr)
        return Qt::ItemIsDropEnabled;
    const auto column = static_cast<EntryColumn>(index.column());
    Qt::ItemFlags flags = Qt::ItemIsEnabled | Qt::ItemIsSelectable;
    flags.setFlag(Qt::ItemIsDragEnabled, column == EntryColumn::Pattern);
    flags.setFlag(Qt::ItemIsEditable, column == EntryColumn::Planes
                                          ? std::holds_alternative<FixedPlanes>(entry->pattern)
                                          : flagOf(column) == nullptr);
    return flags;
}

} // namespace mb
