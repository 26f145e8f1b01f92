#include "tests/device/transport/mock_kernel.h"

#include <linux/i2c-dev.h>
#include <linux/spi/spidev.h>
#include <unistd.h>

// GLib has a member of this name.
#pragma push_macro("signals")
#undef signals
#include <umockdev.h>
#pragma pop_macro("signals")

namespace mb::test {
namespace {

QByteArray bytesOf(const UMockdevIoctlData* data)
{
    return {reinterpret_cast<const char*>(data->data), data->data_len};
}

void fillWith(UMockdevIoctlData* data, QByteArray bytes)
{
    umockdev_ioctl_data_update(data, 0, reinterpret_cast<guint8*>(bytes.data()), int(bytes.size()));
}

gboolean handleWrite(UMockdevIoctlBase* /*base*/, UMockdevIoctlClient* client, MockKernel::Node* node)
{
    const QByteArray bytes = bytesOf(umockdev_ioctl_client_get_arg(client));
    const int error = node->write(bytes);
    umockdev_ioctl_client_complete(client, error == 0 ? bytes.size() : -1, error);
    return TRUE;
}

gboolean handleRead(UMockdevIoctlBase* /*base*/, UMockdevIoctlClient* client, MockKernel::Node* node)
{
    UMockdevIoctlData* buffer = umockdev_ioctl_client_get_arg(client);
    const QByteArray bytes = node->read(buffer->data_len);
    fillWith(buffer, bytes);
    umockdev_ioctl_client_complete(client, bytes.isEmpty() ? -1 : bytes.size(), bytes.isEmpty() ? EAGAIN : 0);
    return TRUE;
}

gboolean handleIoctl(UMockdevIoctlBase* /*base*/, UMockdevIoctlClient* client, MockKernel::Node* node)
{
    UMockdevIoctlData* argument = umockdev_ioctl_client_get_arg(client);
    const gulong request = umockdev_ioctl_client_get_request(client);
    if (request == I2C_SLAVE)
        node->i2cAddress = argument->data[0];
    if (request == SPI_IOC_MESSAGE(1)) {
        UMockdevIoctlData* transfer =
            umockdev_ioctl_data_resolve(argument, 0, sizeof(spi_ioc_transfer), nullptr);
        const gsize length = reinterpret_cast<const spi_ioc_transfer*>(transfer->data)->len;
        UMockdevIoctlData* sent =
            umockdev_ioctl_data_resolve(transfer, offsetof(spi_ioc_transfer, tx_buf), length, nullptr);
        UMockdevIoctlData* received =
            umockdev_ioctl_data_resolve(transfer, offsetof(spi_ioc_transfer, rx_buf), length, nullptr);
        fillWith(received, node->spiExchange(bytesOf(sent)));
        for (UMockdevIoctlData* data : {transfer, sent, received})
            g_object_unref(data);
    }
    umockdev_ioctl_client_complete(client, 0, 0);
    return TRUE;
}

} // namespace

struct MockKernel::Testbed {
    UMockdevTestbed* bed = umockdev_testbed_new();
};

MockKernel::MockKernel() : m_testbed(std::make_unique<Testbed>()) {}

MockKernel::~MockKernel()
{
    g_object_unref(m_testbed->bed);
}

MockKernel::Node& MockKernel::attach(const QString& records, const QString& path, Node node)
{
    Node& kept = m_nodes.emplace_back(std::move(node));
    UMockdevIoctlBase* handler = umockdev_ioctl_base_new();
    g_signal_connect(handler, "handle-write", G_CALLBACK(handleWrite), &kept);
    g_signal_connect(handler, "handle-read", G_CALLBACK(handleRead), &kept);
    g_signal_connect(handler, "handle-ioctl", G_CALLBACK(handleIoctl), &kept);
    if (umockdev_testbed_add_from_string(m_testbed->bed, qPrintable(records), nullptr) == 0 ||
        umockdev_testbed_attach_ioctl(m_testbed->bed, qPrintable(path), handler, nullptr) == 0)
        qFatal("umockdev did not take %s", qPrintable(path));
    g_object_unref(handler);
    return kept;
}

void MockKernel::addDlpc350(int number, Node node)
{
    const QString records = QString(R"(P: /devices/usb1/1-%1/1-%1:1.0/0003:0451:6401.000%1/hidraw/hidraw%1
N: hidraw%1
E: DEVNAME=/dev/hidraw%1
E: SUBSYSTEM=hidraw
A: dev=240:%1
L: device=../../../0003:0451:6401.000%1

P: /devices/usb1/1-%1/1-%1:1.0/0003:0451:6401.000%1
E: SUBSYSTEM=hid
E: HID_ID=0003:00000451:00006401
E: HID_NAME=DLPC350
E: HID_UNIQ=LCR2
H: report_descriptor=0600FF0901A101C0

P: /devices/usb1/1-%1/1-%1:1.0
E: SUBSYSTEM=usb
E: DEVTYPE=usb_interface
A: bInterfaceNumber=00

P: /devices/usb1/1-%1
E: SUBSYSTEM=usb
E: DEVTYPE=usb_device
A: idVendor=0451
A: idProduct=6401
A: bcdDevice=0100
)")
                                .arg(number);
    const QString path = "/dev/hidraw" + QString::number(number);
    attach(records, path, std::move(node));
    // hidapi polls before it reads. This byte is never consumed, so the read handler always gets to answer.
    if (::write(umockdev_testbed_get_dev_fd(m_testbed->bed, qPrintable(path)), "\n", 1) != 1)
        qFatal("the mock node cannot be woken");
}

MockKernel::Node& MockKernel::addBusNode(const QString& name, Node node)
{
    return attach(QString("P: /devices/%1\nN: %1\nE: DEVNAME=/dev/%1\nE: SUBSYSTEM=misc\nA: dev=89:%2\n")
                      .arg(name)
                      .arg(m_nodes.size()),
                  "/dev/" + name, std::move(node));
}

CliResult MockKernel::runCli(const QStringList& arguments) const
{
    qputenv("LD_PRELOAD", "libumockdev-preload.so.0");
    CliResult result = test::runCli(arguments);
    qunsetenv("LD_PRELOAD");
    return result;
}

} // namespace mb::test
