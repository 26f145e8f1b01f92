#include "device/transport/interruption.h"

#include "engine/core/progress.h"

namespace mb {
namespace {

thread_local Interruption* interruptionOfThread = nullptr;
thread_local int shieldsOfThread = 0;

} // namespace

Interruption::Scope::Scope(Interruption& interruption)
{
    interruptionOfThread = &interruption;
}

Interruption::Scope::~Scope()
{
    interruptionOfThread = nullptr;
}

Interruption::Shield::Shield()
{
    ++shieldsOfThread;
}

Interruption::Shield::~Shield()
{
    --shieldsOfThread;
}

Interruption::FlashWrite::FlashWrite()
{
    if (interruptionOfThread == nullptr)
        return;
    // In this order, whoever asks either prevents the write or learns of it.
    interruptionOfThread->m_isWritingFlash = true;
    if (interruptionOfThread->m_isRequested) {
        interruptionOfThread->m_isWritingFlash = false;
        throw Cancelled();
    }
}

Interruption::FlashWrite::~FlashWrite()
{
    if (interruptionOfThread != nullptr)
        interruptionOfThread->m_isWritingFlash = false;
}

void interruptionPoint()
{
    if (interruptionOfThread != nullptr && shieldsOfThread == 0 && interruptionOfThread->isRequested())
        throw Cancelled();
}

} // namespace mb
