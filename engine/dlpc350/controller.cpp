#include "engine/dlpc350/controller.h"

#include "engine/core/error.h"
#include "engine/core/text.h"
#include "engine/dlpc350/compiler.h"
#include "engine/dlpc350/entry_rules.h"
#include "engine/dlpc350/flash/flash_rules.h"
#include "engine/dlpc350/own_settings_json.h"
#include "engine/dlpc350/pattern_placement.h"
#include "engine/dlpc350/picture_loads.h"
#include "engine/dlpc350/program_playback.h"
#include "engine/dlpc350/sequence_rules.h"
#include "engine/dlpc350/setup_files.h"
#include "engine/dlpc350/table_listing.h"
#include "engine/dlpc350/timing_edits.h"
#include "engine/video/video_input.h"
#include "engine/video/video_pictures.h"
#include "engine/video/video_playback.h"

namespace mb::dlpc350 {
namespace {

Playback designedSequence(const Project& project, const Program& program)
{
    Playback playback = sequencePlayback(program, project.video.framePeriod());
    playback.mirrors = project.lattice().mirrors();
    for (const PictureLoad& load : pictureLoads(project, program))
        playback.pins.loads.push_back({load.firstEntry, load.nextPicture, load.loadTime});
    return playback;
}

/// Where a flash picture is the source but is not known, the project's video picture stands in for it.
Playback designedVideo(const Project& project, const Program& program)
{
    const std::optional<Still> still = builtInStill(program, project.lattice().mirrors());
    const Picture builtIn = still ? still->picture : Picture();
    const auto draw = [builtIn](const Project& drawn) {
        return unprocessedFrame(builtIn.isNull()
                                    ? videoInputPicture(drawn)
                                    : resampleToLattice(builtIn.image(), drawn.lattice(), false));
    };
    Playback playback = videoPlayback(project, {draw, builtIn.key()});
    if (still)
        playback.still = still;
    if (playback.video && still)
        playback.video->isStandIn =
            builtIn.isNull() || program.settings.inputSource == InputSource::TestPattern;
    return playback;
}

class Dlpc350Sequencing : public Sequencing {
public:
    [[nodiscard]] std::vector<EntryFaults> checkEntries(const Project& project,
                                                        const mb::Program& program) const override
    {
        return dlpc350::checkEntries(project, program.as<Program>());
    }

    [[nodiscard]] TableListing listTables(const mb::Program& program) const override
    {
        return tableListing(program.as<Program>());
    }

    void setSource(Project& project, PatternSource source) const override
    {
        dlpc350::setSource(project, source);
    }

    void setTriggerMode(Project& project, int mode) const override
    {
        if (mode < 0 || mode > highestTriggerMode)
            throw InputError(
                fill(Tr::tr("The trigger mode %1 is outside 0 to %2."), mode, highestTriggerMode));
        ownSettings(project).triggerMode = static_cast<TriggerMode>(mode);
    }

    void makePlayable(Project& project) const override { dlpc350::makePlayable(project); }

    void makeAsFastAsLegal(Project& project, const std::vector<int>& rows) const override
    {
        dlpc350::makeAsFastAsLegal(project, rows);
    }
};

class Dlpc350Controller : public Controller {
public:
    [[nodiscard]] Compilation compile(const Project& project, const Progress& progress) const override
    {
        CompiledTables tables = compileTables(project, progress);
        Compilation compilation{.playback = designedSequence(project, tables.program),
                                .placements = std::move(tables.placements),
                                .findings = std::move(tables.findings)};
        if (showsVideo(project))
            compilation.idleSequence =
                std::exchange(compilation.playback, designedVideo(project, tables.program));
        compilation.program = mb::Program::of(std::move(tables.program));
        return compilation;
    }

    [[nodiscard]] bool compilesQuickly(const Project& project) const override
    {
        return knowsAllPatterns(project);
    }

    [[nodiscard]] Findings check(const Project& project, const mb::Program& program) const override
    {
        return checkSequence(project, program.as<Program>());
    }

    [[nodiscard]] Findings checkStorage(const Project& project, const mb::Program& program,
                                        const Progress& progress) const override
    {
        return checkFlashUse(project, program.as<Program>(), progress);
    }

    void selectVideoInput(Project& project) const override
    {
        project.settings.displayMode = DisplayMode::Video;
        project.settings.inputSource = InputSource::ParallelPort;
    }

    void writeBlock(const Project& project, QJsonObject& root) const override
    {
        writeOwnSettings(ownSettings(project), root);
    }
    void readBlock(const JsonNode& root, Project& project) const override
    {
        ownSettings(project) = readOwnSettings(root);
    }

    [[nodiscard]] const Sequencing* sequencing() const override { return &m_sequencing; }
    [[nodiscard]] const ControllerFiles* files() const override { return &setupFiles(); }

private:
    Dlpc350Sequencing m_sequencing;
};

} // namespace

const Controller& controller()
{
    static const Dlpc350Controller instance;
    return instance;
}

} // namespace mb::dlpc350
