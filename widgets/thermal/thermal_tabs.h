#pragma once

#include "widgets/document/workbench.h"

class QWidget;

namespace mb {

/// The calculation of the array's temperature, and the derating curve.
QWidget* createHeatTab(Workbench& workbench);
/// The histogram, the worst mirror and the usage profile.
QWidget* createDutyTab(Workbench& workbench);
QWidget* createBalanceTab(Workbench& workbench);
/// The environmental limits, what was measured for them, and the datasheet's figures.
QWidget* createLimitsTab(Workbench& workbench);

/// Runs `refresh` now and after each change of the assessment, while `owner` lives.
inline void followAssessment(const Document& document, QObject* owner, const std::function<void()>& refresh)
{
    QObject::connect(&document, &Document::assessmentChanged, owner, refresh);
    refresh();
}

} // namespace mb
