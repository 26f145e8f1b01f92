#pragma once

#include "engine/core/finding.h"
#include "engine/dlpc350/flash/config_block.h"
#include "engine/dlpc350/flash/flash_table.h"
#include "engine/dlpc350/flash/picture_area.h"

#include <memory>

namespace mb::dlpc350 {

inline constexpr Names<Firmware, 4> firmwareNames{{{Firmware::Present, "present"},
                                                   {Firmware::Generated, "generated"},
                                                   {Firmware::Blank, "blank"},
                                                   {Firmware::Filler, "filler"}}};

/// Why a device cannot start from such an image, and where a real one comes from; empty for Present.
QString firmwareNotice(Firmware firmware);
/// The same as a note.
Findings checkFirmware(Firmware firmware);
bool isFirmwareFinding(const Finding& finding);
/// Errors first. Then that no device can start from the image, which matters more than any warning.
void sortImageFindings(Findings& findings);

/// A DLPC350 flash image. It never changes, copies are cheap, and any thread may use it.
class FlashImage {
public:
    /// Throws InputError, naming `name`, for a foreign file or one cut off before its pictures. Anything
    /// less becomes a finding, damaged pictures included.
    static FlashImage parse(const QByteArray& bytes, const QString& name);
    static FlashImage load(const QString& path);

    [[nodiscard]] const QString& name() const { return m_data->name; }
    [[nodiscard]] const QByteArray& bytes() const { return m_data->bytes; }
    [[nodiscard]] const FlashTable& table() const { return m_data->table; }
    [[nodiscard]] Firmware firmware() const { return m_data->firmware; }
    [[nodiscard]] ConfigLayout layout() const { return detectConfigLayout(configBlock()); }
    [[nodiscard]] QByteArrayView configBlock() const;
    /// What lies before the configuration block, and between it and the pictures.
    [[nodiscard]] std::pair<QByteArrayView, QByteArrayView> firmwareBytes() const;
    /// The start-up settings as stored, impossible ones too.
    [[nodiscard]] const TokenValues& tokenValues() const { return m_data->values; }
    /// Stock values stand in for impossible ones. Its pictures are the flash's, whatever its source.
    [[nodiscard]] const Program& startupProgram() const { return m_data->program; }
    [[nodiscard]] const QString& tag() const { return startupProgram().settings.tag; }
    [[nodiscard]] const std::vector<StoredPicture>& storedPictures() const { return m_data->area.pictures; }
    /// The only errors are damaged pictures.
    [[nodiscard]] const Findings& findings() const { return m_data->findings; }

    /// Up to the end of the last picture.
    [[nodiscard]] qint64 usedBytes() const { return m_data->area.end; }
    [[nodiscard]] qint64 freeBytes() const;
    /// In the order of their offsets.
    [[nodiscard]] std::vector<FlashRegion> regions() const;

    /// Throws InputError, naming picture and offset, if any picture is damaged.
    void requireIntact() const;

private:
    struct Data {
        QString name;
        QByteArray bytes;
        FlashTable table;
        Firmware firmware = Firmware::Blank;
        PictureArea area;
        TokenValues values;
        Program program;
        Findings findings;
    };

    explicit FlashImage(std::shared_ptr<const Data> data) : m_data(std::move(data)) {}

    std::shared_ptr<const Data> m_data;
};

/// What to warn of in an image that starts with `program` and holds that many pictures.
Findings checkStartupState(const Program& program, int pictureCount);

} // namespace mb::dlpc350
