#pragma once

#include "tests/support/test_support.h"

#include <list>

namespace mb::test {

/// A /dev and /sys of umockdev's, in which the command line opens nodes that these functions answer.
class MockKernel {
public:
    struct Node {
        /// Returns the errno of the call, or 0.
        std::function<int(const QByteArray& bytes)> write;
        /// Empty if there is nothing to read yet.
        std::function<QByteArray(qsizetype count)> read;
        std::function<QByteArray(const QByteArray& sent)> spiExchange;
        int i2cAddress = 0; ///< as the program last set it
    };

    MockKernel();
    Q_DISABLE_COPY_MOVE(MockKernel)
    ~MockKernel();

    /// /dev/hidrawN below a USB device at port 1-N.
    void addDlpc350(int number, Node node);
    /// `name` is "i2c-1" or "spidev0.0".
    Node& addBusNode(const QString& name, Node node);

    [[nodiscard]] CliResult runCli(const QStringList& arguments) const;

private:
    Node& attach(const QString& records, const QString& path, Node node);

    struct Testbed;
    std::unique_ptr<Testbed> m_testbed;
    std::list<Node> m_nodes;
};

} // namespace mb::test
