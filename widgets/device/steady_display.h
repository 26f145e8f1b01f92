#pragma once

#include "widgets/device/indication.h"
#include <QDeadlineTimer>
#include <QTimer>
#include <deque>
#include <functional>
#include <optional>

namespace mb {

/// Passes indications on to a control so that it does not flicker: at most three changes in any second, of
/// which the newest always arrives.
class SteadyDisplay {
public:
    explicit SteadyDisplay(std::function<void(const Indication&)> display);

    void show(const Indication& indication);
    /// For a state that is mostly over in a moment. Until it has lasted, what is shown stays.
    void showIfItLasts(const Indication& indication);

private:
    void update();

    std::function<void(const Indication&)> m_display;
    Indication m_shown;
    Indication m_wanted;
    std::optional<QDeadlineTimer> m_patience;   ///< while the wanted one is a passing state
    std::deque<QDeadlineTimer> m_recentChanges; ///< each ends a second after its change
    QTimer m_retry;
};

} // namespace mb
