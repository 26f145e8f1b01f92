#pragma once

#include "engine/project/leds.h"

#include <QPainter>

namespace mb {

/// What a lesson's scene draws on: 800 × 360 units, in light or dark colours, at any size.
class Canvas {
public:
    static constexpr QSizeF size{800, 360};

    /// Fills `area`, and centres the drawing in it.
    Canvas(QPainter& painter, const QRectF& area, bool dark);
    Q_DISABLE_COPY_MOVE(Canvas)
    ~Canvas() { m_painter.restore(); }

    [[nodiscard]] QColor ink() const { return m_dark ? 0xE8EAED : 0x1F2328; }
    [[nodiscard]] QColor paper() const { return m_dark ? 0x1B1E23 : 0xFFFFFF; }
    [[nodiscard]] QColor muted() const { return m_dark ? 0x9AA3AE : 0x656D76; }
    [[nodiscard]] QColor faint() const { return m_dark ? 0x363C45 : 0xE3E7EB; }
    [[nodiscard]] QColor blue() const { return m_dark ? 0x56B4E9 : 0x0072B2; }
    [[nodiscard]] QColor amber() const { return m_dark ? 0xF0B429 : 0xD98E00; }
    [[nodiscard]] QColor good() const { return m_dark ? 0x3DC99A : 0x00805E; }
    [[nodiscard]] QColor bad() const { return m_dark ? 0xFF8A5C : 0xC4400A; }
    static QColor tint(QColor color, int alpha);
    static QColor ofLight(LedSet leds);

    [[nodiscard]] QPainter& painter() const { return m_painter; }

    /// `alignment` says which side of the text lies at the anchor.
    void text(QPointF anchor, const QString& words, Qt::Alignment alignment = Qt::AlignCenter,
              QColor color = {}, int pixels = 14) const;
    void heading(QPointF centre, const QString& words) const { text(centre, words, Qt::AlignCenter, {}, 16); }
    void line(const QPolygonF& points, const QColor& color, double width = 1.5,
              Qt::PenStyle style = Qt::SolidLine) const;
    void arrow(QPointF from, QPointF to, const QColor& color, double width = 2) const;
    /// An invalid colour leaves the fill or the outline out.
    void box(const QRectF& area, const QColor& fill, const QColor& outline = {}, double radius = 0) const;
    void polygon(const QPolygonF& points, const QColor& fill) const;
    void disc(QPointF centre, double radius, const QColor& fill, const QColor& outline = {}) const;
    /// With a thin frame, and a caption below it.
    void picture(const QRectF& area, const QImage& image, const QString& caption = {}) const;
    /// A logic trace that is high between the pairs of x values.
    void pulses(const QRectF& lane, const QString& name, const std::vector<std::pair<double, double>>& highs,
                const QColor& color) const;

private:
    QPainter& m_painter;
    bool m_dark;
};

} // namespace mb
