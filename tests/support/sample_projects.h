#pragma once

#include "engine/project/project.h"

#include <QRandomGenerator>

namespace mb::test {

inline constexpr QSize dlp4500Mirrors{912, 1140};

/// Grayscale8 noise in coarse cells, so that it also compresses.
QImage seededLevels(quint32 seed, QSize size = dlp4500Mirrors);
QImage solidPicture(QRgb color, QSize size = dlp4500Mirrors);

/// Adds a generator's patterns at this depth, each for `exposure` in green.
void addPatterns(Project& project, const QString& kind, const QVariantMap& parameters, int bitDepth,
                 int exposureUs);

/// Random depths, times, flags and triggers, which often break a rule.
Project randomProject(quint32 seed);
/// Applies the findings' fixes until no error is left. False if that does not end.
bool fixErrors(Project& project);

/// A flash image with noise for a bootloader and a program, which hardware accepts and the emulator starts.
QByteArray imageWithProgram(quint32 seed = 3, int pictures = 1);
QByteArray seededBytes(quint32 seed, qsizetype count);

} // namespace mb::test
