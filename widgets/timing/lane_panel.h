#pragma once

#include "engine/timing/video_limits.h"
#include "widgets/document/document.h"

#include <QWidget>

class QComboBox;
class QLabel;

namespace mb {

/// One clock cycle of an FPD-Link or OpenLDI port: which bit each lane carries when.
class LaneDiagram : public QWidget {
    Q_OBJECT

public:
    explicit LaneDiagram(QWidget* parent = nullptr);

    void setLanes(const std::vector<LvdsLane>& lanes);
    [[nodiscard]] const std::vector<LvdsLane>& lanes() const { return m_lanes; }

    [[nodiscard]] QSize minimumSizeHint() const override;

protected:
    void paintEvent(QPaintEvent* event) override;

private:
    std::vector<LvdsLane> m_lanes;
};

/// The lane diagram, and the choice of mapping where the controller has several.
class LanePanel : public QWidget {
    Q_OBJECT

public:
    explicit LanePanel(Document& document);

private:
    void refresh();

    Document& m_document;
    QComboBox* m_mapping;
    QLabel* m_remark;
    LaneDiagram* m_diagram;
};

} // namespace mb
