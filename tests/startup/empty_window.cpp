#include <QApplication>
#include <QMainWindow>

#include <cstdlib>

namespace {

class EmptyWindow : public QMainWindow {
protected:
    void paintEvent(QPaintEvent* /*event*/) override { std::_Exit(EXIT_SUCCESS); }
};

} // namespace

/// The baseline for the time from start to the first preview frame.
int main(int argc, char** argv)
{
    const QApplication application(argc, argv);
    EmptyWindow window;
    window.resize(1366, 768);
    window.show();
    return QApplication::exec();
}
