#pragma once

#include <QImage>
#include <QStringList>

#include <chrono>
#include <memory>

namespace mb {

inline constexpr int mostAnimationFrames = 20000;

/// An animation on its way to the disk, one frame in memory at a time. Nothing appears under the final
/// name before commit(), and an object destroyed earlier leaves nothing behind. Failures throw InputError.
class AnimationFile {
public:
    /// "talk.gif" gives a GIF that loops. "talk.png" gives talk-0001.png, talk-0002.png and so on beside
    /// it, and a path without an ending gives frame-0001.png and so on in that folder.
    explicit AnimationFile(const QString& path);
    ~AnimationFile();

    /// Every frame has the size of the first. A GIF keeps `shownFor` to the hundredth of a second, and 20 ms
    /// at least, as viewers slow down anything shorter.
    void add(const QImage& frame, std::chrono::milliseconds shownFor);
    /// Returns the files written. Frames left from a longer animation of the same name are removed.
    QStringList commit();

    [[nodiscard]] int frameCount() const { return m_frames; }

    class Writer;

private:
    QString m_path;
    std::unique_ptr<Writer> m_writer;
    QSize m_size;
    int m_frames = 0;
};

} // namespace mb
