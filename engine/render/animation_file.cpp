#include "engine/render/animation_file.h"

#include "engine/core/error.h"
#include "engine/core/files.h"
#include "engine/core/text.h"
#include "engine/render/indexed_colors.h"

#include <QDir>
#include <QSaveFile>
#include <QTemporaryDir>
#include <gif_lib.h>

#include <algorithm>
#include <array>

namespace mb {

class AnimationFile::Writer {
public:
    virtual ~Writer() = default;
    virtual void add(const QImage& frame, std::chrono::milliseconds shownFor) = 0;
    virtual QStringList commit() = 0;
};

namespace {

class GifWriter : public AnimationFile::Writer {
public:
    explicit GifWriter(const QString& path) : m_file(path)
    {
        require(m_file.open(QIODevice::WriteOnly));
        m_gif.reset(EGifOpen(&m_file, &GifWriter::write, nullptr));
        require(m_gif != nullptr);
        EGifSetGifVersion(m_gif.get(), true);
    }

    void add(const QImage& frame, std::chrono::milliseconds shownFor) override
    {
        if (!std::exchange(m_begun, true))
            begin(frame.size());
        putDelay(shownFor);

        QImage indexed = toIndexedColors(frame);
        std::array<GifColorType, 256> colors{};
        std::ranges::transform(indexed.colorTable(), colors.begin(), [](QRgb color) {
            return GifColorType{GifByteType(qRed(color)), GifByteType(qGreen(color)),
                                GifByteType(qBlue(color))};
        });
        const ColorMapObject map{.ColorCount = 256, .BitsPerPixel = 8, .Colors = colors.data()};
        require(EGifPutImageDesc(m_gif.get(), 0, 0, frame.width(), frame.height(), false, &map) == GIF_OK);
        for (int y = 0; y < indexed.height(); ++y)
            require(EGifPutLine(m_gif.get(), indexed.scanLine(y), indexed.width()) == GIF_OK);
    }

    QStringList commit() override
    {
        m_gif.reset();
        require(m_file.flush() && m_file.commit());
        return {m_file.fileName()};
    }

private:
    struct Closer {
        void operator()(GifFileType* gif) const { EGifCloseFile(gif, nullptr); }
    };

    static int write(GifFileType* gif, const GifByteType* bytes, int count)
    {
        auto* file = static_cast<QSaveFile*>(gif->UserData);
        return static_cast<int>(file->write(reinterpret_cast<const char*>(bytes), count));
    }

    void require(bool succeeded) const
    {
        if (!succeeded) {
            throw InputError(m_file.fileName(),
                             fill(Tr::tr("the file cannot be written: %1."), m_file.errorString()));
        }
    }

    void begin(QSize size)
    {
        constexpr int longestSide = 65535;
        if (std::max(size.width(), size.height()) > longestSide)
            throw InputError(m_file.fileName(), fill(Tr::tr("a GIF holds %1 pixels a side."), longestSide));
        constexpr std::array<GifByteType, 3> loopForever{1, 0, 0};
        GifFileType* gif = m_gif.get();
        require(EGifPutScreenDesc(gif, size.width(), size.height(), 8, 0, nullptr) == GIF_OK &&
                EGifPutExtensionLeader(gif, APPLICATION_EXT_FUNC_CODE) == GIF_OK &&
                EGifPutExtensionBlock(gif, 11, "NETSCAPE2.0") == GIF_OK &&
                EGifPutExtensionBlock(gif, loopForever.size(), loopForever.data()) == GIF_OK &&
                EGifPutExtensionTrailer(gif) == GIF_OK);
    }

    void putDelay(std::chrono::milliseconds shownFor)
    {
        const auto hundredths = static_cast<int>(std::clamp<qint64>((shownFor.count() + 5) / 10, 2, 65535));
        const GraphicsControlBlock control{.DisposalMode = DISPOSE_DO_NOT,
                                           .DelayTime = hundredths,
                                           .TransparentColor = NO_TRANSPARENT_COLOR};
        std::array<GifByteType, 4> bytes{};
        EGifGCBToExtension(&control, bytes.data());
        require(EGifPutExtension(m_gif.get(), GRAPHICS_EXT_FUNC_CODE, bytes.size(), bytes.data()) == GIF_OK);
    }

    QSaveFile m_file;
    std::unique_ptr<GifFileType, Closer> m_gif;
    bool m_begun = false;
};

/// Collects the frames in a hidden folder beside their place, from where they can be moved without copying.
class PngFramesWriter : public AnimationFile::Writer {
public:
    PngFramesWriter(const QString& folder, QString stem, const QString& stagingParent)
        : m_folder(folder), m_stem(std::move(stem)), m_staging(stagingParent + "/.frames-XXXXXX")
    {
        if (!m_staging.isValid())
            throw InputError(folder,
                             fill(Tr::tr("frames cannot be written here: %1."), m_staging.errorString()));
    }

    void add(const QImage& frame, std::chrono::milliseconds /*shownFor*/) override
    {
        writeImageFile(m_staging.filePath(frameName(++m_frames)), frame);
    }

    QStringList commit() override
    {
        makeFolder(m_folder.path());
        QStringList paths;
        for (int number = 1; number <= m_frames; ++number) {
            paths << m_folder.filePath(frameName(number));
            QFile::remove(paths.back());
            if (!QFile::rename(m_staging.filePath(frameName(number)), paths.back()))
                throw InputError(paths.back(), Tr::tr("the file cannot be replaced."));
        }
        for (int stale = m_frames + 1; m_folder.remove(frameName(stale));)
            ++stale;
        return paths;
    }

private:
    [[nodiscard]] QString frameName(int number) const
    {
        return m_stem + "-" + QString::number(number).rightJustified(4, u'0') + ".png";
    }

    QDir m_folder;
    QString m_stem;
    QTemporaryDir m_staging;
    int m_frames = 0;
};

std::unique_ptr<AnimationFile::Writer> animationWriterFor(const QString& path)
{
    const QFileInfo file(QDir::cleanPath(path));
    if (file.isDir())
        return std::make_unique<PngFramesWriter>(path, "frame", path);
    const QString ending = fileEnding(path);
    if (ending.isEmpty())
        return std::make_unique<PngFramesWriter>(path, "frame", file.path());
    if (ending == "png")
        return std::make_unique<PngFramesWriter>(file.path(), file.completeBaseName(), file.path());
    if (ending == "gif")
        return std::make_unique<GifWriter>(path);
    throw InputError(path, Tr::tr("an animation is a .gif, numbered .png frames, or a folder for them."));
}

} // namespace

AnimationFile::AnimationFile(const QString& path) : m_path(path), m_writer(animationWriterFor(path)) {}

AnimationFile::~AnimationFile() = default;

void AnimationFile::add(const QImage& frame, std::chrono::milliseconds shownFor)
{
    if (m_frames == mostAnimationFrames)
        throw InputError(m_path, fill(Tr::tr("an animation holds at most %1 frames."), mostAnimationFrames));
    if (m_frames == 0)
        m_size = frame.size();
    if (frame.isNull() || frame.size() != m_size)
        throw InputError(m_path, fill(Tr::tr("frame %1 is empty or differs in size."), m_frames + 1));
    m_writer->add(frame, shownFor);
    ++m_frames;
}

QStringList AnimationFile::commit()
{
    if (m_frames == 0)
        throw InputError(m_path, Tr::tr("there are no frames to write."));
    return m_writer->commit();
}

} // namespace mb
