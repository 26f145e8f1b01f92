#pragma once

#include <QtGlobal>
#include <atomic>

namespace mb {

/// Lets another thread break off the work on a device, so that something urgent can be sent. Unlike Cancel,
/// it reaches work that reports no progress, and it never breaks off a flash write.
class Interruption {
public:
    /// While it lives, interruptionPoint() on this thread obeys `interruption`.
    class Scope {
    public:
        explicit Scope(Interruption& interruption);
        Q_DISABLE_COPY_MOVE(Scope)
        ~Scope();
    };

    /// Steps that are finished before an interruption takes effect.
    class Shield {
    public:
        Shield();
        Q_DISABLE_COPY_MOVE(Shield)
        ~Shield();
    };

    /// A Shield that the other thread can see. It is an interruption point, so a write that is no longer
    /// wanted does not begin.
    class FlashWrite {
    public:
        FlashWrite();
        Q_DISABLE_COPY_MOVE(FlashWrite)
        ~FlashWrite();

    private:
        Shield m_shield;
    };

    void request() { m_isRequested = true; }
    [[nodiscard]] bool isRequested() const { return m_isRequested; }
    [[nodiscard]] bool isWritingFlash() const { return m_isWritingFlash; }

private:
    std::atomic<bool> m_isRequested = false;
    std::atomic<bool> m_isWritingFlash = false;
};

/// Throws Cancelled if this thread's work is to be broken off. Drivers call it between two commands: while
/// they wait for the device, and before they light an LED.
void interruptionPoint();

} // namespace mb
