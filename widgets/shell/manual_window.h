#pragma once

#include <QTextBrowser>

namespace mb {

/// The manual, compiled into the program from docs/.
class ManualWindow : public QTextBrowser {
    Q_OBJECT
public:
    explicit ManualWindow(QWidget* parent);

    /// `topic` is the name of a file in docs/ without its ending.
    void showTopic(const QString& topic);

protected:
    void doSetSource(const QUrl& name, QTextDocument::ResourceType type) override;
    QVariant loadResource(int type, const QUrl& name) override;
};

} // namespace mb
