#include "device/dlpc34xx/emulator.h"
#include "device/registry.h"
#include "device/transport/cypress_bridge.h"
#include "engine/core/text.h"
#include "engine/workflow/examples.h"
#include "tests/support/test_support.h"

#include "device/procedures.h"
#include "tests/device/documented_device.h"
#include <libusb.h>

namespace {

/// An evaluation board as section 9 of the DLPC3439 reference describes it.
struct FakeBridge {
    mb::dlpc34xx::Dlpc3439Emulator controller;
    QStringList requests;
    std::array<bool, 10> pins{};
    bool grantsBus = true;
    int openResult = 0;
    int pollsBeforeGrant = 2;
    bool failed = false;
    /// How long the controller holds the clock after a write with this opcode, and in which transfer from it.
    std::map<int, std::pair<unsigned, int>> stretchMs;
    std::pair<unsigned, int> comingStretch;
    /// Each side, read then write, stays busy until it is reset.
    std::array<bool, 2> busy{};
    std::optional<int> failingRequest; ///< fails once, and leaves both sides busy
    double transferMs = 0;
    int bulkResult = 0;
    int bytesLeft = 0;

    [[nodiscard]] bool hostHasBus() const { return pins[5] && pins[9] && pollsBeforeGrant <= 0; }
};

FakeBridge* fakeBridge = nullptr;

} // namespace

// These take the place of libusb's own functions in this program, so no real USB device is touched.
// NOLINTBEGIN(readability-inconsistent-declaration-parameter-name)
extern "C" {

int libusb_init(libusb_context** context)
{
    return *context = reinterpret_cast<libusb_context*>(fakeBridge), 0;
}
void libusb_exit(libusb_context*) {}
void libusb_free_device_list(libusb_device**, int) {}
void libusb_free_config_descriptor(libusb_config_descriptor*) {}
void libusb_close(libusb_device_handle*) {}
int libusb_claim_interface(libusb_device_handle*, int)
{
    return 0;
}
int libusb_release_interface(libusb_device_handle*, int)
{
    return 0;
}
int libusb_clear_halt(libusb_device_handle*, unsigned char)
{
    return 0;
}
uint8_t libusb_get_bus_number(libusb_device*)
{
    return 3;
}
int libusb_get_port_numbers(libusb_device*, uint8_t* ports, int)
{
    return *ports = 4, 1;
}
int libusb_get_device_descriptor(libusb_device*, libusb_device_descriptor* descriptor)
{
    return descriptor->idVendor = 0x04B4, 0;
}
int libusb_open(libusb_device*, libusb_device_handle** handle)
{
    return *handle = reinterpret_cast<libusb_device_handle*>(fakeBridge), fakeBridge->openResult;
}

ssize_t libusb_get_device_list(libusb_context*, libusb_device*** list)
{
    static libusb_device* only = nullptr;
    *list = &only;
    return 1;
}

int libusb_get_config_descriptor(libusb_device*, uint8_t, libusb_config_descriptor** descriptor)
{
    static const std::array<libusb_endpoint_descriptor, 3> endpoints{
        {{.bEndpointAddress = 0x01, .bmAttributes = 2},
         {.bEndpointAddress = 0x82, .bmAttributes = 2},
         {.bEndpointAddress = 0x83, .bmAttributes = 3}}};
    static const libusb_interface_descriptor setting{
        .bNumEndpoints = 3, .bInterfaceClass = 0xFF, .bInterfaceSubClass = 3, .endpoint = endpoints.data()};
    static const libusb_interface only{&setting, 1};
    static libusb_config_descriptor configuration{.bNumInterfaces = 1, .interface = &only};
    *descriptor = &configuration;
    return 0;
}

int libusb_control_transfer(libusb_device_handle*, uint8_t type, uint8_t request, uint16_t value,
                            uint16_t index, unsigned char* data, uint16_t length, unsigned)
{
    fakeBridge->requests
        << QString::asprintf("%02X %02X %04X %d", type, request, value, index) +
               (type == 0x40
                    ? QByteArray(reinterpret_cast<char*>(data), length).toHex().prepend(length > 0 ? " " : "")
                    : "");
    if (fakeBridge->failingRequest == request) {
        fakeBridge->failingRequest.reset();
        fakeBridge->busy = {true, true};
        return LIBUSB_ERROR_IO;
    }
    if (request == 0xC8)
        data[0] = fakeBridge->busy.at(value & 1) ? 1 : 0;
    if (request == 0xC9)
        fakeBridge->busy.at(value & 1) = false;
    if (request == 0xBD)
        std::copy_n("CYUS", 4, data);
    if (request == 0xDB)
        fakeBridge->pins.at(value) = index != 0;
    if (request == 0xDA)
        data[1] = fakeBridge->grantsBus && fakeBridge->pins[5] && --fakeBridge->pollsBeforeGrant <= 0 ? 1 : 0;
    return length;
}

int libusb_bulk_transfer(libusb_device_handle*, unsigned char endpoint, unsigned char* data, int length,
                         int* moved, unsigned limitMs)
{
    if (fakeBridge->bulkResult != 0)
        return fakeBridge->bulkResult;
    if (endpoint == 0x01 && fakeBridge->stretchMs.contains(data[0]))
        fakeBridge->comingStretch = fakeBridge->stretchMs[data[0]];
    const unsigned stretchMs = fakeBridge->comingStretch.second-- == 0 ? fakeBridge->comingStretch.first : 0;
    // At 100 kHz, a byte and its acknowledge take 0.09 ms.
    fakeBridge->transferMs = stretchMs + 0.09 * length;
    if (limitMs < fakeBridge->transferMs)
        return LIBUSB_ERROR_TIMEOUT;
    fakeBridge->failed =
        !fakeBridge->hostHasBus() ||
        (endpoint == 0x01 && !fakeBridge->controller.i2cWrite({reinterpret_cast<char*>(data), length}));
    if (endpoint == 0x82)
        std::ranges::copy(fakeBridge->controller.i2cRead(length), data);
    *moved = length;
    return 0;
}

int libusb_interrupt_transfer(libusb_device_handle*, unsigned char, unsigned char* data, int length,
                              int* moved, unsigned limitMs)
{
    if (limitMs < fakeBridge->transferMs)
        return LIBUSB_ERROR_TIMEOUT;
    data[0] = fakeBridge->failed ? 0x05 : 0;
    data[1] = fakeBridge->bytesLeft;
    *moved = length;
    return 0;
}
}
// NOLINTEND(readability-inconsistent-declaration-parameter-name)

namespace mb {

class CypressBridgeTest : public QObject {
    Q_OBJECT

    std::unique_ptr<FakeBridge> m_bridge;

    static std::unique_ptr<DocumentedDevice> open()
    {
        return test::openDocumented("dlpc3439", DeviceUri::parse("usb"));
    }

private slots:
    void init()
    {
        m_bridge = std::make_unique<FakeBridge>();
        fakeBridge = m_bridge.get();
    }

    void cleanup() { fakeBridge = nullptr; }

    void theBusIsTakenUsedAndHandedBack()
    {
        std::unique_ptr<DocumentedDevice> device = open();
        QCOMPARE(device->uri().text(), "usb:3-4");
        QCOMPARE(
            std::exchange(m_bridge->requests, {}),
            (QStringList{"C0 BD 0000 0", "40 C5 0000 0 a0860100300101000000000000000000", "C0 DB 0005 1",
                         "C0 DA 0006 0", "C0 DA 0006 0", "C0 DB 0009 1", "40 C9 0000 0", "40 C9 0001 0"}));
        QCOMPARE(device->get(dlpc34xx::specOf(dlpc34xx::Code::ControllerId), {})["id"], 9);
        QCOMPARE(m_bridge->requests,
                 (QStringList{"C0 C8 0001 0", "40 C6 1B01 1", "C0 C8 0000 0", "40 C7 1B03 1"}));
        const Project project = findExample("dlpc3439").project();
        runOnDevice(*device, assess(project), {});
        QVERIFY(device->differences(project, {}).empty());
        device.reset();
        QVERIFY(!m_bridge->pins[5] && !m_bridge->pins[9]);
    }

    void theLimitGrowsWithTheTransfer()
    {
        QString port;
        const std::unique_ptr<I2cTransport> bus = openCypressBridge(port, 0x1B);
        // 450 ms of stretch and 92 ms of bytes.
        m_bridge->stretchMs[0xE1] = {450, 0};
        QCOMPARE(test::errorOf([&] { bus->write(QByteArray(1025, '\xE1')); }), "");
        m_bridge->stretchMs[0xE1] = {600, 0};
        MB_CONTAINS(test::errorOf([&] { bus->write("\xE1"); }), "failed");
    }

    void theLimitGrowsWithTheCommand()
    {
        const std::unique_ptr<DocumentedDevice> device = open();
        const auto write = [&](dlpc34xx::Code code, const CommandValues& values) {
            return test::errorOf([&] { device->set(dlpc34xx::specOf(code), values, {}); });
        };
        // The clock may be held in the command itself, or in either half of the status read after it.
        for (const int transfer : {0, 1, 2}) {
            m_bridge->stretchMs = {{0x35, {3000, transfer}}, {0x14, {3000, transfer}}};
            QCOMPARE(write(dlpc34xx::Code::ShowSplash, {}), "");
            QCOMPARE(write(dlpc34xx::Code::Freeze, valuesOf("frozen", 0)), "");
            MB_CONTAINS(
                write(dlpc34xx::Code::Orientation, valuesOf("long_axis_flip", 0, "short_axis_flip", 0)),
                "failed");
        }
        m_bridge->stretchMs = {{0xE0, {100'000, 1}}, {0xE1, {2000, 0}}, {0xE3, {2000, 1}}};
        const test::Scratch scratch;
        device->require<FlashWriter>().writeFlash(scratch.write("new.img", "firmware"),
                                                  {{Risk::FlashErase}, false, scratch.path("old.img")}, {});
        QVERIFY(m_bridge->controller.flashBytes().startsWith("firmware"));
    }

    void everyFailureResetsBothSides_data()
    {
        QTest::addColumn<int>("failingRequest");
        QTest::addColumn<int>("bulkResult");
        QTest::addColumn<int>("bytesLeft");
        QTest::addColumn<bool>("busy");
        QTest::newRow("busy") << 0 << 0 << 0 << true;
        QTest::newRow("status") << 0xC8 << 0 << 0 << false;
        QTest::newRow("begin write") << 0xC6 << 0 << 0 << false;
        QTest::newRow("begin read") << 0xC7 << 0 << 0 << false;
        QTest::newRow("stall") << 0 << int{LIBUSB_ERROR_PIPE} << 0 << false;
        QTest::newRow("bytes left") << 0 << 0 << 1 << false;
    }

    void everyFailureResetsBothSides()
    {
        QFETCH(int, failingRequest);
        QFETCH(int, bulkResult);
        QFETCH(int, bytesLeft);
        QFETCH(bool, busy);
        const std::unique_ptr<DocumentedDevice> device = open();
        m_bridge->failingRequest = failingRequest;
        m_bridge->bulkResult = bulkResult;
        m_bridge->bytesLeft = bytesLeft;
        m_bridge->busy = {busy, busy};
        QVERIFY_THROWS_EXCEPTION(LinkError, device->status());
        QCOMPARE(m_bridge->requests.last(2), (QStringList{"40 C9 0000 0", "40 C9 0001 0"}));
        m_bridge->bulkResult = m_bridge->bytesLeft = 0;
        QVERIFY(device->status().running);
    }

    void aFailedResetHidesNothing()
    {
        const std::unique_ptr<DocumentedDevice> device = open();
        m_bridge->controller.setFaults({.silence = QString()});
        m_bridge->failingRequest = 0xC9;
        MB_CONTAINS(test::errorOf([&] { device->status(); }), "does not acknowledge");
        QCOMPARE(m_bridge->requests.back(), "40 C9 0001 0");
        m_bridge->bulkResult = LIBUSB_ERROR_NO_DEVICE;
        MB_CONTAINS(test::errorOf([&] { device->status(); }), "unplugged");
    }

    void failuresAreToldApart()
    {
        m_bridge->controller.setFaults({.silence = QString()});
        MB_CONTAINS(test::errorOf([] { open()->status(); }), "does not acknowledge");
        m_bridge->grantsBus = false;
        MB_CONTAINS(test::errorOf([] { open(); }), "did not hand over");
        QVERIFY(!m_bridge->pins[5]);
        m_bridge->openResult = LIBUSB_ERROR_ACCESS;
        MB_CONTAINS(test::errorOf([] { open(); }), "udev");
    }
};

MB_TEST(CypressBridgeTest)

} // namespace mb

#include "cypress_bridge_test.moc"
