#include "tests/device/findings/input_files.h"

#include <QBuffer>
#include <QImage>
#include <QJsonArray>
#include <QJsonDocument>

#include <algorithm>
#include <stdexcept>

namespace mb::test {
namespace {

QJsonObject mergeJsonPatch(QJsonObject target, const QJsonValue& patch)
{
    for (const auto& step : patch.toArray())
        target = mergeJsonPatch(target, step);
    const QJsonObject changes = patch.toObject();
    for (const QString& key : changes.keys()) {
        const QJsonValue change = changes[key];
        if (change.isNull())
            target.remove(key);
        else
            target[key] = change.isObject() ? mergeJsonPatch(target[key].toObject(), change) : change;
    }
    return target;
}

QJsonArray completeEntries(const QJsonArray& patches)
{
    QJsonArray entries;
    for (const auto& patch : patches) {
        QJsonObject entry{{"bit_depth", 1}, {"leds", "g"}, {"exposure_us", 10'000}, {"period_us", 10'000}};
        if (!patch.toObject().contains("set") && !patch.toObject().contains("solid")) {
            entry["picture"] = 0;
            entry["number"] = 0;
        }
        entry = mergeJsonPatch(entry, patch);
        for (int times = entry.take("times").toInt(1); times > 0; --times)
            entries << entry;
    }
    return entries;
}

} // namespace

InputFile textFile(const QString& name, const QString& text)
{
    return {name, [text] { return text.toUtf8(); }};
}

InputFile pictureFile(const QString& name, QSize size, int rightLevel)
{
    return {name, [=] {
                QImage picture(size, QImage::Format_Grayscale8);
                picture.fill(0);
                const int half = size.width() / 2;
                for (int row = 0; row < size.height(); ++row)
                    std::fill_n(picture.scanLine(row) + half, size.width() - half, rightLevel);
                QBuffer buffer;
                picture.save(&buffer, qPrintable(name.section(u'.', -1)));
                return buffer.data();
            }};
}

QJsonObject patched(const QJsonObject& base, const QString& patch)
{
    QJsonParseError error;
    const QJsonDocument steps = QJsonDocument::fromJson('[' + patch.toUtf8() + ']', &error);
    if (steps.isNull())
        throw std::invalid_argument((error.errorString() + " in " + patch).toStdString());
    return mergeJsonPatch(base, steps.array());
}

QString both(const QString& firstPatch, const QString& secondPatch)
{
    return u'[' + firstPatch + u',' + secondPatch + u']';
}

InputFile projectFile(const QString& patch)
{
    return {"setup.mbench", [patch] {
                const QString usual = R"({"format": "mirrorbench-project", "version": 1, "chipset": "dlpc350",
                    "settings": {"display_mode": "pattern"},
                    "sequence": {"source": "flash", "trigger_mode": 1, "repeat": true, "entries": [{}]}})";
                QJsonObject project = patched({}, both(usual, patch));
                if (QJsonObject sequence = project.value("sequence").toObject(); !sequence.isEmpty()) {
                    sequence["entries"] = completeEntries(sequence["entries"].toArray());
                    project["sequence"] = sequence;
                }
                return QJsonDocument(project).toJson();
            }};
}

QString videoProject(const QString& chipset)
{
    return R"({"sequence": null, "settings": {"display_mode": "video", "input_source": "parallel"},
               "chipset": ")" +
           chipset + R"("})";
}

QString withStripes(const QString& patch)
{
    return both(R"({"pattern_sets": [{"id": 1, "generator": "gray", "parameters": {"bits": 2}}]})", patch);
}

} // namespace mb::test
