#include "engine/chipset/figure_sheet.h"

#include "engine/core/error.h"
#include "engine/core/text.h"
#include "engine/core/units.h"

#include <algorithm>

namespace mb {

QString FigureSpec::format(double value) const
{
    return (toText(value, 6) + u' ' + unit).trimmed();
}

void FigureSpec::require(double value) const
{
    if (value < least || value > most)
        throw InputError(label, fill(Tr::tr("%1 is outside %2 to %3."), format(value), least, format(most)));
}

std::optional<Figure> FigureSheet::Row::figure() const
{
    return entered ? Figure{*entered, Tr::tr("Entered by the user")} : described;
}

QString FigureSheet::Row::evidence() const
{
    if (entered)
        return Tr::tr("entered");
    if (!described)
        return Tr::tr("unknown");
    return described->estimated ? Tr::tr("estimated") : Tr::tr("sourced");
}

const FigureSheet::Row* FigureSheet::row(const QString& key) const
{
    const auto match =
        std::ranges::find_if(rows, [&](const Row& candidate) { return candidate.spec.key == key; });
    return match == rows.end() ? nullptr : &*match;
}

std::optional<Figure> FigureSheet::find(const QString& key) const
{
    const Row* match = row(key);
    return match == nullptr ? std::nullopt : match->figure();
}

FigureSheet makeFigureSheet(const FigureSpecs& specs, const JsonNode& described, const QString& part,
                            const UserFigures& entered)
{
    FigureSheet sheet{.part = part};
    const auto own = entered.find(part);
    for (const FigureSpec& spec : specs) {
        const JsonNode node = described[spec.key];
        if (node.value() == QJsonValue(false) || (!node.exists() && !spec.always))
            continue;
        FigureSheet::Row row{.spec = spec, .hint = node["hint"].textOr({})};
        if (node["value"].exists()) {
            row.described = readFigure(node);
            row.described->value = node["value"].number(spec.least, spec.most);
        }
        if (own != entered.end() && own->second.contains(spec.key))
            row.entered = own->second.at(spec.key);
        sheet.rows.push_back(std::move(row));
    }
    return sheet;
}

void enterFigure(UserFigures& figures, const QString& part, const QString& key, std::optional<double> value)
{
    if (value)
        figures[part][key] = *value;
    else
        figures[part].erase(key);
    if (figures[part].empty())
        figures.erase(part);
}

void enterAssignment(UserFigures& figures, const std::vector<FigureSheet>& sheets, const QString& assignment)
{
    const QString key = assignment.section(u'=', 0, 0).trimmed().toLower();
    const auto value = parseNumber(assignment.section(u'=', 1));
    if (!value)
        throw InputError(fill(Tr::tr("%1 is not of the form KEY=NUMBER."), quoted(assignment)));
    QStringList known;
    for (const FigureSheet& sheet : sheets) {
        if (const FigureSheet::Row* row = sheet.row(key)) {
            row->spec.require(*value);
            enterFigure(figures, sheet.part, key, value);
            return;
        }
        for (const FigureSheet::Row& row : sheet.rows)
            known << row.spec.key;
    }
    throw InputError(fill(Tr::tr("%1 is not a figure here. Known: %2."), quoted(key), known.join(", ")));
}

QJsonObject toJson(const FigureSheet& sheet)
{
    QJsonObject json;
    for (const FigureSheet::Row& row : sheet.rows) {
        const auto figure = row.figure();
        json[row.spec.key] = figure ? QJsonValue(QJsonObject{{"value", figure->value},
                                                             {"source", figure->source},
                                                             {"estimated", figure->estimated}})
                                    : QJsonValue();
    }
    return json;
}

QJsonObject userFiguresToJson(const UserFigures& figures)
{
    QJsonObject json;
    for (const auto& [part, values] : figures) {
        QJsonObject ofPart;
        for (const auto& [key, value] : values)
            ofPart[key] = value;
        json[part] = ofPart;
    }
    return json;
}

UserFigures readUserFigures(const JsonNode& node, const FigureSpecs& specs)
{
    UserFigures figures;
    for (const QString& part : node.keys()) {
        for (const FigureSpec& spec : specs) {
            if (const JsonNode figure = node[part][spec.key]; figure.exists())
                figures[part][spec.key] = figure.number(spec.least, spec.most);
        }
    }
    return figures;
}

} // namespace mb
