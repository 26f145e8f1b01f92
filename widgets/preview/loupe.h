#pragma once

#include <QWidget>

namespace mb {

class MirrorView;

/// The single mirrors around a view's spot, enlarged.
class Loupe : public QWidget {
    Q_OBJECT

public:
    explicit Loupe(const MirrorView& view);

    [[nodiscard]] QSize sizeHint() const override { return {260, 120}; }

protected:
    void paintEvent(QPaintEvent* event) override;

private:
    const MirrorView& m_view;
};

} // namespace mb
