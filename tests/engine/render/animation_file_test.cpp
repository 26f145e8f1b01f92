#include "engine/render/animation_file.h"
#include "engine/render/indexed_colors.h"
#include "tests/support/test_support.h"

#include <QDir>
#include <QImageReader>

namespace mb {
namespace {

using namespace std::chrono_literals;

QImage animationRamp(int blue)
{
    QImage image(256, 9, QImage::Format_RGB32);
    for (int index = 0; index < 256 * 9; ++index)
        image.setPixel(index % 256, index / 256, qRgb(index % 256, 255 - index % 256, blue));
    return image;
}

QStringList everythingIn(const QString& folder)
{
    return QDir(folder).entryList(QDir::AllEntries | QDir::Hidden | QDir::NoDotAndDotDot);
}

QStringList writeRamps(const QString& path, int frames)
{
    AnimationFile file(path);
    for (int frame = 0; frame < frames; ++frame)
        file.add(animationRamp(frame), 120ms * (frame + 1));
    return file.commit();
}

} // namespace

class AnimationFileTest : public QObject {
    Q_OBJECT

private slots:
    void qtReadsTheGifBackExactly()
    {
        const test::Scratch scratch;
        QImageReader reader(writeRamps(scratch.path("a.GIF"), 3).front());
        QCOMPARE(reader.imageCount(), 3);
        QCOMPARE(reader.loopCount(), -1);
        for (int frame = 0; frame < 3; ++frame) {
            QCOMPARE(reader.read().convertToFormat(QImage::Format_RGB32), animationRamp(frame));
            QCOMPARE(reader.nextImageDelay(), 120 * (frame + 1));
        }
    }

    void manyColoursStayClose()
    {
        QImage image(256, 256, QImage::Format_RGB32);
        for (int index = 0; index < 65536; ++index)
            image.setPixel(index % 256, index / 256, qRgb(index % 256, index / 256, 40));
        const QImage indexed = toIndexedColors(image);
        // 256 colours can at best split the square into cells of 16 by 16.
        for (int index = 0; index < 65536; index += 7) {
            const QRgb color = indexed.pixel(index % 256, index / 256);
            QVERIFY(std::abs(qRed(color) - index % 256) <= 8 && std::abs(qGreen(color) - index / 256) <= 8);
        }
    }

    void framesAreNumberedAndReplaceALongerRun()
    {
        const test::Scratch scratch;
        writeRamps(scratch.path("talk.png"), 4);
        const QStringList files = writeRamps(scratch.path("talk.png"), 2);
        QCOMPARE(everythingIn(scratch.path(".")), QStringList({"talk-0001.png", "talk-0002.png"}));
        QCOMPARE(QImage(files.back()), animationRamp(1));
        QCOMPARE(writeRamps(scratch.path("slides"), 1), QStringList{scratch.path("slides/frame-0001.png")});
    }

    void anUnfinishedAnimationChangesNothing()
    {
        const test::Scratch scratch;
        const QString old = scratch.write("a.gif", "old");
        for (const char* name : {"a.gif", "a.png", "folder"}) {
            AnimationFile file(scratch.path(name));
            file.add(animationRamp(0), 100ms);
            MB_CONTAINS(test::errorOf([&] { file.add(QImage(3, 3, QImage::Format_RGB32), 100ms); }),
                        "frame 2");
        }
        QCOMPARE(everythingIn(scratch.path(".")), QStringList{"a.gif"});
        QCOMPARE(test::contentsOf(old), "old");
    }

    void badPathsAreNamed()
    {
        const test::Scratch scratch;
        MB_CONTAINS(test::errorOf([&] { writeRamps(scratch.path("a.mp4"), 1); }),
                    "a.mp4: an animation is a .gif");
        MB_CONTAINS(test::errorOf([&] { writeRamps(scratch.path("no/a.gif"), 1); }), "cannot be written");
        MB_CONTAINS(test::errorOf([&] { writeRamps(scratch.path("no/a.png"), 1); }), "cannot be written");
        MB_CONTAINS(test::errorOf([&] { writeRamps(scratch.path("a.gif"), 0); }), "no frames");
    }
};

MB_TEST(AnimationFileTest)

} // namespace mb

#include "animation_file_test.moc"
