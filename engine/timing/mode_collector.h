#pragma once

#include "engine/timing/timing_import.h"

#include <array>

namespace mb {

/// What the readers of all formats share: it checks and keeps their modes, and words their complaints.
class ModeCollector {
public:
    explicit ModeCollector(QString file) : m_file(std::move(file)) {}

    /// Where the reader is, for whatever follows.
    void setPlace(const QString& place) { m_place = place; }
    void setLine(int line);
    [[nodiscard]] const QString& place() const { return m_place; }

    /// `rateSlackHz` is how far the stated rate may be off because its field is coarse.
    void add(ImportedMode mode, double rateSlackHz = 0);
    /// For a mode that is well formed but has no progressive timing. `kind` reads "interlaced".
    void skip(const QString& kind);
    void warn(const QString& code, const QString& cause);
    [[noreturn]] void fail(const QString& cause) const;

    /// A decimal number from 0 to `most`. `what` names it in a complaint: "pixel clock".
    [[nodiscard]] qint64 whole(const QString& word, const QString& what, qint64 most) const;
    [[nodiscard]] int count(const QString& word, const QString& what) const;
    /// From the four positions of a modeline: end of picture, start of sync, end of sync, total.
    [[nodiscard]] AxisTiming axisOfEdges(const std::array<int, 4>& edges, const QString& direction) const;

    /// Throws if there is no mode.
    [[nodiscard]] TimingImport result() const;

private:
    QString m_file;
    QString m_place;
    TimingImport m_import;
};

} // namespace mb
