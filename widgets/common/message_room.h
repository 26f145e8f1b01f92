#pragma once

class QWidget;

namespace mb {

/// Keeps `lines` of text free for a message that comes, goes or changes its length, so that nothing around
/// it moves. A longer one scrolls.
QWidget* roomFor(QWidget* message, int lines);

} // namespace mb
