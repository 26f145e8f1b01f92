#pragma once

#include "widgets/document/document.h"
#include <QWidget>

namespace mb {

/// The fields of the project's camera, and beside them those of the clocks on the trigger inputs.
QWidget* createRigForms(Document& document);

} // namespace mb
