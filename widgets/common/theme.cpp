#include "widgets/common/theme.h"

#include <QApplication>
#include <QIconEngine>
#include <QPainter>
#include <QPixmapCache>
#include <QProxyStyle>
#include <QStyleOption>
#include <QSvgRenderer>

namespace mb {
namespace {

class TintedIconEngine : public QIconEngine {
public:
    TintedIconEngine(QString name, std::function<QColor()> color)
        : m_name(std::move(name)), m_color(std::move(color))
    {
    }

    [[nodiscard]] QIconEngine* clone() const override { return new TintedIconEngine(m_name, m_color); }

    void paint(QPainter* painter, const QRect& rect, QIcon::Mode mode, QIcon::State state) override
    {
        painter->drawPixmap(rect, pixmap(rect.size() * painter->device()->devicePixelRatioF(), mode, state));
    }

    QPixmap pixmap(const QSize& size, QIcon::Mode mode, QIcon::State /*state*/) override
    {
        const QColor color = colorFor(mode);
        const QString key = QString("%1 %2 %3").arg(m_name, color.name()).arg(size.width());
        QPixmap drawn;
        if (QPixmapCache::find(key, &drawn) || size.isEmpty())
            return drawn;
        drawn = QPixmap(size);
        drawn.fill(Qt::transparent);
        QPainter painter(&drawn);
        QSvgRenderer(":/icons/" + m_name + ".svg").render(&painter);
        painter.setCompositionMode(QPainter::CompositionMode_SourceIn);
        painter.fillRect(drawn.rect(), color);
        painter.end();
        QPixmapCache::insert(key, drawn);
        return drawn;
    }

private:
    [[nodiscard]] QColor colorFor(QIcon::Mode mode) const
    {
        const QPalette palette = QApplication::palette();
        if (mode == QIcon::Disabled)
            return palette.color(QPalette::Disabled, QPalette::Text);
        if (mode == QIcon::Selected)
            return palette.color(QPalette::HighlightedText);
        return m_color ? m_color() : palette.color(QPalette::Text);
    }

    QString m_name;
    std::function<QColor()> m_color;
};

class WorkbenchStyle : public QProxyStyle {
public:
    /// Qt's own overflow icon is black, and loading it loads every image plug-in during start-up.
    QIcon standardIcon(StandardPixmap icon, const QStyleOption* option, const QWidget* widget) const override
    {
        return icon == SP_ToolBarHorizontalExtensionButton ? themedIcon("more")
                                                           : QProxyStyle::standardIcon(icon, option, widget);
    }

    /// Fusion outlines a check box in a darker window colour, which vanishes on a dark palette.
    void drawPrimitive(PrimitiveElement element, const QStyleOption* option, QPainter* painter,
                       const QWidget* widget) const override
    {
        QProxyStyle::drawPrimitive(element, option, painter, widget);
        if (element != PE_IndicatorCheckBox || !isDarkTheme())
            return;
        painter->save();
        painter->setPen(option->state.testFlag(State_Enabled) ? mutedTextColor().darker(140) : gridColor());
        painter->setBrush(Qt::NoBrush);
        painter->drawRect(option->rect.adjusted(0, 0, -1, -1));
        painter->restore();
    }
};

QColor between(const QColor& from, const QColor& to, float part)
{
    const auto mix = [part](float a, float b) { return a + (b - a) * part; };
    return QColor::fromRgbF(mix(from.redF(), to.redF()), mix(from.greenF(), to.greenF()),
                            mix(from.blueF(), to.blueF()));
}

QPalette paletteOf(QRgb window, QRgb base, QRgb text)
{
    QPalette palette{QColor(window), QColor(window)};
    palette.setColor(QPalette::Base, base);
    palette.setColor(QPalette::AlternateBase, between(base, text, 0.04F));
    palette.setColor(QPalette::Highlight, QColor(0x2F6FB3));
    palette.setColor(QPalette::HighlightedText, Qt::white);
    palette.setColor(QPalette::Link, between(QColor(0x2F86E0), text, 0.2F));
    palette.setColor(QPalette::PlaceholderText, between(base, text, 0.62F));
    for (const auto role : {QPalette::WindowText, QPalette::Text, QPalette::ButtonText}) {
        palette.setColor(role, text);
        palette.setColor(QPalette::Disabled, role, between(window, text, 0.4F));
    }
    return palette;
}

} // namespace

void installStyle()
{
    QApplication::setStyle(new WorkbenchStyle);
}

void applyTheme(Theme theme)
{
    if (theme == Theme::System)
        QApplication::setPalette(QPalette());
    else if (theme == Theme::Light)
        QApplication::setPalette(paletteOf(0xF2F3F5, 0xFFFFFF, 0x1B1E23));
    else
        QApplication::setPalette(paletteOf(0x2B2E34, 0x1E2025, 0xE4E6EA));
}

bool isDarkTheme()
{
    return QApplication::palette().color(QPalette::Window).lightness() < 128;
}

QColor mutedTextColor()
{
    return between(QApplication::palette().color(QPalette::Window),
                   QApplication::palette().color(QPalette::Text), 0.66F);
}

QColor gridColor()
{
    return between(QApplication::palette().color(QPalette::Base),
                   QApplication::palette().color(QPalette::Text), 0.16F);
}

QColor seriesColor(int index)
{
    // Okabe and Ito's palette.
    constexpr std::array<QRgb, 6> colors{0x0072B2, 0xE69F00, 0x009E73, 0xCC79A7, 0xD55E00, 0x56B4E9};
    const QColor color(colors.at(static_cast<std::size_t>(index) % colors.size()));
    return isDarkTheme() ? between(color, Qt::white, 0.2F) : color;
}

QColor ledColor(LedSet leds)
{
    constexpr std::array<QRgb, 8> colors{0x70757D, 0xE0453A, 0x2FA84F, 0xD9B212,
                                         0x3B76E8, 0xC850C8, 0x22B5C4, 0xB8BCC4};
    return {colors.at(ledMask(leds))};
}

QIcon themedIcon(const QString& name, std::function<QColor()> color)
{
    return QIcon(new TintedIconEngine(name, std::move(color)));
}

} // namespace mb
