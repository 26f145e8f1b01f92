#pragma once

#include <QImage>

#include <array>

namespace mb::dlpc34xx {

/// A test pattern of the DLPC3439, in the terms of its command.
struct TestPicture {
    enum Kind {
        Solid,
        HorizontalRamp,
        VerticalRamp,
        HorizontalLines,
        DiagonalLines,
        VerticalLines,
        Grid,
        Checkerboard,
        ColorBars
    };

    int kind = ColorBars;
    bool border = false;
    int foreground = 7;
    int background = 0;
    std::array<int, 4> parameters{}; ///< the command's bytes 2 to 5

    /// White on black, with spacings that can be seen.
    static TestPicture plain(int kind);
    /// The command has only as many bytes as the pattern needs.
    [[nodiscard]] int commandBytes() const;
    /// The order of the colour bars is not published, so it is ours.
    [[nodiscard]] QImage draw(QSize size) const;

    bool operator==(const TestPicture&) const = default;
};

/// The controller's colour numbers, from 0 for black to 7 for white.
QRgb numberedColor(int number);

} // namespace mb::dlpc34xx
