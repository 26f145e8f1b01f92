#pragma once

#include <QAbstractSlider>

namespace mb {

class ScenePlayer;

/// One pass of the player's sequence as bars in the LEDs' colours, true to time. Its value is the step.
class Scrubber : public QAbstractSlider {
    Q_OBJECT

public:
    explicit Scrubber(ScenePlayer& player);

    [[nodiscard]] QSize sizeHint() const override { return {200, 26}; }

protected:
    void paintEvent(QPaintEvent* event) override;
    void mousePressEvent(QMouseEvent* event) override;
    void mouseMoveEvent(QMouseEvent* event) override;

private:
    [[nodiscard]] QRectF track() const;
    void follow();

    ScenePlayer& m_player;
};

} // namespace mb
