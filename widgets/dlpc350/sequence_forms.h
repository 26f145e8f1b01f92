#pragma once

#include "widgets/document/document.h"
#include <QWidget>

namespace mb::dlpc350 {

/// Source, trigger mode, trigger pins and LED enable delays.
QWidget* createSequenceForms(Document& document);

} // namespace mb::dlpc350
