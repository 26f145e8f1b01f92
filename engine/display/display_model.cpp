#include "engine/display/display_model.h"

#include "engine/core/text.h"
#include "engine/display/display_options.h"
#include "engine/display/image_processing.h"
#include "engine/light/video_frame.h"
#include "engine/pattern/image_file.h"

#include <QPainter>

#include <span>

namespace mb {
namespace {

QImage filledPicture(QSize size, QRgb color)
{
    QImage image(size, QImage::Format_RGB32);
    image.fill(color);
    return image;
}

QImage videoSourcePicture(const Project& project)
{
    const Lattice lattice = project.lattice();
    const bool isOwn = !project.light.picturePath.isEmpty();
    const QImage picture = isOwn ? readImageFile(project.light.picturePath)
                           : displayChoice(project, "built_in_picture") == "dusk" ? duskPicture()
                                                                                  : videoTestPicture(lattice);
    const JsonNode description = project.chipset().section("display");
    const QImage fitted = resampleToLattice(picture, lattice, isOwn && project.light.keepsShape);
    const QSize input = project.video.timing.size();
    // An impossible timing is the timing rules' business.
    if (!description["scaler"].exists() || input.isEmpty() || std::max(input.width(), input.height()) > 4096)
        return fitted;

    QImage sent = picture.size() == input
                      ? picture
                      : fitted.scaled(input, Qt::IgnoreAspectRatio, Qt::SmoothTransformation);
    // What lies outside the picture is copied as black.
    sent = sent.copy(
        sent.rect().translated(-displayValue(project, "bezel_right"), -displayValue(project, "bezel_down")));
    const bool repeatsPixels = description["scaler"].text() == "replicate" &&
                               lattice.columns % input.width() == 0 && lattice.rows % input.height() == 0;
    return sent
        .scaled(lattice.mirrors(), Qt::IgnoreAspectRatio,
                repeatsPixels ? Qt::FastTransformation : Qt::SmoothTransformation)
        .convertToFormat(QImage::Format_RGB32);
}

QImage chosenSourcePicture(const Project& project, const std::optional<TestPicture>& pattern)
{
    const Lattice lattice = project.lattice();
    const QString source = displayChoice(project, "source");
    if (const int curtain = displayValue(project, "curtain"); curtain > 0)
        return filledPicture(lattice.mirrors(), numberedColor(curtain - 1));
    if (source == "test-pattern" && !displayChoice(project, "test_pattern").isEmpty())
        return pattern.value_or(TestPicture::plain(displayValue(project, "test_pattern")))
            .draw(lattice.mirrors());
    if (source == "test-pattern" || source == "splash") {
        const QString title = source == "splash" ? Tr::tr("Splash ") + displayChoice(project, "splash")
                                                 : Tr::tr("Test pattern");
        return resampleToLattice(standInPicture(videoTestPicture(lattice).size(), title.trimmed()), lattice,
                                 false);
    }
    return videoSourcePicture(project);
}

QImage redAsGrey(QImage picture)
{
    for (QRgb& pixel :
         std::span(reinterpret_cast<QRgb*>(picture.bits()), std::size_t(picture.width()) * picture.height()))
        pixel = qRgb(qRed(pixel), qRed(pixel), qRed(pixel));
    return picture;
}

/// The LEDs' power is taken to follow their light, and each colour to count by its share of the frame.
void applyCaic(const Project& project, DisplayedFrame& frame)
{
    const double gamma = project.light.gamma;
    const PerLed<double> gains = caicGains(frame.mirrors, gamma, displayValue(project, "caic_gain") / 100.0,
                                           displayValue(project, "caic_clipping") / 10000.0);
    double power = 0;
    for (const Led led : allLeds)
        power += project.light.cyclePercent[led] / 100 / gains[led];
    const bool savesPower = displayChoice(project, "caic") == "save-power";
    const double brightness = savesPower ? 1 : 1 / power;
    frame.mirrors = withLightGains(frame.mirrors, gains, gamma);
    frame.screen = withLightGains(
        frame.mirrors, {brightness / gains.red, brightness / gains.green, brightness / gains.blue}, gamma);
    frame.ledPowerSavedPercent = savesPower ? 100 * (1 - power) : 0;
    frame.brightnessGain = brightness;
    frame.caption +=
        savesPower
            ? fill(Tr::tr("CAIC saves %1 % of the LED power. "), toText(100 * (1 - power), 0))
            : fill(Tr::tr("CAIC gives %1 times the light for the same LED power. "), toText(brightness, 2));
}

void drawSplit(DisplayedFrame& frame, const QImage& input)
{
    QPainter painter(&frame.screen);
    const QRect left(0, 0, input.width() / 2, input.height());
    painter.drawImage(left, input, left);
    painter.fillRect(left.right() - 2, 0, 5, input.height(), Qt::white);
    QFont font = painter.font();
    font.setPixelSize(input.height() / 20);
    painter.setFont(font);
    painter.setPen(Qt::white);
    const QRect band(0, 0, left.width(), input.height() / 12);
    painter.fillRect(0, 0, input.width(), band.height(), Qt::black);
    painter.drawText(band, Qt::AlignCenter, Tr::tr("Input"));
    painter.drawText(band.translated(left.width(), 0), Qt::AlignCenter, Tr::tr("Processed (our model)"));
}

/// The share of its full light that each LED gives.
PerLed<double> ledShares(const Project& project, QString& caption)
{
    PerLed<double> shares{1, 1, 1};
    if (!displayChoice(project, "dimming").isEmpty()) {
        constexpr double fullLevel = 65535;
        const double share = displayValue(project, "dimming") / fullLevel;
        shares = {share, share, share};
        caption += share > 0 ? fill(Tr::tr("Dimmed to 1:%1, taking the level as linear (estimated). "),
                                    toText(1 / share, 1))
                             : Tr::tr("Dimmed to black. ");
    }
    for (const Led led : allLeds) {
        if (displayChoice(project, ledKey(led) + "_on") == "no")
            shares[led] = 0;
    }
    return shares;
}

} // namespace

DisplayedFrame displayFrame(const Project& project, const std::optional<TestPicture>& pattern)
{
    QImage input = chosenSourcePicture(project, pattern);
    DisplayedFrame frame;
    if (displayChoice(project, "application") == "headlight") {
        input = redAsGrey(input);
        frame.caption = Tr::tr("A headlight takes 8-bit grey from the red channel. ");
    }
    const bool boosts = displayValue(project, "labb") != 0;
    const bool adapts = displayValue(project, "caic") != 0;
    frame.screen = frame.mirrors =
        boosts ? withLocalBoost(input, displayValue(project, "labb_strength") / 255.0) : input;
    if (boosts)
        frame.caption += Tr::tr("LABB lifts the dark regions. ");
    if (adapts)
        applyCaic(project, frame);
    if (boosts || adapts)
        frame.caption += Tr::tr("This is our model of the datasheet's description, not TI's algorithm. ");
    if ((boosts || adapts) && displayValue(project, "split_view") != 0)
        drawSplit(frame, input);

    PerLed<double> shares = ledShares(project, frame.caption);
    if (displayChoice(project, "mode") == "standby") {
        shares = {};
        frame.caption = Tr::tr("In standby the mirrors are parked and nothing is shown.");
    }
    if (shares != PerLed<double>{1, 1, 1})
        frame.screen = withLightGains(frame.screen, shares, project.light.gamma);
    frame.caption = frame.caption.trimmed();
    return frame;
}

bool sameVideoInputs(const Project& left, const Project& right)
{
    const auto inputs = [](const Project& project) {
        return std::tie(project.dmdId, project.rowOffset, project.settings, project.light, project.video,
                        project.display);
    };
    return inputs(left) == inputs(right);
}

} // namespace mb
