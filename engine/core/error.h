#pragma once

#include <QString>

#include <stdexcept>

namespace mb {

/// A failure whose message is written for the user.
class Error : public std::runtime_error {
public:
    explicit Error(const QString& message) : std::runtime_error(message.toStdString()) {}

    [[nodiscard]] QString message() const { return QString::fromUtf8(what()); }
};

/// A file or value that cannot be used. The command line exits with status 2.
class InputError : public Error {
public:
    using Error::Error;
    InputError(const QString& file, const QString& cause) : Error(file + ": " + cause) {}
    /// `place` is where to look: "line 12", "offset 0x20000", "sequence.entries[3]".
    InputError(const QString& file, const QString& place, const QString& cause)
        : Error(file + ", " + place + ": " + cause)
    {
    }
};

/// An action refused because the setup breaks a rule. The command line exits with status 1.
class RuleError : public Error {
public:
    using Error::Error;
};

/// A device that is absent, silent or unwilling. The command line exits with status 3.
class DeviceError : public Error {
public:
    using Error::Error;
};

} // namespace mb
