#include "device/dlpc34xx/stop_record.h"

#include "engine/core/files.h"
#include "engine/core/json_node.h"

#include <QCryptographicHash>
#include <QFileInfo>
#include <QJsonDocument>
#include <QStandardPaths>

namespace mb::dlpc34xx {

StopRecord::StopRecord(DeviceUri unit)
{
    if (unit.bus == Bus::Emulator)
        return;
    if (unit.bus == Bus::Socket)
        unit.path = QFileInfo(unit.path).absoluteFilePath();
    const QByteArray name = QCryptographicHash::hash(unit.text().toUtf8(), QCryptographicHash::Sha1).toHex();
    m_path = QStandardPaths::writableLocation(QStandardPaths::GenericDataLocation) + "/mirrorbench/stopped/" +
             name + ".json";
}

std::optional<StoppedLight> StopRecord::load() const
{
    if (m_unsaved || m_path.isEmpty())
        return m_unsaved;
    try {
        const JsonNode root = JsonNode::load(m_path, kibibyte, "record");
        StoppedLight light;
        for (const Led led : allLeds) {
            light.enables[led] = root[ledKey(led)]["on"].booleanOr(false);
            light.codes[led] = root[ledKey(led)]["code"].integer(0, UINT16_MAX);
        }
        return light;
    } catch (const InputError&) {
        return std::nullopt;
    }
}

void StopRecord::save(const StoppedLight& light)
{
    m_unsaved = light;
    if (m_path.isEmpty())
        return;
    QJsonObject root;
    for (const Led led : allLeds)
        root[ledKey(led)] = QJsonObject{{"on", light.enables[led]}, {"code", light.codes[led]}};
    try {
        makeFolder(QFileInfo(m_path).path());
        writeFile(m_path, QJsonDocument(root).toJson());
        m_unsaved.reset();
    } catch (const InputError&) {
        // An older record must not stand in for this one.
        QFile::remove(m_path);
    }
}

void StopRecord::clear()
{
    m_unsaved.reset();
    if (!m_path.isEmpty())
        QFile::remove(m_path);
}

} // namespace mb::dlpc34xx
