#pragma once

#include "engine/render/array_image.h"

#include <QVariantAnimation>
#include <QWidget>

#include <optional>

namespace mb {

/// A mirror array in its true geometry, with zoom, pan, hover and a scale bar. It shows what it is given.
class MirrorView : public QWidget {
    Q_OBJECT

public:
    explicit MirrorView(QWidget* parent = nullptr);

    /// Another size of array brings back the whole view; another row offset keeps the place.
    void setLattice(const Lattice& lattice, int borderMirrors = 0);
    void setContent(const MirrorContent& content, MirrorFinish finish = MirrorFinish::Tilted);
    /// A sentence over the array that says why there is nothing to see; empty for none.
    void setMessage(const QString& message);

    [[nodiscard]] const Lattice& lattice() const { return m_lattice; }
    [[nodiscard]] const MirrorContent& content() const { return m_content; }
    [[nodiscard]] const QString& message() const { return m_message; }
    /// In the widget's own coordinates.
    [[nodiscard]] Viewport viewport() const;
    [[nodiscard]] bool showsWholeArray() const { return m_place.zoom <= 1; }
    /// The mirror under the pointer, or else the marked one. It can be a mirror of the border.
    [[nodiscard]] std::optional<QPoint> currentMirror() const;
    /// Where a loupe looks: the current mirror, or the last one while it is in view. Otherwise the middle of
    /// the view or, with the whole array in view, the pattern's edge that is nearest to that.
    [[nodiscard]] QPoint spot() const;
    [[nodiscard]] const ArrayStyle& arrayStyle() const { return m_style; }
    /// What is in view, for a picture of this width, or a narrower one where the mirrors would be too large.
    [[nodiscard]] Framing framing(int widthPx) const;
    /// Such a picture, with a scale bar.
    [[nodiscard]] QImage snapshot(int widthPx = 1920) const;

    // These glide to their place while the widget is visible, and jump there otherwise.
    void showWholeArray();
    /// Comes close to the mirror and marks it.
    void goToMirror(QPoint mirror);
    void zoomBy(double factor);

    [[nodiscard]] QSize sizeHint() const override { return {480, 300}; }

signals:
    void contentChanged();
    void currentMirrorChanged();
    void viewportChanged();
    void painted();

protected:
    bool event(QEvent* event) override;
    void paintEvent(QPaintEvent* event) override;
    void resizeEvent(QResizeEvent* event) override;
    void wheelEvent(QWheelEvent* event) override;
    void mousePressEvent(QMouseEvent* event) override;
    void mouseMoveEvent(QMouseEvent* event) override;
    void mouseReleaseEvent(QMouseEvent* event) override;
    void mouseDoubleClickEvent(QMouseEvent* event) override;
    void keyPressEvent(QKeyEvent* event) override;

private:
    /// Where the view is, in terms that outlast a change of its size.
    struct Place {
        QPointF centreUm;
        double zoom = 1; ///< 1 holds the whole array
    };

    [[nodiscard]] QRectF wholeAreaUm() const;
    [[nodiscard]] double wholeScale() const;
    [[nodiscard]] double closestZoom() const;
    [[nodiscard]] Place confined(Place place) const;
    [[nodiscard]] Place zoomedAbout(QPointF anchor, double zoom) const;
    [[nodiscard]] Place destination() const;
    [[nodiscard]] std::optional<QPoint> mirrorUnder(QPointF position) const;
    void setPlace(const Place& place);
    void jumpTo(const Place& place);
    void glideTo(const Place& place, int milliseconds);
    void moveMark(QPoint step);
    void announceCurrentMirror();
    void renderIfStale();

    Lattice m_lattice;
    MirrorContent m_content;
    ArrayStyle m_style;
    QString m_message;
    QImage m_frame;
    bool m_stale = true;

    Place m_place;
    Place m_glideStart;
    Place m_glideEnd;
    QVariantAnimation m_glide;

    std::optional<QPointF> m_pointer;
    std::optional<QPointF> m_pressedAt;
    bool m_dragging = false;
    std::optional<QPoint> m_marked;
    std::optional<QPoint> m_announced;
    std::optional<QPoint> m_lastCurrent;
};

} // namespace mb
