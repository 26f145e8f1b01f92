#pragma once

#include "widgets/common/verdict.h"
#include "widgets/document/document.h"

#include <QWidget>

class QComboBox;
class QDoubleSpinBox;
class QSpinBox;

namespace mb {

/// Finds a legal timing for a size and a rate, and makes it the project's.
class SolverPanel : public QWidget {
    Q_OBJECT

public:
    explicit SolverPanel(Document& document);

private:
    void followProject();
    void forgetOutcome();
    void solve();

    Document& m_document;
    QSpinBox* m_width;
    QSpinBox* m_height;
    QDoubleSpinBox* m_rate;
    QComboBox* m_goal;
    QComboBox* m_format;
    VerdictLabel* m_outcome;
    QSize m_followedSize;
    double m_followedRateHz = 0;
    Job m_job;
};

} // namespace mb
