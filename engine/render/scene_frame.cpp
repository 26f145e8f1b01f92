#include "engine/render/scene_frame.h"

#include "engine/core/error.h"
#include "engine/core/text.h"
#include "engine/render/integrator.h"

#include <algorithm>
#include <map>

namespace mb {
namespace {

constexpr std::uint32_t maskOfPlanes(PlaneRange planes)
{
    return static_cast<std::uint32_t>(highestValue(planes.bitDepth)) << planes.first;
}

bool linkActsOn(const Scene& scene, const ViewSettings& settings)
{
    return scene.usesVideoPort() && !settings.link.isTransparent();
}

class FrameBuilder {
public:
    FrameBuilder(const Scene& scene, const Moment& moment, const ViewSettings& settings)
        : m_scene(scene), m_playback(scene.playback), m_moment(moment), m_settings(settings)
    {
        m_frame.content.flippedTopBottom = m_playback.flippedTopBottom;
        m_frame.content.flippedLeftRight = m_playback.flippedLeftRight;
    }

    SceneFrame build(const Progress& progress)
    {
        if (m_scene.isStill())
            showStill();
        else if (integrates(m_settings.view))
            integrate(progress);
        else
            showEntry();
        return m_frame;
    }

private:
    /// The pixels as the controller gets them; null, with the problem noted, where they cannot be had.
    QImage pixelsOf(const Picture& picture, const QString& name, std::uint32_t planeMask)
    {
        if (picture.isNull()) {
            m_frame.problem =
                m_scene.usesVideoPort()
                    ? Tr::tr("These patterns arrive through the video port, and their frames are not known "
                             "here.")
                    : fill(Tr::tr("%1 is not known. Open the flash image that holds it."), name);
            return {};
        }
        if (picture.size() != m_playback.mirrors) {
            m_frame.problem = fill(Tr::tr("%1 has %2 × %3 pixels, but the array has %4 × %5 mirrors."), name,
                                   picture.size().width(), picture.size().height(),
                                   m_playback.mirrors.width(), m_playback.mirrors.height());
            return {};
        }
        try {
            if (!linkActsOn(m_scene, m_settings))
                return picture.image();
            QImage received = throughLink(picture, m_settings.link).image();
            m_frame.wrongShare = std::max(m_frame.wrongShare.value_or(0),
                                          wrongMirrorShare(picture.image(), received, planeMask));
            return received;
        } catch (const Error& error) {
            m_frame.problem = error.message();
            return {};
        }
    }

    [[nodiscard]] QString pictureName(int index) const
    {
        return fill(m_scene.usesVideoPort() ? Tr::tr("Video frame %1") : Tr::tr("Picture %1"), index);
    }

    QImage pixelsOf(int index, std::uint32_t planeMask)
    {
        if (index < 0) {
            m_frame.problem = Tr::tr("The image table names no picture.");
            return {};
        }
        return pixelsOf(m_playback.picture(index), pictureName(index), planeMask);
    }

    void showStill()
    {
        const Still still = m_playback.still.value_or(Still());
        m_frame.title = still.title;
        if (still.picture.isNull()) {
            m_frame.problem = still.remark.isEmpty() ? Tr::tr("There is no picture to show.") : still.remark;
            return;
        }
        m_frame.detail = still.remark;
        if (m_moment.plane) {
            m_frame.content.planes = PlaneRange{*m_moment.plane, 1};
            m_frame.detail = fill(Tr::tr("Plane %1"), planeName(*m_moment.plane));
        }
        m_frame.content.picture =
            pixelsOf(still.picture, Tr::tr("The picture"), m_moment.plane ? 1U << *m_moment.plane : RGB_MASK);
    }

    [[nodiscard]] QString describePlanes(const Step& step) const
    {
        const std::optional<PlaneRange>& own = step.planes;
        if (!own)
            return Tr::tr("Solid fill");
        if (!m_moment.plane)
            return fill("%1, %2", pictureName(step.picture), planeRangeName(own->first, own->bitDepth));
        const int bit = *m_moment.plane - own->first;
        const QString plane = fill("%1, %2", pictureName(step.picture), planeName(*m_moment.plane));
        if (bit < 0 || bit >= own->bitDepth)
            return fill(Tr::tr("%1, not part of this entry"), plane);
        return own->bitDepth == 1 ? plane
                                  : fill(Tr::tr("%1: bit %2, weight %3/%4"), plane, bit, 1 << bit,
                                         highestValue(own->bitDepth));
    }

    void showEntry()
    {
        const Step& step = m_playback.steps[m_moment.entry];
        const LedSet leds = m_playback.litLeds(step);

        MirrorContent& content = m_frame.content;
        content.planes = PlaneRange();
        m_frame.title = fill(Tr::tr("Entry %1 of %2"), m_moment.entry + 1, m_playback.steps.size());
        if (m_moment.dark) {
            m_frame.detail = Tr::tr("Dark time: the exposure is over and the next has not begun");
            return;
        }
        QStringList facts{describePlanes(step), fill(Tr::tr("%1-bit"), step.bitDepth()),
                          leds == LedSet() ? Tr::tr("No LED lit") : ledDescription(leds),
                          formatDuration(step.timing.exposure)};
        if (step.inverted)
            facts << Tr::tr("Inverted");
        m_frame.detail = facts.join(" · ");

        if (step.planes) {
            content.planes = m_moment.plane ? PlaneRange{*m_moment.plane, 1} : *step.planes;
            content.picture = pixelsOf(step.picture, maskOfPlanes(*content.planes));
        } else if (step.isUndefined) {
            m_frame.detail.clear();
            m_frame.problem = Tr::tr("The entry's pattern number and bit depth name no planes of a picture.");
        }
        content.inverted = m_frame.problem.isEmpty() && step.inverted;
        content.color = lightColor(m_settings.view == View::Plane ? whiteLight : leds);
    }

    /// The time for which the LED that is lit longest is lit.
    [[nodiscard]] Nanoseconds fullScaleTime() const
    {
        PerLed<Nanoseconds> lit;
        for (std::size_t index = 0; index < m_moment.litTimes.size(); ++index) {
            for (const Led led : allLeds)
                lit[led] += m_playback.litLeds(m_playback.steps[index])[led] ? m_moment.litTimes[index]
                                                                             : Nanoseconds(0);
        }
        for (const Led led : allLeds)
            lit[led] = std::chrono::round<Nanoseconds>(lit[led] * m_playback.ledStrengths[led]);
        return std::max({lit.red, lit.green, lit.blue});
    }

    void integrate(const Progress& progress)
    {
        struct PictureUse {
            PlaneLight light;
            std::uint32_t planeMask = 0;
        };
        const Nanoseconds fullScale = fullScaleTime();
        const bool eye = m_settings.view == View::Eye;
        m_frame.title = fill(eye ? Tr::tr("What the eye sums in %1") : Tr::tr("What a camera sums in %1"),
                             formatDuration(m_scene.integrationTime(m_settings)));
        if (fullScale == Nanoseconds(0)) {
            m_frame.detail = Tr::tr("No LED is lit in this time");
            return;
        }

        std::map<int, PictureUse> uses;
        for (const Showing& showing : m_playback.timeline.showings) {
            const Step& step = m_playback.steps[showing.entry];
            if (m_moment.litTimes[showing.entry] == Nanoseconds(0))
                continue;
            const PlaneRange planes = step.planes.value_or(PlaneRange{0, 0});
            PictureUse& use = uses[showing.picture];
            use.planeMask |= maskOfPlanes(planes);
            PerLed<double> shares;
            for (const Led led : allLeds) {
                if (m_playback.litLeds(step)[led])
                    shares[led] = m_playback.ledStrengths[led] * m_moment.litTimes[showing.entry] / fullScale;
            }
            use.light.add(planes.first, planes.bitDepth, step.inverted, shares);
        }
        Integrator integrator(m_playback.mirrors);
        int done = 0;
        for (const auto& [picture, use] : uses) {
            progress.report(done++, std::ssize(uses));
            const QImage pixels = use.planeMask == 0 ? QImage() : pixelsOf(picture, use.planeMask);
            if (use.planeMask == 0 || !pixels.isNull())
                integrator.add(pixels, use.light);
        }
        m_frame.content.picture = integrator.image(eye ? Response::Srgb : Response::Linear);
        const auto lit =
            std::ssize(m_moment.litTimes) - std::ranges::count(m_moment.litTimes, Nanoseconds(0));
        m_frame.detail = fill(Tr::tr("%1 of %2 entries · Full brightness is %3 of light"), lit,
                              m_moment.litTimes.size(), formatDuration(fullScale));
    }

    const Scene& m_scene;
    const Playback& m_playback;
    const Moment& m_moment;
    const ViewSettings& m_settings;
    SceneFrame m_frame;
};

} // namespace

SceneFrame frameOf(const Scene& scene, const Moment& moment, const ViewSettings& settings,
                   const Progress& progress)
{
    return FrameBuilder(scene, moment, settings).build(progress);
}

bool isQuickFrame(const Scene& scene, const Moment& moment, const ViewSettings& settings)
{
    if (linkActsOn(scene, settings) || !moment.litTimes.empty())
        return false;
    if (scene.isStill())
        return scene.playback.still.value_or(Still()).picture.isCached();
    return moment.dark || scene.playback.picture(scene.playback.steps[moment.entry].picture).isCached();
}

QRgb lightColor(LedSet leds)
{
    // With no LED lit the mirrors still move, and a dim grey shows how.
    constexpr std::array<QRgb, 8> colors{0xFF585C64, 0xFFFF4636, 0xFF3CFF6A, 0xFFFFEB3C,
                                         0xFF4682FF, 0xFFFF50FF, 0xFF3CF5FF, 0xFFFFFFFF};
    return colors.at(ledMask(leds));
}

std::optional<int> parsePlane(const QString& text)
{
    for (int plane = 0; plane < planesInPicture; ++plane) {
        if (text.compare(planeName(plane), Qt::CaseInsensitive) == 0 || text == toText(plane))
            return plane;
    }
    return std::nullopt;
}

} // namespace mb
