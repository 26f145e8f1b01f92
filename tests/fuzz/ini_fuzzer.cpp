#include "engine/core/error.h"
#include "engine/core/files.h"
#include "engine/flash/ini_file.h"
#include "engine/project/checks.h"

/// Whatever is read can be checked, and what is written from it can be read.
extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size)
{
    QByteArray written;
    try {
        const QString text =
            mb::decodeText({reinterpret_cast<const char*>(data), static_cast<qsizetype>(size)}, "fuzz");
        mb::Project project;
        mb::adoptProgram(project, mb::parseIni(text, "fuzz", mb::stockProgram()).program);
        const mb::Compilation compilation = mb::compile(project);
        mb::quickChecks(project, compilation);
        written = mb::iniText(compilation.program);
    } catch (const mb::Error&) {
        return 0;
    }
    mb::parseIni(written, "written", mb::stockProgram());
    return 0;
}
