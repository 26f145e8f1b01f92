#pragma once

#include <QFrame>
#include <QStringList>
#include <vector>

namespace mb {

class DeviceMatch;
class TextTable;
class VerdictLabel;

/// A table of what is on the device beside what is in the project. Long texts wrap.
TextTable* createSideBySideTable();
/// The rows for such a table: the first few hundred differences.
std::vector<QStringList> differenceRows(const DeviceMatch& match);

/// The list that drops down from the device strip, and follows the comparison while it is open.
class DifferencesPopup : public QFrame {
    Q_OBJECT

public:
    DifferencesPopup(const DeviceMatch& match, QWidget* anchor);

    void open();

private:
    void refresh();

    const DeviceMatch& m_match;
    VerdictLabel* m_summary;
    TextTable* m_table;
};

} // namespace mb
