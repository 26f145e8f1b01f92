#pragma once

#include "engine/core/finding.h"
#include "engine/project/project.h"

namespace mb {

/// A limit of a chipset's power.json on a rail, a delay or the flash part, and how the user's board meets it.
struct PowerCheck {
    struct Range {
        std::optional<double> least;
        std::optional<double> most;
    };

    QString key;
    QString label;
    QString unit;
    std::vector<Range> ranges; ///< any one will do
    QString source;
    bool estimated = false; ///< the figure is another DMD's
    bool isDerived = false; ///< it follows from other rows, and is not entered
    std::optional<double> value;

    [[nodiscard]] bool isBroken() const;
    [[nodiscard]] QString allowedText() const;
};

std::vector<PowerCheck> powerChecks(const Project& project);
Findings checkPower(const Project& project);

/// Without a value the row is no longer checked. Throws InputError for a key that takes none.
void enterBoardValue(Project& project, const QString& key, std::optional<double> value);

/// The order in which things come up, park and go down. Steps count from 0.
struct PowerOrder {
    struct Signal {
        QString name;
        int upAt = 0;
        int downAt = 0;
    };

    QStringList steps;
    std::vector<Signal> traces;
    QString source;
};

PowerOrder powerOrder(const Chipset& chipset);

QJsonObject boardToJson(const Project& project);
void readBoard(const JsonNode& node, Project& project);

} // namespace mb
