#include "engine/core/error.h"
#include "engine/core/files.h"
#include "engine/dlpc350/compiler.h"
#include "engine/dlpc350/flash/ini_file.h"
#include "engine/dlpc350/own_settings.h"
#include "engine/workflow/assessment.h"

/// Whatever is read can be checked, and what is written from it can be read.
extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size)
{
    QByteArray written;
    try {
        const QString text =
            mb::decodeText({reinterpret_cast<const char*>(data), static_cast<qsizetype>(size)}, "fuzz");
        mb::Project project;
        mb::dlpc350::adoptProgram(project,
                                  mb::dlpc350::parseIni(text, "fuzz", mb::dlpc350::stockProgram()).program);
        const mb::Compilation compilation = mb::compile(project);
        mb::quickChecks(project, compilation);
        written = mb::dlpc350::iniText(mb::dlpc350::programOf(compilation));
    } catch (const mb::Error&) {
        return 0;
    }
    mb::dlpc350::parseIni(written, "written", mb::dlpc350::stockProgram());
    return 0;
}
