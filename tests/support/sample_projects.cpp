#include "tests/support/sample_projects.h"

#include "engine/core/bytes.h"
#include "engine/dlpc350/flash/image_builder.h"
#include "engine/project/sequence_edits.h"
#include "engine/workflow/assessment.h"
#include "tests/support/test_support.h"

namespace mb::test {

QImage seededLevels(quint32 seed, QSize size)
{
    QRandomGenerator random(seed);
    QImage cells(37, 29, QImage::Format_Grayscale8);
    for (int row = 0; row < cells.height(); ++row)
        std::generate_n(cells.scanLine(row), cells.width(), [&] { return random.bounded(256); });
    return cells.scaled(size);
}

QImage solidPicture(QRgb color, QSize size)
{
    QImage picture(size, QImage::Format_RGB32);
    picture.fill(color);
    return picture;
}

void addPatterns(Project& project, const QString& kind, const QVariantMap& parameters, int bitDepth,
                 int exposureUs)
{
    const std::size_t first = project.sequence.entries.size();
    appendSetToSequence(project, project.addPatternSet({0, kind, GeneratedPatterns{kind, parameters}}),
                        bitDepth);
    for (std::size_t index = first; index < project.sequence.entries.size(); ++index)
        project.sequence.entries[index].timing = {Microseconds(exposureUs), Microseconds(exposureUs)};
}

Project randomProject(quint32 seed)
{
    QRandomGenerator random(seed);
    const auto sometimes = [&](int oneIn) { return random.bounded(oneIn) == 0; };
    Project project;
    const int set = project.addPatternSet(
        {0, "fringes", GeneratedPatterns{"multi-phase", {{"steps", 3}, {"frequencies", 2}}}});
    const bool sameTimes = sometimes(2);
    for (int row = 0, rows = random.bounded(1, 9); row < rows; ++row) {
        const int exposure = sameTimes ? 9000 : random.bounded(100, 20'000);
        const int dark = sameTimes || sometimes(2) ? 0 : random.bounded(-100, 3000);
        project.sequence.entries.push_back(
            {.pattern = SetPattern{set, random.bounded(6)},
             .bitDepth = random.bounded(1, 9),
             .leds = ledsOfMask(random.bounded(8)),
             .timing = {Microseconds(exposure), Microseconds(std::max(exposure + dark, 1))},
             .invert = sometimes(3),
             .trigger = sometimes(4) ? static_cast<Trigger>(random.bounded(4)) : Trigger::Internal,
             .blackFill = sometimes(3),
             .shareExposure = sometimes(8)});
    }
    project.settings.invertData = sometimes(4);
    project.settings.leds.levels = {random.bounded(256), random.bounded(256), random.bounded(256)};
    project.settings.leds.pwmInverted = sometimes(3);
    return project;
}

bool fixErrors(Project& project)
{
    for (int round = 0; round < 60; ++round) {
        Findings findings = quickChecks(project, compile(project));
        std::erase_if(findings, [](const Finding& finding) { return finding.severity != Severity::Error; });
        if (findings.empty())
            return true;
        if (const auto& fix = findings.front().fix)
            fix->apply(project);
    }
    return false;
}

QByteArray imageWithProgram(quint32 seed, int pictures)
{
    dlpc350::ImageDraft draft = dlpc350::draftOf(dlpc350::generatedBase());
    for (int index = 0; index < pictures; ++index) {
        draft.pictures.push_back(
            {Picture::fromImage(seededLevels(seed + index).convertToFormat(QImage::Format_RGB32))});
    }
    QByteArray bytes = dlpc350::buildImage(draft).image.bytes();

    constexpr qsizetype bootloaderCodeBytes = 0x6000;
    constexpr qsizetype programAt = 0x30000;
    constexpr qsizetype programBytes = 0x60000;
    constexpr qsizetype sequencesAt = 0xA0000;
    constexpr qsizetype sequenceBytes = 0xB0000;
    constexpr qsizetype programEntryAt = 0x20010;
    bytes.replace(0, bootloaderCodeBytes, seededBytes(seed, bootloaderCodeBytes));
    bytes.replace(programAt, programBytes, seededBytes(seed + 1, programBytes));
    bytes.replace(sequencesAt, sequenceBytes, seededBytes(seed + 2, sequenceBytes));
    writeLittleEndian(bytes, programEntryAt, 4, dlpc350::flashAddressOfOffset(programAt));
    writeLittleEndian(bytes, programEntryAt + 4, 4, programBytes);
    return bytes;
}

QByteArray seededBytes(quint32 seed, qsizetype count)
{
    std::vector<quint32> words((count + 3) / 4);
    QRandomGenerator(seed).fillRange(words.data(), std::ssize(words));
    return {reinterpret_cast<const char*>(words.data()), count};
}

} // namespace mb::test
