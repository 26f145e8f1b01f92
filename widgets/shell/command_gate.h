#pragma once

#include <QObject>

class QKeyEvent;
class QMainWindow;

namespace mb {

/// Stands before every command of a window, whether it comes by shortcut, menu, button or drop: what is typed
/// in a field counts first, and no field swallows a shortcut of the menus.
class CommandGate : public QObject {
    Q_OBJECT
public:
    explicit CommandGate(QMainWindow* window);

protected:
    bool eventFilter(QObject* receiver, QEvent* event) override;

private:
    [[nodiscard]] bool startsCommand(QObject* receiver, const QEvent& event) const;
    [[nodiscard]] bool belongsToMenus(const QKeyEvent& keys) const;
    void watchField(QWidget* field);
    void forgetCommittedTyping();

    QMainWindow* m_window;
};

} // namespace mb
