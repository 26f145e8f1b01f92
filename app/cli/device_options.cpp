#include "app/cli/device_options.h"

#include "engine/core/files.h"
#include "engine/core/text.h"
#include "engine/workflow/chipset_change.h"

#include <csignal>
#include <iostream>

#ifdef Q_OS_WIN
#include <io.h>
#else
#include "engine/workflow/registry.h"
#include <unistd.h>
#endif

namespace mb::cli {
namespace {

volatile std::sig_atomic_t cancelRequested = 0;

bool isTerminal(FILE* stream)
{
    return isatty(fileno(stream)) != 0;
}

Outcome withConsent(const Arguments& arguments, Device& device, const DeviceAction& action)
{
    Consent consent;
    while (true) {
        try {
            return action(device, consent);
        } catch (const ConsentNeeded& question) {
            if (!userAgrees(arguments, question) || !consent.insert(question.risk()).second)
                throw RuleError(question.message() + Tr::tr("\nNothing was changed. Add --yes to go ahead."));
        }
    }
}

} // namespace

bool userAgrees(const Arguments& arguments, const ConsentNeeded& question)
{
    if (arguments.has("--yes"))
        return true;
    if (!isTerminal(stdin))
        return false;
    std::cerr << (question.message() + Tr::tr("\nType yes to go ahead: ")).toStdString();
    // No work is under way that Ctrl+C would have to wait for.
    for (const int number : {SIGINT, SIGTERM})
        static_cast<void>(std::signal(number, SIG_DFL));
    std::string answer;
    return std::getline(std::cin, answer) && QString::fromStdString(answer).trimmed().toLower() == "yes";
}

Parameter chipsetOption()
{
    return option("--chipset", "C", Tr::tr("The controller; without it, the setup's or else dlpc350"));
}

Parameter yesFlag()
{
    return flag("--yes", Tr::tr("Agree to what would otherwise be asked"));
}

std::vector<Parameter> emulatorOptions()
{
    QStringList faults;
    for (const FaultDescription& fault : faultDescriptions())
        faults << (fault.argument.isEmpty() ? fault.name : fault.name + u'=' + fault.argument);
    Parameter fault = option("--fault", "FAULT", Tr::tr("Make the emulator misbehave: ") + faults.join(", "));
    Parameter input = option("--input", "NAME=VALUE",
                             Tr::tr("Set one of the emulator's inputs; device commands lists them"));
    fault.takes = input.takes = Takes::Many;
    return {fault, input};
}

std::vector<Parameter> withDeviceOptions(std::vector<Parameter> own)
{
    own.insert(own.end(), {required(option("--device", "URI",
                                           "emulator, usb[:PATH], i2c:/dev/i2c-N[@ADDR], spi:/dev/spidevN.M, "
                                           "socket:PATH, i2c-socket:PATH")),
                           chipsetOption(),
                           option("--log", "FILE", Tr::tr("Write the decoded commands with their bytes"))});
    std::ranges::copy(emulatorOptions(), std::back_inserter(own));
    return own;
}

const Chipset& chosenChipset(const Arguments& arguments, const QString& fallback)
{
    return findChipset(arguments.text("--chipset", fallback));
}

void prepareEmulator(const Arguments& arguments, const DeviceDriver& driver, Emulator& emulator)
{
    emulator.setFaults(parseFaults(arguments.list("--fault")));
    for (const QString& fault : arguments.list("--fault")) {
        if (!driver.faults.contains(fault.section(u'=', 0, 0).trimmed().toLower()))
            throw InputError("--fault", fill(Tr::tr("this emulator cannot have %1."), quoted(fault)));
    }
    for (const QString& assignment : arguments.list("--input")) {
        const auto [name, value] = parseEmulatorInput(driver.emulatorInputs, assignment);
        emulator.setInput(name, value);
    }
}

Outcome onDevice(const Arguments& arguments, const Project& project, const DeviceAction& action)
{
    if (const Chipset& named = chosenChipset(arguments, project.chipsetId); named.id != project.chipsetId)
        throw InputError("--chipset", fill(Tr::tr("the setup is for the %1, not the %2."),
                                           project.chipset().name, named.name));
    const DeviceUri uri = DeviceUri::parse(arguments.text("--device"));
    DeviceContext context{std::make_shared<TrafficLog>()};
    if (uri.bus == Bus::Emulator) {
        const DeviceDriver& driver = findDriver(project.chipsetId);
        context.emulator = driver.makeEmulator({});
        context.emulator->feedVideo(project, compile(project));
        prepareEmulator(arguments, driver, *context.emulator);
    } else if (arguments.has("--fault") || arguments.has("--input")) {
        throw InputError(
            Tr::tr("--fault and --input need --device emulator. For a socket, give them to emulate."));
    }

    const auto saveLog = [&] {
        if (arguments.has("--log"))
            writeFile(arguments.text("--log"), context.log->text().toUtf8());
    };
    // A log that cannot be written is found out before the device is touched.
    saveLog();
    try {
        const std::unique_ptr<Device> device = openDevice(project.chipsetId, uri, context);
        Outcome outcome = withConsent(arguments, *device, action);
        outcome.json["device"] = device->uri().text();
        outcome.json["chipset"] = project.chipsetId;
        saveLog();
        return outcome;
    } catch (const Error&) {
        saveLog();
        throw;
    } catch (const Cancelled&) {
        saveLog();
        throw DeviceError(Tr::tr("Cancelled."));
    }
}

Outcome onDevice(const Arguments& arguments, const DeviceAction& action)
{
    return onDevice(arguments, emptyProject(chosenChipset(arguments)), action);
}

Progress terminalProgress()
{
    // The first Ctrl+C lets the work end in a safe state. The second ends the program at once.
    for (const int number : {SIGINT, SIGTERM}) {
        static_cast<void>(std::signal(number, [](int received) {
            cancelRequested = 1;
            static_cast<void>(std::signal(received, SIG_DFL));
        }));
    }
    return Progress([shown = isTerminal(stderr)](qint64 /*done*/, qint64 /*total*/, const QString& detail) {
        if (shown)
            std::cerr << "\x1b[K" << detail.toStdString() << '\r' << std::flush;
        return cancelRequested == 0;
    });
}

} // namespace mb::cli
