#pragma once

#include "widgets/common/verdict.h"
#include <QIcon>

namespace mb {

class DeviceMatch;
class DeviceSession;

/// A state as the device strip shows it: by icon and word, with an explanation for the tooltip.
struct Indication {
    QString text;
    Verdict verdict = Verdict::Neutral;
    QString iconName; ///< empty for the verdict's own icon
    QString help;

    [[nodiscard]] QIcon icon() const;
    bool operator==(const Indication&) const = default;
};

/// What the device is doing.
Indication stateIndication(const DeviceSession& session);
Indication busyIndication(const DeviceSession& session);
/// Every text that these two can give, to make room for the longest.
QStringList stateTexts();

/// Whether it holds the project.
Indication matchIndication(const DeviceMatch& match);
Indication comparingIndication();
QStringList matchTexts();

} // namespace mb
