#include "device/dlpc34xx/commands.h"

#include "device/command_row.h"
#include "engine/core/text.h"

namespace mb::dlpc34xx {
namespace {

CommandField colourField(const QString& name, int firstBit)
{
    return choiceField(name, firstBit, 3,
                       {"black", "red", "green", "blue", "cyan", "magenta", "yellow", "white"});
}

/// A setting that is read with the opcode after its own.
Row setting(Code code, const QString& name, const QString& label, const PayloadLayout& layout)
{
    return Row(code, name, label).holds(layout).readAs(static_cast<int>(code) + 1);
}

QString versionMeaning(const CommandValues& values)
{
    return fill("%1.%2.%3", values["major"], values["minor"], values["patch"]);
}

QString dutyMeaning(const CommandValues& values)
{
    const auto percent = [&](const char* name) { return toText(values[name] / 256.0, 1); };
    return fill(Tr::tr("red %1 %, green %2 %, blue %3 % (scale estimated)"), percent("red_duty"),
                percent("green_duty"), percent("blue_duty"));
}

QString temperatureMeaning(const CommandValues& values)
{
    return fill(Tr::tr("%1 °C on the board (estimated)"),
                (values.isSet("negative") ? -0.1 : 0.1) * values["tenths"]);
}

std::vector<CommandSpec> sourceCommands()
{
    CommandField format{"format", 0, 8, FieldKind::Choice};
    format.choices = {{0x40, "rgb-565"},   {0x41, "rgb-666"},     {0x43, "rgb-888"},     {0x50, "ycbcr-666"},
                      {0x51, "ycbcr-888"}, {0x60, "ycbcr-422-8"}, {0x61, "ycbcr-422-16"}};
    const CommandField pattern =
        choiceField("pattern", 0, 4,
                    {"solid", "horizontal-ramp", "vertical-ramp", "horizontal-lines", "diagonal-lines",
                     "vertical-lines", "grid", "checkerboard", "colour-bars"});
    return {
        setting(Code::Source, "source", Tr::tr("Source"),
                oneByte(choiceField("source", 0, 8, {"video", "test-pattern", "splash"}))),
        setting(Code::VideoFormat, "video_format", Tr::tr("Video format"), oneByte(format)),
        setting(Code::Chroma, "chroma", Tr::tr("Chroma"),
                {2, {flagField("copy", 4), flagField("swap", 2), numberField("matrix", 8, 2)}}),
        setting(Code::InputSize, "input_size", Tr::tr("Input size"), wordsLayout({"width", "height"}, 1920)),
        setting(Code::TestPattern, "test_pattern", Tr::tr("Test pattern"),
                {6,
                 {pattern, flagField("border", 7), colourField("foreground", 12),
                  colourField("background", 8), numberField("byte2", 16, 8), numberField("byte3", 24, 8),
                  numberField("byte4", 32, 8), numberField("byte5", 40, 8)}}),
        setting(Code::Splash, "splash", Tr::tr("Splash picture"), oneByte(numberField("index", 0, 8))),
        Row(Code::ShowSplash, "show_splash", Tr::tr("Draw the splash picture")).writes(),
        Row(Code::SplashHeader, "splash_header", Tr::tr("Splash header"))
            .selectedBy(oneByte(numberField("index", 0, 8)))
            .replies({13,
                      {numberField("width", 0, 16), numberField("height", 16, 16),
                       numberField("bytes", 32, 32), numberField("format", 64, 8),
                       numberField("compression", 72, 8), numberField("colour_order", 80, 8),
                       numberField("chroma_order", 88, 8), numberField("byte_order", 96, 8)}}),
    };
}

std::vector<CommandSpec> pictureCommands()
{
    const CommandField rightFirst = flagField("right_first", 5);
    const CommandField inverted = flagField("invert_reference", 6);
    const PayloadLayout labb{2,
                             {choiceField("mode", 0, 2, {"off", "manual", "sensor"}),
                              numberField("sharpness", 4, 4), numberField("strength", 8, 8)}};
    PayloadLayout labbState{3, labb.fields};
    labbState.fields.push_back(numberField("gain", 16, 8));
    return {
        setting(Code::Orientation, "orientation", Tr::tr("Orientation"),
                {1, {flagField("long_axis_flip", 1), flagField("short_axis_flip", 2)}}),
        setting(Code::Curtain, "curtain", Tr::tr("Curtain"),
                {1, {flagField("enabled", 0), colourField("colour", 1)}}),
        setting(Code::Freeze, "freeze", Tr::tr("Freeze"), oneByte(switchField("frozen", 0))),
        setting(Code::Crop, "crop", Tr::tr("Crop (may be unsupported)"),
                wordsLayout({"left", "top", "width", "height"}, 1920))
            .readSingly(),
        setting(Code::DisplaySize, "display_size", Tr::tr("Display size"),
                wordsLayout({"width", "height"}, 1920)),
        setting(Code::Border, "border", Tr::tr("Border colour"), oneByte(colourField("colour", 0)))
            .replies({1, {colourField("colour", 0), flagField("from_flash", 7)}}),
        setting(Code::Stereo, "stereo", "3D",
                {.bytes = 1, .fields = {rightFirst, inverted}, .constant = "\x02"})
            .replies({1, {flagField("active", 0), rightFirst, inverted}}),
        setting(Code::Labb, "labb", "LABB", labb).replies(labbState),
        setting(Code::Caic, "caic", Tr::tr("CAIC tuning"),
                {3,
                 {flagField("show_bars", 7), flagField("short_bars", 6),
                  numberField("gain_32nds", 8, 8, 0x20, 0x80), numberField("clipping_64ths", 16, 8)}}),
        setting(Code::Cca, "cca", Tr::tr("Colour coordinate adjustment"), oneByte(switchField("enabled", 0))),
    };
}

std::vector<CommandSpec> lightCommands()
{
    const PayloadLayout currents = wordsLayout({"red", "green", "blue"}, 1023);
    PayloadLayout header = wordsLayout({"red_duty", "green_duty", "blue_duty"}, 0xFFFF);
    header.bytes = 30;
    header.fields.insert(header.fields.end(),
                         {numberField("longest_frame_ticks", 48, 32),
                          numberField("shortest_frame_ticks", 80, 32), numberField("vectors", 112, 8)});
    return {
        setting(Code::Look, "look", Tr::tr("Look"), oneByte(numberField("look", 0, 8)))
            .replies({6,
                      {numberField("look", 0, 8), numberField("sequence", 8, 8),
                       numberField("frame_ticks", 16, 32)}}),
        Row(Code::SequenceHeader, "duty_cycles", Tr::tr("The look's duty cycles"))
            .replies(header)
            .means(dutyMeaning),
        setting(Code::LedMethod, "led_method", Tr::tr("LED control"),
                oneByte(choiceField("method", 0, 8, {"manual", "caic"}))),
        setting(Code::LedEnable, "led_enable", Tr::tr("LED enables"),
                {1, {flagField("red", 0), flagField("green", 1), flagField("blue", 2)}}),
        setting(Code::LedCurrent, "led_current", Tr::tr("LED currents"), currents)
            .risks(Tr::tr("The amperes that a code gives depend on the board, and too many destroy an LED.")),
        setting(Code::LedLimit, "led_limit", Tr::tr("LED current limits"), currents)
            .risks(Tr::tr("The limits protect the LEDs.")),
        Row(Code::CaicCurrent, "caic_current", Tr::tr("Currents under CAIC")).replies(currents).readSingly(),
        Row(Code::CaicPower, "caic_power", Tr::tr("CAIC power budget"))
            .replies({2, {numberField("centiwatts", 0, 16)}})
            .readSingly(),
    };
}

std::vector<CommandSpec> statusCommands()
{
    const PayloadLayout version{
        4, {numberField("patch", 0, 16), numberField("minor", 16, 8), numberField("major", 24, 8)}};
    return {
        Row(Code::ShortStatus, "short_status", Tr::tr("Short status"))
            .replies({1,
                      {flagField("initialised", 0), flagField("communication_error", 1),
                       flagField("system_error", 3), flagField("erasing", 4), flagField("flash_error", 5),
                       flagField("main_application", 7), addressField("raw", 0, 8)}}),
        Row(Code::SystemStatus, "system_status", Tr::tr("System status"))
            .replies({4,
                      {flagField("dmd_device_error", 0), flagField("dmd_interface_error", 1),
                       flagField("dmd_training_error", 2), flagField("red_on", 8), flagField("green_on", 9),
                       flagField("blue_on", 10), flagField("red_error", 11), flagField("green_error", 12),
                       flagField("blue_error", 13), flagField("sequence_abort", 16),
                       flagField("sequence_error", 17), flagField("supply_low", 18), flagField("dual", 26),
                       flagField("secondary", 27), flagField("configuration_error", 28),
                       flagField("watchdog_reset", 29), addressField("raw", 0)}}),
        Row(Code::CommunicationStatus, "communication_status", Tr::tr("Communication status"))
            .selectedBy({.bytes = 1, .constant = "\x02"})
            .replies({6,
                      {flagField("unknown_opcode", 32), flagField("bad_value", 33),
                       flagField("failed_while_running", 34), flagField("batch_file_error", 35),
                       flagField("wrong_read_length", 36), flagField("wrong_parameter_count", 37),
                       flagField("bus_timeout", 38), addressField("opcode", 40, 8)}})
            .readSingly(),
        Row(Code::SoftwareVersion, "software_version", Tr::tr("Software version"))
            .replies(version)
            .means(versionMeaning),
        Row(Code::FlashVersion, "flash_version", Tr::tr("Flash build version"))
            .replies(version)
            .means(versionMeaning),
        Row(Code::ControllerId, "controller_id", Tr::tr("Controller id"))
            .replies(oneByte(addressField("id", 0, 8))),
        Row(Code::DmdId, "dmd_id", Tr::tr("DMD id")).selectedBy({1}).replies({4, {addressField("id", 0)}}),
        Row(Code::Temperature, "temperature", Tr::tr("Temperature"))
            .replies({2, {numberField("tenths", 0, 11), flagField("negative", 11)}})
            .means(temperatureMeaning),
        Row(Code::RunBatch, "run_batch", Tr::tr("Run a stored batch file"))
            .writes(oneByte(numberField("index", 0, 8)))
            .risks(Tr::tr("A stored batch file cannot be read first, and may raise the LED currents.")),
    };
}

std::vector<CommandSpec> procedureCommands()
{
    const PayloadLayout written{0, {}, 1, flashWriteBlockBytes};
    const PayloadLayout read{0, {}, 1, flashReadBlockBytes};
    return {
        Row(Code::BatchPause, "batch_pause", Tr::tr("Pause in a stored batch file"))
            .writes({2, {numberField("count", 0, 16)}})
            .driverOnly(),
        Row(Code::FlashRegion, "flash_region", Tr::tr("Flash region"))
            .writes({4, {addressField("type", 0, 8)}})
            .driverOnly(),
        Row(Code::FlashPrecheck, "flash_precheck", Tr::tr("Flash precheck"))
            .selectedBy({4, {numberField("bytes", 0, 32)}})
            .replies({1,
                      {flagField("too_large", 0), flagField("configuration_error", 1),
                       flagField("identifier_error", 2)}})
            .driverOnly(),
        Row(Code::FlashErase, "flash_erase", Tr::tr("Erase the region"))
            .writes({.bytes = 4, .constant = "\xAA\xBB\xCC\xDD"})
            .driverOnly(),
        Row(Code::FlashLength, "flash_length", Tr::tr("Block length"))
            .writes({2, {numberField("bytes", 0, 16, 1, flashWriteBlockBytes)}})
            .driverOnly(),
        Row(Code::FlashWriteFirst, "flash_write_first", Tr::tr("First block")).writes(written).driverOnly(),
        Row(Code::FlashWriteNext, "flash_write_next", Tr::tr("Next block")).writes(written).driverOnly(),
        Row(Code::FlashReadFirst, "flash_read_first", Tr::tr("First block")).replies(read).driverOnly(),
        Row(Code::FlashReadNext, "flash_read_next", Tr::tr("Next block")).replies(read).driverOnly(),
    };
}

std::vector<CommandSpec> commandTable()
{
    std::vector<CommandSpec> table;
    addGroup(table, Tr::tr("Source"), sourceCommands());
    addGroup(table, Tr::tr("Picture"), pictureCommands());
    addGroup(table, Tr::tr("Light"), lightCommands());
    addGroup(table, Tr::tr("Status"), statusCommands());
    addGroup(table, {}, procedureCommands());
    return table;
}

} // namespace

const std::vector<CommandSpec>& allCommands()
{
    static const std::vector<CommandSpec> commands = commandTable();
    return commands;
}

const CommandSpec* commandWithOpcode(int opcode)
{
    return commandWithCode(allCommands(), opcode);
}

const CommandSpec& specOf(Code code)
{
    return *commandWithOpcode(static_cast<int>(code));
}

QByteArray writeBytes(Code code, const CommandValues& values)
{
    const CommandSpec& command = specOf(code);
    QByteArray parameters = command.writeLayout().encode(values, command.name);
    if (code == Code::TestPattern)
        parameters.truncate(testPictureOf(values).commandBytes());
    return static_cast<char>(command.code) + parameters;
}

DecodedWrite decodeWrite(const CommandSpec& command, const QByteArray& parameters)
{
    const PayloadLayout& layout = command.writeLayout();
    const auto code = static_cast<Code>(command.code);
    const auto values = layout.decode(parameters.leftJustified(layout.bytes, '\0'));
    if (!values)
        return {};
    const QString complaint = layout.complaint(*values);
    const bool isShortPattern =
        code == Code::TestPattern &&
        (!complaint.isEmpty() || parameters.size() == testPictureOf(*values).commandBytes());
    // TI's library sends one byte where its guides ask for four.
    const bool isShortRegion = code == Code::FlashRegion && parameters.size() == 1;
    if (parameters.size() != layout.bytes && layout.mostData == 0 && !isShortPattern && !isShortRegion)
        return {};
    return {values, complaint};
}

CommandValues testPatternValues(const TestPicture& picture)
{
    const auto [second, third, fourth, fifth] = picture.parameters;
    return valuesOf("pattern", picture.kind, "border", picture.border, "foreground", picture.foreground,
                    "background", picture.background, "byte2", second, "byte3", third, "byte4", fourth,
                    "byte5", fifth);
}

TestPicture testPictureOf(const CommandValues& values)
{
    return {values.number("pattern"),
            values.isSet("border"),
            values.number("foreground"),
            values.number("background"),
            {values.number("byte2"), values.number("byte3"), values.number("byte4"), values.number("byte5")}};
}

} // namespace mb::dlpc34xx
