#pragma once

#include "engine/core/finding.h"
#include "engine/core/progress.h"
#include "engine/project/setup.h"
#include "engine/report/report_document.h"

namespace mb {

struct DesignReport {
    ReportDocument document;
    Findings findings;
};

/// What a design review needs: verdicts, settings, timing diagram, light, duty map, limits and assumptions.
/// `name` is the setup's, for the title. Slow: it reads every picture in use.
DesignReport designReport(const Setup& setup, const QString& name, const Progress& progress = {});

/// Throws InputError, also for a name that does not end in .pdf.
void writeReport(const DesignReport& report, const QString& path);

} // namespace mb
