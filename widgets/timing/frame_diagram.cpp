#include "widgets/timing/frame_diagram.h"

#include "engine/core/text.h"
#include "widgets/common/controls.h"
#include "widgets/common/theme.h"

#include <QPainter>

#include <algorithm>
#include <array>

namespace mb {
namespace {

constexpr int framePartCount = 4;
constexpr int frameSyncPart = 0;
constexpr int frameActivePart = 2;

/// Sync, back porch, picture and front porch along one side of the frame.
struct FrameBands {
    std::array<int, framePartCount> counts{};
    std::array<double, framePartCount + 1> edges{};
    bool syncPositive = true;

    FrameBands(const AxisTiming& axis, double from, double length, double narrowest)
        : counts{axis.sync, axis.back, axis.active, axis.front}, syncPositive(axis.syncPositive)
    {
        const auto extent = [&](int count) {
            const double trueLength = length * count / axis.total();
            return count == 0 ? 0 : std::min(std::max(trueLength, narrowest), length / 5);
        };
        edges = {from, from + extent(axis.sync), from + extent(axis.sync) + extent(axis.back),
                 from + length - extent(axis.front), from + length};
    }

    [[nodiscard]] double middle(int part) const { return (edges[part] + edges[part + 1]) / 2; }

    /// A pulse during one part; x runs along the side, y across it.
    [[nodiscard]] QPolygonF pulse(int part, double low, double high) const
    {
        if (part == frameSyncPart && !syncPositive)
            std::swap(low, high);
        constexpr double lead = 5; // so that the leading edge of sync shows as an edge
        return QPolygonF({{edges.front() - lead, low},
                          {edges[part], low},
                          {edges[part], high},
                          {edges[part + 1], high},
                          {edges[part + 1], low},
                          {edges.back(), low}});
    }
};

QColor frameTint(QColor color, int alpha)
{
    color.setAlpha(alpha);
    return color;
}

class FramePainter {
public:
    FramePainter(QWidget& widget, const VideoTiming& timing)
        : m_painter(&widget), m_text(widget.palette().color(QPalette::WindowText)),
          m_line(widget.fontMetrics().height()), m_frame(frameIn(widget)),
          m_across(timing.horizontal, m_frame.left(), m_frame.width(),
                   widget.fontMetrics().horizontalAdvance(FrameDiagram::tr("Front")) + 6),
          m_down(timing.vertical, m_frame.top(), m_frame.height(), m_line)
    {
        paintAreas(timing);
        paintLabels();
        paintWaveforms();
    }

private:
    static QRectF frameIn(const QWidget& widget)
    {
        const QFontMetrics metrics = widget.fontMetrics();
        const int left = metrics.horizontalAdvance(FrameDiagram::tr("Active") + " 0000") + 10;
        const int line = metrics.height();
        return widget.rect().adjusted(left, 2 * line + 3, -3 * line - 8, -2 * line - 10);
    }

    void write(QPointF anchor, Qt::Alignment alignment, const QString& text, const QColor& color)
    {
        m_painter.setPen(color);
        m_painter.drawText(QRectF(anchor, QSizeF()), static_cast<int>(alignment) | Qt::TextDontClip, text);
    }

    void paintAreas(const VideoTiming& timing)
    {
        m_painter.fillRect(m_frame, frameTint(m_text, 22));
        const QColor sync = frameTint(seriesColor(1), 90);
        m_painter.fillRect(QRectF(m_frame.topLeft(), QPointF(m_across.edges[1], m_frame.bottom())), sync);
        m_painter.fillRect(QRectF(m_frame.topLeft(), QPointF(m_frame.right(), m_down.edges[1])), sync);
        const QRectF picture(QPointF(m_across.edges[frameActivePart], m_down.edges[frameActivePart]),
                             QPointF(m_across.edges[frameActivePart + 1], m_down.edges[frameActivePart + 1]));
        m_painter.fillRect(picture, frameTint(seriesColor(0), 80));
        m_painter.setPen(QPen(gridColor(), 1, Qt::DotLine));
        for (int edge = 1; edge < framePartCount; ++edge) {
            m_painter.drawLine(QLineF(m_across.edges[edge], m_frame.top(), m_across.edges[edge],
                                      m_frame.bottom() + 2 * m_line + 6));
            m_painter.drawLine(
                QLineF(m_frame.left(), m_down.edges[edge], m_frame.right() + 3 * m_line, m_down.edges[edge]));
        }
        m_painter.setPen(mutedTextColor());
        m_painter.drawRect(m_frame);
        m_painter.setPen(seriesColor(0));
        m_painter.drawRect(picture);
        write(picture.center(), Qt::AlignCenter,
              fill(FrameDiagram::tr("%1\nin a frame of\n%2"), sizeText(timing.size()),
                   sizeText({timing.horizontal.total(), timing.vertical.total()})),
              m_text);
    }

    void paintLabels()
    {
        const QStringList names{FrameDiagram::tr("Sync"), FrameDiagram::tr("Back"),
                                FrameDiagram::tr("Active"), FrameDiagram::tr("Front")};
        for (int part = 0; part < framePartCount; ++part) {
            if (m_across.counts[part] > 0) {
                write({m_across.middle(part), m_frame.top() - 2}, Qt::AlignHCenter | Qt::AlignBottom,
                      fill("%1\n%2", names[part], m_across.counts[part]), m_text);
            }
            if (m_down.counts[part] > 0) {
                write({m_frame.left() - 6, m_down.middle(part)}, Qt::AlignRight | Qt::AlignVCenter,
                      fill("%1 %2", names[part], m_down.counts[part]), m_text);
            }
        }
    }

    void paintWaveforms()
    {
        const double swing = m_line * 0.6;
        for (int row = 0; row < 2; ++row) {
            const int part = row == 0 ? frameSyncPart : frameActivePart;
            const QColor color = seriesColor(row == 0 ? 1 : 0);
            const double low = m_frame.bottom() + (row + 1) * (m_line + 2);
            const double left = m_frame.right() + (row * 1.5 + 0.6) * m_line;
            QPolygonF upright = m_down.pulse(part, left, left + swing);
            for (QPointF& point : upright)
                point = point.transposed();
            m_painter.setPen(QPen(color, 2, Qt::SolidLine, Qt::FlatCap, Qt::MiterJoin));
            m_painter.drawPolyline(m_across.pulse(part, low, low - swing));
            m_painter.drawPolyline(upright);
            write({m_frame.left() - 10, low - swing / 2}, Qt::AlignRight | Qt::AlignVCenter,
                  row == 0 ? "HSYNC" : "DE", m_text);
            write({left + swing / 2, m_frame.top() - 7}, Qt::AlignHCenter | Qt::AlignBottom,
                  row == 0 ? "VS" : "DE", m_text);
        }
    }

    QPainter m_painter;
    QColor m_text;
    int m_line;
    QRectF m_frame;
    FrameBands m_across;
    FrameBands m_down;
};

} // namespace

FrameDiagram::FrameDiagram(QWidget* parent) : QWidget(parent)
{
    describe(
        this, "frame_diagram", tr("Frame diagram"),
        tr("One frame, in pixel clocks across and lines down; not to scale. HSYNC starts each line, VSYNC "
           "(VS) each frame, and data enable (DE) is high for the picture's pixels."));
    setSizePolicy(QSizePolicy::Expanding, QSizePolicy::Preferred);
}

void FrameDiagram::setTiming(const VideoTiming& timing)
{
    m_timing = timing;
    setAccessibleDescription(summaryOf(timing));
    update();
}

QSize FrameDiagram::sizeHint() const
{
    return QSize(26, 13) * fontMetrics().height();
}

QSize FrameDiagram::minimumSizeHint() const
{
    return QSize(21, 12) * fontMetrics().height();
}

void FrameDiagram::paintEvent(QPaintEvent* /*event*/)
{
    if (!faultOf(m_timing))
        const FramePainter painted(*this, m_timing);
}

} // namespace mb
