#pragma once

#include <QObject>
#include <QStringList>

namespace mb::test {

/// Answers the modal dialogs that appear while it lives, in order: a path for a file dialog, the text of a
/// button for a message box. A dialog for which no answer is left is cancelled.
class DialogAnswers : public QObject {
public:
    explicit DialogAnswers(QStringList answers);

    [[nodiscard]] bool allGiven() const { return m_answers.isEmpty(); }
    /// What the message boxes said.
    [[nodiscard]] QString questions() const { return m_questions; }

protected:
    void timerEvent(QTimerEvent* event) override;

private:
    QStringList m_answers;
    QString m_questions;
};

} // namespace mb::test
