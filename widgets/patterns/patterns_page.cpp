#include "widgets/patterns/patterns_page.h"

#include "engine/core/error.h"
#include "engine/core/text.h"
#include "engine/pattern/pattern_export.h"
#include "engine/project/picture_removal.h"
#include "engine/project/sequence_edits.h"
#include "engine/workflow/replaced_files.h"
#include "widgets/common/controls.h"
#include "widgets/common/dialogs.h"
#include "widgets/patterns/pattern_gallery.h"
#include "widgets/patterns/set_form.h"

#include <QBoxLayout>
#include <QDir>
#include <QFileInfo>
#include <QLabel>
#include <QListWidget>
#include <QMenu>
#include <QPushButton>
#include <QSpinBox>

namespace mb {
namespace {

/// The pictures among `paths`, folders opened, in natural order.
FilePatterns filePatternsOf(QStringList paths)
{
    std::ranges::sort(paths, naturalLess);
    FilePatterns files;
    for (const QString& path : expandImageFolders(paths))
        files.paths << QFileInfo(path).absoluteFilePath();
    if (files.paths.size() > mostSequenceEntries)
        throw InputError(fill(PatternsPage::tr("That is %1 pictures; the limit is %2."), files.paths.size(),
                              mostSequenceEntries));
    return files;
}

/// Empty if every picture has the size of the array. Opens them all, so that a bad file is refused now.
QString describeFirstMisfit(const FilePatterns& files, QSize native, const Progress& progress)
{
    QString misfit;
    for (qsizetype index = 0; index < files.paths.size(); ++index) {
        progress.report(index, files.paths.size());
        if (const QSize size = imageFileSize(files.paths[index]); size != native && misfit.isEmpty()) {
            misfit = fill(PatternsPage::tr("%1 is %2 × %3, and the array has %4 × %5 mirrors.\n\n"
                                           "Correcting the shape keeps a circle round. "
                                           "Padding or cropping gives each mirror one pixel."),
                          QFileInfo(files.paths[index]).fileName(), size.width(), size.height(),
                          native.width(), native.height());
        }
    }
    return misfit;
}

} // namespace

PatternsPage::PatternsPage(Workbench& workbench) : Page(workbench), m_gallery(new PatternGallery(this))
{
    m_emptyHint = hintLabel(
        tr("Drop pictures or a folder on the window, or add a generator.\n\nEach pattern becomes an "
           "entry of the sequence, and is packed into bit planes for you."));
    m_emptyHint->setAlignment(Qt::AlignCenter);
    QBoxLayout* row = rowOf({createSetList(), createSetDetails(), m_emptyHint});
    row->setStretch(1, 1);
    row->setStretch(2, 1);
    row->setContentsMargins(6, 8, 4, 4);
    row->setSpacing(10);
    setLayout(row);

    connect(&document(), &Document::projectChanged, this, &PatternsPage::listSets);
    connect(&document(), &Document::compiled, this, [this] {
        if (const PatternSet* set = currentSet();
            isVisible() && set != nullptr && std::holds_alternative<FilePatterns>(set->source)) {
            m_gallery->reloadFiles();
            exhibitPattern();
        }
    });
    listSets();
}

QWidget* PatternsPage::createSetList()
{
    m_sets = new QListWidget;
    describe(m_sets, "patternSets", tr("Pattern sets"), {});
    m_sets->setSpacing(1);
    m_sets->setHorizontalScrollBarPolicy(Qt::ScrollBarAlwaysOff);
    connect(m_sets, &QListWidget::currentRowChanged, this, &PatternsPage::showSet);

    QPushButton* generate = button("addGenerator", tr("Add a generator"),
                                   tr("Patterns computed at the true mirror centres"), [] {});
    auto* menu = new QMenu(generate);
    menu->setToolTipsVisible(true);
    for (const Generator& generator : allGenerators()) {
        QAction* action = menu->addAction(generator.title, this, [this, &generator] {
            addSet({.name = generator.title,
                    .source = GeneratedPatterns{generator.kind, completeParameters({generator.kind})}},
                   generator.bitDepth);
        });
        action->setObjectName("generate:" + generator.kind);
        action->setToolTip(toolTipText(generator.summary));
    }
    generate->setMenu(menu);

    QPushButton* files = button(
        "addFiles", tr("Add pictures…"), tr("PNG, BMP, TIFF, JPEG or PGM files, in natural order"), [this] {
            importFiles(
                askFilesToOpen(this, tr("Add pictures"),
                               tr("Pictures (*.png *.bmp *.tif *.tiff *.jpg *.jpeg *.pgm);;All files (*)")));
        });
    QPushButton* folder =
        button("addFolder", tr("Add a folder…"), tr("Every picture in a folder, in natural order"), [this] {
            if (const QString path = askFolder(this, tr("Add a folder of pictures")); !path.isEmpty())
                importFiles({path});
        });
    m_remove = button("removeSet", tr("Remove set"), tr("Remove the set and the entries that show it"),
                      [this] { removeSet(); });
    m_removePictures = button(
        "removeSetPictures", tr("Remove pictures"),
        tr("Remove the selected pictures from the set, and the entries that show them. The files stay."),
        [this] { removePictures(); });
    QWidget* column = boxed(columnOf({m_sets, generate, files, folder, m_removePictures, m_remove}));
    column->setFixedWidth(std::max(170, generate->sizeHint().width()));
    return column;
}

QWidget* PatternsPage::createSetDetails()
{
    m_patterns = new QListView;
    describe(m_patterns, "patterns", tr("Patterns of the set"), {});
    m_patterns->setModel(m_gallery);
    m_patterns->setViewMode(QListView::IconMode);
    m_patterns->setMovement(QListView::Static);
    m_patterns->setResizeMode(QListView::Adjust);
    m_patterns->setUniformItemSizes(true);
    m_patterns->setTextElideMode(Qt::ElideMiddle);
    m_patterns->setGridSize({PatternGallery::thumbnailWidth + 24, 84 + fontMetrics().height()});
    m_patterns->setSelectionMode(QListView::ExtendedSelection);
    connect(m_patterns->selectionModel(), &QItemSelectionModel::currentChanged, this,
            &PatternsPage::exhibitPattern);
    connect(m_patterns->selectionModel(), &QItemSelectionModel::selectionChanged, this,
            &PatternsPage::enableRemoval);

    m_depth = new QSpinBox;
    describe(m_depth, "newEntryDepth", tr("Bit depth"), tr("The bit depth of the new entries"));
    m_depth->setRange(1, deepestPattern);
    m_depth->setSuffix(tr(" bit"));

    m_formPlace = columnOf({m_patterns});
    m_formPlace->addLayout(rowOf(
        {button("addToSequence", tr("Add to the sequence"),
                tr("Append the selected patterns, or all if none is selected"), [this] { addToSequence(); }),
         m_depth, nullptr,
         button("exportPatterns", tr("Export PNG…"), tr("Write the set's patterns into a folder"),
                [this] { exportPatterns(); })}));
    return m_details = boxed(m_formPlace);
}

bool PatternsPage::appliesTo(const Chipset& chipset) const
{
    return chipset.can(Capability::PatternSequences);
}

void PatternsPage::reveal(const Field& field)
{
    selectSet(field.entry);
    Page::reveal(field);
}

bool PatternsPage::takeDroppedFiles(const QStringList& paths)
{
    if (!std::ranges::all_of(
            paths, [](const QString& path) { return hasImageEnding(path) || QFileInfo(path).isDir(); }))
        return false;
    importFiles(paths);
    return true;
}

void PatternsPage::showEvent(QShowEvent* /*event*/)
{
    exhibitPattern();
}

void PatternsPage::hideEvent(QHideEvent* /*event*/)
{
    workbench().preview().setExhibit({});
}

const PatternSet* PatternsPage::currentSet() const
{
    const QListWidgetItem* item = m_sets->currentItem();
    return item != nullptr ? project().patternSet(item->data(Qt::UserRole).toInt()) : nullptr;
}

void PatternsPage::selectSet(int id)
{
    for (int row = 0; row < m_sets->count(); ++row) {
        if (m_sets->item(row)->data(Qt::UserRole) == id)
            m_sets->setCurrentRow(row);
    }
}

void PatternsPage::listSets()
{
    const std::vector<PatternSet>& sets = project().patternSets;
    QSignalBlocker quiet(m_sets);
    while (m_sets->count() > std::ssize(sets))
        delete m_sets->item(m_sets->count() - 1);
    for (int row = 0; row < std::ssize(sets); ++row) {
        QListWidgetItem* item = row < m_sets->count() ? m_sets->item(row) : new QListWidgetItem(m_sets);
        item->setText(fill("%1 (%2)", sets[row].name, patternCount(sets[row])));
        item->setData(Qt::UserRole, sets[row].id);
    }
    if (m_sets->currentRow() < 0)
        m_sets->setCurrentRow(0);
    quiet.unblock();
    showSet();
}

void PatternsPage::showSet()
{
    const PatternSet* set = currentSet();
    m_details->setVisible(set != nullptr);
    m_emptyHint->setVisible(set == nullptr);
    if (m_form != nullptr && (set == nullptr || !m_form->suits(*set))) {
        m_form->hide();
        m_form->setParent(nullptr);
        std::exchange(m_form, nullptr)->deleteLater();
    }
    if (m_form == nullptr && set != nullptr) {
        m_formPlace->insertWidget(0, m_form = new SetForm(workbench(), *set));
        const auto& entries = project().sequence.entries;
        const auto user = std::ranges::find_if(entries, [set](const SequenceEntry& entry) {
            const auto* pattern = std::get_if<SetPattern>(&entry.pattern);
            return pattern != nullptr && pattern->set == set->id;
        });
        if (user != entries.end())
            m_depth->setValue(user->bitDepth);
    }
    const int looking = std::max(m_patterns->currentIndex().row(), 0);
    const bool isNews = m_gallery->showSet(set, project().lattice());
    enableRemoval();
    if (!isNews)
        return;
    m_patterns->selectionModel()->setCurrentIndex(
        m_gallery->index(std::min(looking, m_gallery->rowCount() - 1)), QItemSelectionModel::NoUpdate);
    exhibitPattern();
}

void PatternsPage::exhibitPattern()
{
    const QModelIndex current = m_patterns->currentIndex();
    if (isVisible() && current.isValid())
        workbench().preview().setExhibit({{current.data().toString(), m_gallery->picture(current.row())}});
    else if (isVisible())
        workbench().preview().setExhibit({});
}

void PatternsPage::importFiles(const QStringList& paths)
{
    if (paths.isEmpty())
        return;
    workbench().runTask(
        tr("Reading pictures"),
        [this, given = paths, native = project().lattice().mirrors()](const Progress& progress) -> Job::Then {
            const FilePatterns files = filePatternsOf(given);
            const QString misfit = describeFirstMisfit(files, native, progress);
            const QFileInfo first(files.paths.front());
            PatternSet set{.name = files.paths.size() == 1 ? first.completeBaseName() : first.dir().dirName(),
                           .source = files};
            return [this, set, misfit, depth = suggestedDepth(set)]() mutable {
                if (!misfit.isEmpty()) {
                    const int answer = choose(this, tr("Another size"), misfit,
                                              {tr("Correct the shape"), tr("Pad or crop")});
                    if (answer < 0)
                        return;
                    std::get<FilePatterns>(set.source).fit = answer == 0 ? Fit::CorrectShape : Fit::PadOrCrop;
                }
                addSet(set, depth);
            };
        });
}

void PatternsPage::addSet(const PatternSet& set, int bitDepth)
{
    int id = -1;
    workbench().attempt([&] {
        document().edit(tr("Add patterns"), [&](Project& project) {
            id = project.addPatternSet(set);
            appendSetToSequence(project, id, bitDepth);
        });
    });
    selectSet(id);
}

std::vector<int> PatternsPage::selectedPatterns() const
{
    std::vector<int> indexes;
    for (const QModelIndex& pattern : m_patterns->selectionModel()->selectedIndexes())
        indexes.push_back(pattern.row());
    std::ranges::sort(indexes);
    return indexes;
}

void PatternsPage::enableRemoval()
{
    const PatternSet* set = currentSet();
    m_remove->setEnabled(set != nullptr);
    m_removePictures->setEnabled(set != nullptr && std::holds_alternative<FilePatterns>(set->source) &&
                                 m_patterns->selectionModel()->hasSelection());
}

void PatternsPage::removeSet()
{
    const PatternSet& set = *currentSet();
    removeAndTell(tr("Remove set"),
                  fill(tr("Removed the set %1. Patterns: %2."), quoted(set.name), patternCount(set)),
                  [id = set.id](Project& project) { removePatternSet(project, id); });
}

void PatternsPage::removePictures()
{
    const PatternSet& set = *currentSet();
    const std::vector<int> indexes = selectedPatterns();
    const QString pictures = indexes.size() == 1 ? quoted(patternName(set, indexes.front()))
                                                 : fill(tr("%1 pictures"), indexes.size());
    removeAndTell(tr("Remove pictures"), fill(tr("Removed %1 from the set %2."), pictures, quoted(set.name)),
                  [&indexes, id = set.id](Project& project) { removePicturesFromSet(project, id, indexes); });
}

void PatternsPage::removeAndTell(const QString& description, const QString& whatWent,
                                 const Document::Change& remove)
{
    const std::size_t entriesBefore = project().sequence.entries.size();
    document().edit(description, remove);
    emit workbench().notice(Verdict::Neutral,
                            fill(tr("%1 Entries removed from the sequence: %2. Undo brings it all back."),
                                 whatWent, entriesBefore - project().sequence.entries.size()));
}

void PatternsPage::addToSequence()
{
    const int id = currentSet()->id;
    const std::vector<int> chosen = selectedPatterns();
    const auto append = [&](Project& project) {
        if (chosen.empty())
            appendSetToSequence(project, id, m_depth->value());
        for (const int index : chosen) {
            insertEntries(project.sequence, static_cast<int>(project.sequence.entries.size()),
                          {newEntry(project, SetPattern{id, index}, m_depth->value())});
        }
    };
    if (workbench().attempt([&] { document().edit(tr("Add entries"), append); }))
        emit workbench().notice(
            Verdict::Good, fill(tr("The sequence now has %1 entries."), project().sequence.entries.size()));
}

void PatternsPage::exportPatterns()
{
    const PatternSet set = *currentSet();
    const QString folder =
        askFolderToSave(this, tr("Export the patterns into a folder"),
                        [&set](const QString& chosen) { return filesReplacedByPatterns(set, chosen); });
    if (folder.isEmpty())
        return;
    workbench().runTask(tr("Exporting patterns"), [this, set, folder,
                                                   lattice = project().lattice()](const Progress& progress) {
        const QString text = fill(tr("Files written to %2: %1."),
                                  writePatterns(set, lattice, folder, progress).size(), folder);
        return Job::Then([this, text] { emit workbench().notice(Verdict::Good, text); });
    });
}

} // namespace mb
