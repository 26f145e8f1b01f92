#include "device/transport/cypress_bridge.h"

#include "engine/core/text.h"

#include <libusb.h>

#include <span>

namespace mb {
namespace {

using UsbContext = std::unique_ptr<libusb_context, decltype(&libusb_exit)>;
using UsbHandle = std::unique_ptr<libusb_device_handle, decltype(&libusb_close)>;

struct BridgeInterface {
    QString port;
    int number = 0;
    unsigned char bulkOut = 0;
    unsigned char bulkIn = 0;
    unsigned char interruptIn = 0;
};

UsbContext openUsbContext()
{
    libusb_context* context = nullptr;
    return {libusb_init(&context) == 0 ? context : nullptr, libusb_exit};
}

QString usbPortOf(libusb_device* device)
{
    std::array<std::uint8_t, 8> numbers{};
    QStringList hops;
    for (int hop = 0, count = libusb_get_port_numbers(device, numbers.data(), numbers.size()); hop < count;
         ++hop)
        hops << toText(numbers.at(hop));
    return toText(libusb_get_bus_number(device)) + u'-' + hops.join(u'.');
}

/// The boards' product id is not known, so a bridge is told by its maker and its interface class.
std::optional<BridgeInterface> bridgeInterfaceOf(libusb_device* device)
{
    constexpr int cypressVendor = 0x04B4;
    constexpr int i2cSubclass = 0x03;
    libusb_device_descriptor identity{};
    libusb_config_descriptor* configuration = nullptr;
    if (libusb_get_device_descriptor(device, &identity) != 0 || identity.idVendor != cypressVendor ||
        libusb_get_config_descriptor(device, 0, &configuration) != 0)
        return std::nullopt;
    std::optional<BridgeInterface> bridge;
    for (const libusb_interface& usbInterface :
         std::span(configuration->interface, configuration->bNumInterfaces)) {
        const libusb_interface_descriptor& setting = *usbInterface.altsetting;
        if (bridge || setting.bInterfaceClass != LIBUSB_CLASS_VENDOR_SPEC ||
            setting.bInterfaceSubClass != i2cSubclass)
            continue;
        bridge = BridgeInterface{usbPortOf(device), setting.bInterfaceNumber};
        for (const libusb_endpoint_descriptor& endpoint :
             std::span(setting.endpoint, setting.bNumEndpoints)) {
            const bool isBulk =
                (endpoint.bmAttributes & LIBUSB_TRANSFER_TYPE_MASK) == LIBUSB_TRANSFER_TYPE_BULK;
            const bool isIn = (endpoint.bEndpointAddress & LIBUSB_ENDPOINT_IN) != 0;
            (!isBulk ? bridge->interruptIn
             : isIn  ? bridge->bulkIn
                     : bridge->bulkOut) = endpoint.bEndpointAddress;
        }
    }
    libusb_free_config_descriptor(configuration);
    return bridge;
}

void forEachBridge(libusb_context* context,
                   const std::function<void(libusb_device*, const BridgeInterface&)>& visit)
{
    libusb_device** devices = nullptr;
    const auto count = context == nullptr ? 0 : libusb_get_device_list(context, &devices);
    for (int index = 0; index < count; ++index) {
        if (const auto bridge = bridgeInterfaceOf(devices[index]))
            visit(devices[index], *bridge);
    }
    if (devices != nullptr)
        libusb_free_device_list(devices, 1);
}

class CypressBridge : public I2cTransport {
public:
    CypressBridge(const QString& port, int address) : m_address(address)
    {
        int usbStatus = LIBUSB_ERROR_NO_DEVICE;
        forEachBridge(m_context.get(), [&](libusb_device* device, const BridgeInterface& bridge) {
            libusb_device_handle* handle = nullptr;
            if (bridge.port != port)
                return;
            usbStatus = libusb_open(device, &handle);
            m_handle.reset(handle);
            m_interface = bridge;
        });
        if (usbStatus == 0)
            usbStatus = libusb_claim_interface(m_handle.get(), m_interface.number);
        if (usbStatus != 0)
            throw openFailure("usb:" + port, usbStatus == LIBUSB_ERROR_ACCESS ? EACCES
                                             : usbStatus == LIBUSB_ERROR_BUSY ? EBUSY
                                                                              : ENOENT);
        if (ask(Signature, 0, 0, 4) != "CYUS")
            throw LinkError(LinkFailure::Garbled,
                            fill(Tr::tr("The bridge at %1 is not running its application."), name()));
    }

    Q_DISABLE_COPY_MOVE(CypressBridge)

    ~CypressBridge() override
    {
        // Nothing can be done about a failure here: the board has then gone.
        for (const int pin : {requestPin, enablePin}) {
            if (m_askedForBus)
                libusb_control_transfer(m_handle.get(), vendorIn, SetGpio, pin, 0, nullptr, 0, timeLimitMs);
        }
        libusb_release_interface(m_handle.get(), m_interface.number);
    }

    /// The board's microcontroller is the master until it is asked, and every transfer would get a NAK.
    void takeBus()
    {
        // 100 kHz, own address 0x30, most significant bit first, master.
        tell(SetConfiguration, block(), 0, QByteArray::fromHex("a0860100300101").leftJustified(16, '\0'));
        m_askedForBus = true;
        ask(SetGpio, requestPin, 1, 0);
        if (!poll(std::chrono::seconds(5),
                  [this] { return ask(GetGpio, grantPin, 0, 2) == QByteArray("\0\1", 2); }))
            throw LinkError(LinkFailure::Busy,
                            fill(Tr::tr("The board at %1 did not hand over its I2C bus."), name()));
        ask(SetGpio, enablePin, 1, 0);
        require(resetBothSides(), 0);
    }

    void write(const QByteArray& bytes) override { transfer(true, bytes); }
    QByteArray read(qsizetype count) override { return transfer(false, QByteArray(count, 0)); }
    void allowClockStretch(Milliseconds time) override { m_stretch = time; }
    bool isPresent() override { return listCypressBridges().contains(m_interface.port); }

private:
    enum Request {
        Signature = 0xBD,
        SetConfiguration = 0xC5,
        BeginWrite,
        BeginRead,
        Status,
        Reset,
        GetGpio = 0xDA,
        SetGpio
    };
    static constexpr int vendorIn = 0xC0;
    static constexpr int vendorOut = 0x40;
    static constexpr int requestPin = 5;
    static constexpr int grantPin = 6;
    static constexpr int enablePin = 9;
    static constexpr int timeLimitMs = 500;
    static constexpr int clockKilohertz = 100;

    [[nodiscard]] QString name() const { return "usb:" + m_interface.port; }
    [[nodiscard]] int block() const { return m_interface.number == 0 ? 0 : 0x8000; }

    void require(int transferred, qsizetype wanted) const
    {
        if (transferred == LIBUSB_ERROR_NO_DEVICE)
            throw unpluggedFailure(name());
        if (transferred != wanted)
            throw LinkError(LinkFailure::TimedOut,
                            fill(Tr::tr("The USB bridge at %1 did not answer as it should."), name()));
    }

    QByteArray control(int type, Request request, int value, int index, QByteArray data)
    {
        require(libusb_control_transfer(m_handle.get(), type, request, value, index,
                                        reinterpret_cast<unsigned char*>(data.data()), data.size(),
                                        timeLimitMs),
                data.size());
        return data;
    }

    QByteArray ask(Request request, int value, int index, int count)
    {
        return control(vendorIn, request, value, index, QByteArray(count, 0));
    }
    void tell(Request request, int value, int index, const QByteArray& data = {})
    {
        control(vendorOut, request, value, index, data);
    }

    /// Returns libusb's result.
    int resetBothSides()
    {
        // The second side is reset even if the first fails.
        const auto reset = [this](int side) {
            return libusb_control_transfer(m_handle.get(), vendorOut, Reset, block() | side, 0, nullptr, 0,
                                           timeLimitMs);
        };
        const int readSide = reset(0);
        const int writeSide = reset(1);
        return readSide != 0 ? readSide : writeSide;
    }

    /// A byte takes nine clocks with its acknowledge, and the address is one more byte.
    [[nodiscard]] Milliseconds transferLimit(qsizetype bytes) const
    {
        return Milliseconds(timeLimitMs + 9 * (bytes + 1) / clockKilohertz) + m_stretch;
    }

    QByteArray transfer(bool writes, QByteArray data)
    {
        try {
            begin(writes, data.size());
            finish(writes, data);
            return data;
        } catch (const LinkError&) {
            // Without a reset, the next transfer would meet the same state.
            if (resetBothSides() == LIBUSB_ERROR_NO_DEVICE)
                throw unpluggedFailure(name());
            throw;
        }
    }

    unsigned char statusFlags(bool writes) { return ask(Status, block() | (writes ? 1 : 0), 0, 3).front(); }

    void begin(bool writes, qsizetype bytes)
    {
        if (!poll(transferLimit(0), [&] { return (statusFlags(writes) & 1) == 0; }))
            throw LinkError(LinkFailure::Busy, fill(Tr::tr("The I2C bus behind %1 stays busy."), name()));
        constexpr int stop = 1;
        constexpr int nakLastByte = 2;
        tell(writes ? BeginWrite : BeginRead, block() | m_address << 8 | stop | (writes ? 0 : nakLastByte),
             int(bytes));
    }

    void finish(bool writes, QByteArray& data)
    {
        const auto limitMs = static_cast<unsigned>(transferLimit(data.size()).count());
        const unsigned char endpoint = writes ? m_interface.bulkOut : m_interface.bulkIn;
        int moved = 0;
        int usbStatus =
            libusb_bulk_transfer(m_handle.get(), endpoint, reinterpret_cast<unsigned char*>(data.data()),
                                 int(data.size()), &moved, limitMs);
        // Flags, then the number of bytes that are left.
        std::array<unsigned char, 3> outcome{};
        int outcomeBytes = 0;
        if (usbStatus == LIBUSB_ERROR_PIPE) {
            libusb_clear_halt(m_handle.get(), endpoint);
            outcome[0] = statusFlags(writes);
        } else if (usbStatus == 0) {
            usbStatus = libusb_interrupt_transfer(m_handle.get(), m_interface.interruptIn, outcome.data(),
                                                  outcome.size(), &outcomeBytes, limitMs);
        }
        constexpr int failedBit = 0x01;
        constexpr int nakBit = 0x04;
        const bool isWhole =
            moved == data.size() && outcomeBytes == std::ssize(outcome) && outcome[1] == 0 && outcome[2] == 0;
        if (usbStatus == 0 && isWhole && (outcome[0] & failedBit) == 0)
            return;
        if (usbStatus == LIBUSB_ERROR_NO_DEVICE)
            throw unpluggedFailure(name());
        if ((outcome[0] & nakBit) != 0)
            throw LinkError(
                LinkFailure::Absent,
                fill(Tr::tr("The controller behind %1 does not acknowledge. Is the board switched on?"),
                     name()));
        throw LinkError(LinkFailure::TimedOut, fill(Tr::tr("An I2C transfer through %1 failed."), name()));
    }

    UsbContext m_context = openUsbContext();
    UsbHandle m_handle{nullptr, libusb_close};
    BridgeInterface m_interface;
    int m_address;
    Milliseconds m_stretch{0};
    bool m_askedForBus = false;
};

} // namespace

QStringList listCypressBridges()
{
    QStringList ports;
    forEachBridge(openUsbContext().get(),
                  [&](libusb_device*, const BridgeInterface& bridge) { ports << bridge.port; });
    return ports;
}

std::unique_ptr<I2cTransport> openCypressBridge(QString& port, int address)
{
    if (port.isEmpty()) {
        const QStringList ports = listCypressBridges();
        if (ports.isEmpty())
            throw LinkError(LinkFailure::Absent,
                            Tr::tr("No Cypress USB bridge was found. Check the cable and the power."));
        if (ports.size() > 1)
            throw LinkError(LinkFailure::Busy, fill(Tr::tr("There are several bridges. Name one: usb:%1."),
                                                    ports.join(", usb:")));
        port = ports.front();
    }
    auto bridge = std::make_unique<CypressBridge>(port, address);
    bridge->takeBus();
    return bridge;
}

} // namespace mb
