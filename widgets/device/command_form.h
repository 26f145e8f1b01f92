#pragma once

#include "widgets/device/device_session.h"

#include <QGroupBox>

class QFormLayout;
class QLabel;
class QLineEdit;

namespace mb {

/// The fields of one command with Read and Write, built from its description.
class CommandForm : public QGroupBox {
    Q_OBJECT

public:
    CommandForm(const CommandSpec& command, Workbench& workbench, DeviceSession& session);

    /// Whether reading needs no choice of the user's and changes nothing.
    [[nodiscard]] bool readsPlainly() const;
    void read();

private:
    struct Control {
        std::function<std::uint32_t()> get;
        std::function<void(std::uint32_t)> set;
    };

    void addField(const CommandField& field);
    /// Throws InputError for data that is not hexadecimal.
    [[nodiscard]] CommandValues valuesFor(const PayloadLayout& layout) const;
    void write();
    void showReply(const CommandValues& values);

    const CommandSpec& m_command;
    Workbench& m_workbench;
    DeviceSession& m_session;
    QFormLayout* m_rows;
    std::map<QString, Control> m_controls;
    QLineEdit* m_data = nullptr;
    QLabel* m_reply;
};

/// A list of the driver's command groups beside the forms of the chosen one.
QWidget* createCommandsTab(Workbench& workbench, DeviceSession& session);

} // namespace mb
