#pragma once

#include "widgets/common/verdict.h"

#include <QTimer>
#include <QWidget>

#include <functional>
#include <vector>

class QBoxLayout;

namespace mb {

/// A line across the top of the window with the outcome of something the user did. Good news leaves by
/// itself; bad news and offers stay until they are dismissed.
class NoticeBanner : public QWidget {
    Q_OBJECT
public:
    /// A button, which hides the banner and then runs `action`.
    struct Choice {
        QString name;
        QString text;
        std::function<void()> action;
    };

    explicit NoticeBanner(QWidget* parent = nullptr);

    void post(Verdict verdict, const QString& text);
    void offer(Verdict verdict, const QString& text, const std::vector<Choice>& choices);

protected:
    void paintEvent(QPaintEvent* event) override;

private:
    VerdictLabel* m_label;
    QBoxLayout* m_choices;
    QTimer m_lifetime;
};

} // namespace mb
