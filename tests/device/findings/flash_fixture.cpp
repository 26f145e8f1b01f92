#include "tests/device/findings/flash_fixture.h"

#include <QtEndian>

namespace mb::test {
namespace {

constexpr qint64 fixtureFlashAddress = 0xF9000000;

void putFixtureWord(QByteArray& bytes, qint64 offset, qint64 value)
{
    qToLittleEndian(static_cast<quint32>(value), bytes.data() + offset);
}

/// Layout B, with one green pattern of one bit from picture 0, in video mode.
QByteArray fixtureSettings(const FlashFixture& fixture)
{
    QByteArray block(30064, 0);
    block[FlashFixture::majorVersionAt] = 3;
    putFixtureWord(block, 149, 0x7D7897);     // the factory's LED currents
    putFixtureWord(block, 156, 10'000);       // exposure
    putFixtureWord(block, 160, 10'000);       // period
    putFixtureWord(block, 164, 0x010103);     // from flash, trigger mode 1, repeating
    putFixtureWord(block, 432, 0x04210000);   // the pattern, with a buffer swap
    putFixtureWord(block, 29649, 0x3A34);     // I²C addresses
    putFixtureWord(block, 29654, 0x04516401); // USB product and vendor
    for (const auto& [place, value] : fixture.settingBytes)
        block[place] = static_cast<char>(value);
    return block;
}

/// Uncompressed and black.
QByteArray fixturePicture(QSize size)
{
    const int pixelBytes = (size.width() * 3 + 3) / 4 * 4 * size.height();
    QByteArray picture = QByteArray("Splc").leftJustified(FlashFixture::pictureHeaderBytes + pixelBytes, 0);
    putFixtureWord(picture, 4, size.height() << 16 | size.width());
    putFixtureWord(picture, 8, pixelBytes);
    putFixtureWord(picture, 24, 0x010001); // 24 bits a pixel, no compression, green on top
    return picture;
}

QByteArray fixturePictureArea(const FlashFixture& fixture)
{
    QByteArray area(FlashFixture::pictureTableBytes, '\xFF');
    putFixtureWord(area, 0, fixture.hasPictureSignature ? 0x12345678 : 0);
    putFixtureWord(area, 4, 0x87654321);
    putFixtureWord(area, 8, fixture.pictures + fixture.emptySlots);
    const QByteArray picture = fixturePicture(fixture.pictureSize);
    for (int slot = 0; slot < fixture.pictures; ++slot) {
        putFixtureWord(area, 12 + 8 * slot, fixtureFlashAddress + fixture.pictureAreaAt + area.size());
        putFixtureWord(area, 16 + 8 * slot, picture.size());
        area += picture;
    }
    return area;
}

QByteArray fixtureImage(const FlashFixture& fixture)
{
    constexpr qint64 tableAt = 0x20000;
    constexpr qint64 programAt = 0x30000;
    constexpr qint64 programBytes = 0x1000;
    constexpr qint64 settingsAt = 605'184;
    const QByteArray settings = fixtureSettings(fixture);

    QByteArray image(fixture.pictureAreaAt, '\xFF');
    if (fixture.hasFirmware)
        image.replace(programAt, programBytes, QByteArray(programBytes, 'P'));
    image.replace(settingsAt, settings.size(), settings);
    putFixtureWord(image, tableAt, 0x01234567);
    putFixtureWord(image, tableAt + 0x10, fixtureFlashAddress + programAt);
    putFixtureWord(image, tableAt + 0x14, programBytes);
    putFixtureWord(image, tableAt + 0x70, fixtureFlashAddress + settingsAt);
    putFixtureWord(image, tableAt + 0x74, settings.size());
    putFixtureWord(image, tableAt + 0xB0, fixtureFlashAddress + fixture.pictureAreaAt);
    image += fixturePictureArea(fixture);
    return image.leftJustified(image.size() + fixture.extraBytes, 0, true);
}

} // namespace

InputFile flashFile(const FlashFixture& fixture)
{
    return {"flash.bin", [fixture] { return fixtureImage(fixture); }};
}

} // namespace mb::test
