#pragma once

#include "widgets/common/verdict.h"

#include <QTimer>
#include <QWidget>

#include <functional>

class QPushButton;

namespace mb {

/// A line across the top of the window with the outcome of something the user did. Good news leaves by
/// itself; bad news and offers stay until they are dismissed.
class NoticeBanner : public QWidget {
    Q_OBJECT
public:
    explicit NoticeBanner(QWidget* parent = nullptr);

    void post(Verdict verdict, const QString& text);
    /// With a button that runs `action`.
    void offer(Verdict verdict, const QString& text, const QString& actionText, std::function<void()> action);

protected:
    void paintEvent(QPaintEvent* event) override;

private:
    VerdictLabel* m_label;
    QPushButton* m_button;
    std::function<void()> m_action;
    QTimer m_lifetime;
};

} // namespace mb
