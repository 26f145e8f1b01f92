#include "tests/device/findings/trial.h"

#include <QJsonArray>
#include <QProcess>
#include <QScopeGuard>

#include <map>
#include <stdexcept>

namespace mb::test {
namespace {

QStringList argumentsOfLine(const QString& line, const Scratch& scratch)
{
    return line.split(u' ', Qt::SkipEmptyParts).replaceInStrings("@", scratch.path({}) + u'/') << "--json";
}

Findings findingsOfCommand(const QString& line, const Scratch& scratch)
{
    const auto restoreConfiguration =
        qScopeGuard([usual = qgetenv("XDG_CONFIG_HOME")] { qputenv("XDG_CONFIG_HOME", usual); });
    qputenv("XDG_CONFIG_HOME", scratch.path({}).toLocal8Bit());
    const CliResult result = runCli(argumentsOfLine(line, scratch));
    // 2 goes with the findings of a damaged image. The test presets give a sanitizer's report 99.
    if (!result.json.contains("findings") || result.status < 0 || result.status > 2)
        throw std::runtime_error((line + " gave: " + result.error + result.out).toStdString());

    const std::map<QString, Severity> severities{
        {"note", Severity::Note}, {"warning", Severity::Warning}, {"error", Severity::Error}};
    Findings findings;
    for (const auto& value : result.json["findings"].toArray()) {
        const QJsonObject finding = value.toObject();
        findings.push_back({severities.at(finding["severity"].toString()), finding["code"].toString(),
                            finding["message"].toString()});
    }
    return findings;
}

} // namespace

void writeInputFiles(const Scratch& scratch, const InputFiles& files)
{
    for (const InputFile& file : files)
        static_cast<void>(scratch.write(file.name, file.bytes()));
}

Trial commandTrial(const QString& line, const InputFiles& files)
{
    return [=](const Scratch& scratch) {
        writeInputFiles(scratch, files);
        return findingsOfCommand(line, scratch);
    };
}

Trial servedEmulatorTrial(const QString& emulateOptions, const QString& line, const InputFiles& files)
{
    return [=](const Scratch& scratch) {
        writeInputFiles(scratch, files);
        QProcess emulator;
        emulator.start(cliPath(), argumentsOfLine("emulate --socket @socket " + emulateOptions, scratch));
        // It prints a line when it takes connections.
        if (!emulator.waitForReadyRead(300'000))
            throw std::runtime_error("no emulator: " + emulator.readAllStandardError().toStdString());
        Findings findings = findingsOfCommand(line + " --device socket:@socket", scratch);
        emulator.terminate();
        if (!emulator.waitForFinished(300'000) || emulator.exitCode() != 0)
            throw std::runtime_error("the emulator failed: " + emulator.readAllStandardError().toStdString());
        return findings;
    };
}

} // namespace mb::test
