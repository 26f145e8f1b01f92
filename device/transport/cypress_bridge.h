#pragma once

#include "device/transport/transport.h"

#include <QStringList>

namespace mb {

/// The USB ports ("1-2.4") of the Cypress bridges that have an I2C interface. Nothing is sent to them.
QStringList listCypressBridges();

/// Takes the evaluation board's I2C bus from its microcontroller, and hands it back on destruction.
/// With an empty `port` there must be only one bridge; it is filled in. Throws LinkError.
std::unique_ptr<I2cTransport> openCypressBridge(QString& port, int address);

} // namespace mb
