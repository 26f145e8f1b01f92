#pragma once

class QWidget;

namespace mb {

class Document;

/// The forms for source, trigger mode, trigger pins and LED enable delays.
QWidget* createSequenceSettings(Document& document);

} // namespace mb
