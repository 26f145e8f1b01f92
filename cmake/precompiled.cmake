# Qt's headers take longer to parse than most of our files take to compile.
set(MIRRORBENCH_CORE_HEADERS
    <algorithm> <array> <chrono> <cmath> <functional> <map> <memory> <optional> <span> <variant> <vector>
    <QCoreApplication> <QDir> <QFileInfo> <QImage> <QJsonArray> <QJsonObject> <QRegularExpression>)
set(MIRRORBENCH_WIDGET_HEADERS ${MIRRORBENCH_CORE_HEADERS}
    <QAction> <QApplication> <QBoxLayout> <QCheckBox> <QComboBox> <QFormLayout> <QGroupBox> <QHeaderView>
    <QLabel> <QLineEdit> <QMenu> <QPainter> <QPushButton> <QSpinBox> <QTableWidget> <QTimer> <QToolButton>)
