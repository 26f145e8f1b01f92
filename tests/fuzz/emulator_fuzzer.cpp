#include "device/dlpc230/emulator.h"
#include "device/dlpc34xx/emulator.h"
#include "device/dlpc350/emulator/dlpc350_emulator.h"
#include "device/dlpc350/framing.h"
#include "engine/core/bytes.h"
#include "engine/dlpc350/flash/image_draft.h"

/// The input is a list of pieces, each behind its length. Every piece goes to every emulator as it is, and
/// dressed as a known command, which random bytes would seldom be.
extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size)
{
    using namespace mb;
    static const QByteArray image = dlpc350::generatedBase().bytes();
    dlpc350::Dlpc350Emulator board(image, dlpc350::Dlpc350Emulator::Clock::Manual);
    dlpc34xx::Dlpc3439Emulator dual;
    dlpc230::Dlpc230Emulator automotive;
    const Conversation talk = board.connect(std::make_shared<TrafficLog>());
    for (QByteArray input(reinterpret_cast<const char*>(data), static_cast<qsizetype>(size));
         input.size() > 2;) {
        const auto kind = static_cast<std::uint8_t>(input[0]);
        const QByteArray piece = input.mid(1, 1 + kind % 32);
        input.remove(0, 1 + piece.size());
        const auto first = static_cast<std::uint8_t>(piece[0]);
        QByteArray body;
        appendLittleEndian(body, 2, dlpc350::allCommands()[first % dlpc350::allCommands().size()].code);
        QByteArray reports = dlpc350::paddedToReports(
            kind >= 224
                ? piece
                : dlpc350::messageBytes({.read = kind >= 160, .replyWanted = true}, body + piece.mid(1)));
        talk(reports);
        board.advance(Microseconds(first * 1000));
        board.setTrigger(dlpc350::TriggerInput::In1, kind % 2 == 0);
        if (kind / 32 == 4) {
            board.i2cWrite(piece);
            board.i2cRead(first);
        }
        dual.i2cWrite(piece);
        dual.i2cRead(first);
        automotive.spiExchange(kind >= 224 ? piece : dlpc230::frameBytes(first, kind, piece.mid(1)));
    }
    static_cast<void>(board.shown());
    return 0;
}
