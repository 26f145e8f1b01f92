#include "device/dlpc350/upload/upload_record.h"

#include "device/dlpc350/upload/flash_parts.h"
#include "engine/core/error.h"
#include "engine/core/files.h"
#include "engine/core/json_node.h"

#include <QCryptographicHash>
#include <QDateTime>
#include <QFileInfo>
#include <QJsonArray>
#include <QJsonDocument>
#include <QJsonObject>
#include <QStandardPaths>

namespace mb::dlpc350 {
namespace {

QString uploadRecordPath(DeviceUri unit)
{
    if (unit.isSocket())
        unit.path = QFileInfo(unit.path).absoluteFilePath();
    const QByteArray name = QCryptographicHash::hash(unit.text().toUtf8(), QCryptographicHash::Sha1).toHex();
    return QStandardPaths::writableLocation(QStandardPaths::AppLocalDataLocation) + "/uploads/" + name +
           ".json";
}

/// A socket that was made anew has another emulator behind it.
QString unitIdentity(const DeviceUri& unit)
{
    return unit.isSocket() ? QString::number(QFileInfo(unit.path).lastModified().toMSecsSinceEpoch())
                           : unit.text();
}

UploadRecord readUploadRecord(const JsonNode& root)
{
    constexpr qsizetype mostItems = 4096;
    const auto bytesOf = [](const JsonNode& node) { return QByteArray::fromHex(node.text().toLatin1()); };
    const auto wordOf = [](const JsonNode& node) {
        return static_cast<std::uint32_t>(node.longInteger(0, UINT32_MAX));
    };
    UploadRecord record{.tag = root["tag"].text()};
    for (const JsonNode& sector : root["sectors"].items(mostItems))
        record.sectors[wordOf(sector["offset"])] = {wordOf(sector["bytes"]), wordOf(sector["sum"]),
                                                    bytesOf(sector["sha256"])};
    for (const JsonNode& picture : root["pictures"].items(mostItems))
        record.pictures.push_back({bytesOf(picture["stored"]), bytesOf(picture["source"])});
    for (const JsonNode& probe : root["probes"].items(mostItems))
        record.probes[probe["offset"].longInteger(bootloaderBytes, directlyMappedBytes)] =
            wordOf(probe["word"]);
    return record;
}

} // namespace

SectorRecord SectorRecord::of(QByteArrayView contents)
{
    return {contents.size(), byteSum(contents),
            QCryptographicHash::hash(contents, QCryptographicHash::Sha256)};
}

UploadRecord loadUploadRecord(const DeviceUri& unit)
{
    if (unit.bus == Bus::Emulator)
        return {};
    try {
        const JsonNode root = JsonNode::load(uploadRecordPath(unit), mebibyte, "record");
        return root["unit"].text() == unitIdentity(unit) ? readUploadRecord(root) : UploadRecord();
    } catch (const InputError&) {
        return {};
    }
}

void saveUploadRecord(const DeviceUri& unit, const UploadRecord& record)
{
    if (unit.bus == Bus::Emulator)
        return;
    const auto hex = [](const QByteArray& bytes) { return QString::fromLatin1(bytes.toHex()); };
    QJsonArray sectors;
    for (const auto& [offset, sector] : record.sectors) {
        sectors << QJsonObject{{"offset", offset},
                               {"bytes", sector.bytes},
                               {"sum", qint64{sector.sum}},
                               {"sha256", hex(sector.digest)}};
    }
    QJsonArray pictures;
    for (const PictureRecord& picture : record.pictures)
        pictures << QJsonObject{{"stored", hex(picture.storedKey)}, {"source", hex(picture.sourceKey)}};
    QJsonArray probes;
    for (const auto& [offset, word] : record.probes)
        probes << QJsonObject{{"offset", offset}, {"word", qint64{word}}};

    const QString path = uploadRecordPath(unit);
    try {
        makeFolder(QFileInfo(path).path());
        writeFile(path, QJsonDocument(QJsonObject{{"unit", unitIdentity(unit)},
                                                  {"tag", record.tag},
                                                  {"sectors", sectors},
                                                  {"pictures", pictures},
                                                  {"probes", probes}})
                            .toJson(QJsonDocument::Compact));
    } catch (const InputError&) {
        QFile::remove(path);
    }
}

} // namespace mb::dlpc350
