#pragma once

#include "engine/chipset/figure.h"
#include "engine/chipset/user_figures.h"

#include <QJsonObject>

#include <vector>

namespace mb {

struct FigureSpec {
    QString key;
    QString label;
    QString unit;
    double least = 0;
    double most = 0;
    /// Asked of the user even where the description does not mention it.
    bool always = true;

    /// The number and its unit.
    [[nodiscard]] QString format(double value) const;
    /// Throws InputError, naming the figure, for a value outside its range.
    void require(double value) const;
};

using FigureSpecs = std::vector<FigureSpec>;

/// The figures of one part: what its description says, with what the user entered laid over it.
struct FigureSheet {
    struct Row {
        FigureSpec spec;
        std::optional<Figure> described;
        std::optional<double> entered;
        QString hint; ///< what the description says of a figure that it does not know

        [[nodiscard]] std::optional<Figure> figure() const;
        /// "entered", "estimated", "sourced" or "unknown", in the user's language.
        [[nodiscard]] QString evidence() const;
    };

    QString part;
    std::vector<Row> rows;

    /// Null for a figure that the part does not have.
    [[nodiscard]] const Row* row(const QString& key) const;
    /// Nothing where the part lacks the figure or nobody knows it.
    [[nodiscard]] std::optional<Figure> find(const QString& key) const;
};

/// In `described`, a figure is {"value", "source", "estimated"}, {"hint"} where it is unknown, or false
/// where it does not apply. Throws InputError for a damaged description.
FigureSheet makeFigureSheet(const FigureSpecs& specs, const JsonNode& described, const QString& part,
                            const UserFigures& entered);
/// Without a value, the description's figure counts again.
void enterFigure(UserFigures& figures, const QString& part, const QString& key, std::optional<double> value);
/// Enters "KEY=VALUE" for whichever sheet has the key. Throws InputError.
void enterAssignment(UserFigures& figures, const std::vector<FigureSheet>& sheets, const QString& assignment);

QJsonObject toJson(const FigureSheet& sheet);
QJsonObject userFiguresToJson(const UserFigures& figures);
UserFigures readUserFigures(const JsonNode& node, const FigureSpecs& specs);

} // namespace mb
