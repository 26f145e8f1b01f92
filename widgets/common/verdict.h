#pragma once

#include "engine/core/finding.h"

#include <QIcon>
#include <QWidget>

class QLabel;

namespace mb {

/// How things stand. It is always shown by icon and word as well as colour.
enum class Verdict { Neutral, Good, Caution, Bad };

Verdict verdictOf(Severity severity);
/// That of the worst finding; Good if there are only notes.
Verdict verdictOf(const Findings& findings);
/// Readable as text on the present palette, light or dark.
QColor verdictColor(Verdict verdict);
QIcon verdictIcon(Verdict verdict);

/// A verdict's icon beside plain text.
class VerdictLabel : public QWidget {
    Q_OBJECT

public:
    explicit VerdictLabel(bool wordWrap = true, QWidget* parent = nullptr);

    void set(Verdict verdict, const QString& text);
    [[nodiscard]] Verdict verdict() const { return m_verdict; }
    [[nodiscard]] QString text() const;

protected:
    void paintEvent(QPaintEvent* event) override;

private:
    QLabel* m_label;
    QString m_text;
    Verdict m_verdict = Verdict::Neutral;
};

} // namespace mb
