#include "engine/core/text.h"
#include "engine/lesson/scenes.h"

#include <QtMath>

namespace mb {
namespace {

/// Angles are in degrees from the array's normal, positive towards the light source on the right.
struct MirrorOptics {
    double tilt = 12;
    double halfCone = 12;

    [[nodiscard]] double incoming() const { return 2 * tilt; }
    [[nodiscard]] double outgoing(double mirrorAngle) const { return 2 * mirrorAngle - incoming(); }
};

constexpr QPointF mirrorPivot{235, 252};

QPointF alongRay(double degrees, double distance)
{
    return mirrorPivot +
           QPointF(std::sin(qDegreesToRadians(degrees)), -std::cos(qDegreesToRadians(degrees))) * distance;
}

void paintMirrorLight(const Canvas& canvas, const MirrorOptics& optics, double angle, bool lit, double spread)
{
    constexpr double reach = 185;
    const auto beam = [&](double degrees) {
        canvas.polygon({mirrorPivot, alongRay(degrees - spread, reach), alongRay(degrees + spread, reach)},
                       Canvas::tint(canvas.amber(), 70));
    };
    canvas.line({mirrorPivot, alongRay(0, reach)}, canvas.muted(), 1, Qt::DashLine);
    if (lit) {
        beam(optics.incoming());
        beam(optics.outgoing(angle));
        canvas.arrow(alongRay(optics.incoming(), reach - 12), alongRay(optics.incoming(), 45),
                     canvas.amber());
        canvas.arrow(alongRay(optics.outgoing(angle), 45), alongRay(optics.outgoing(angle), reach - 12),
                     canvas.amber());
    }
    const double lensWidth = 2 * reach * std::tan(qDegreesToRadians(optics.halfCone));
    canvas.painter().setPen(QPen(canvas.blue(), 2));
    canvas.painter().setBrush(Canvas::tint(canvas.blue(), 70));
    canvas.painter().drawEllipse(alongRay(0, reach + 6), lensWidth / 2, 9);
    canvas.text(alongRay(0, reach + 30), Tr::tr("Lens"));
    canvas.disc(alongRay(optics.incoming(), reach + 12), 12, lit ? canvas.amber() : canvas.faint(),
                canvas.muted());
    canvas.text(alongRay(optics.incoming(), reach + 12) + QPointF(20, 0),
                lit ? Tr::tr("LED") : Tr::tr("LED, off"), Qt::AlignLeft);
    const double dump = optics.outgoing(-optics.tilt);
    canvas.line({alongRay(dump - 13, reach + 9), alongRay(dump + 13, reach + 9)}, canvas.muted(), 10);
    canvas.text(alongRay(dump, reach + 9) + QPointF(-34, -34), fill(Tr::tr("Absorber\nat −%1°"), -dump));
}

void paintMirrorBody(const Canvas& canvas, double angle, bool bit, bool parked)
{
    canvas.box({95, 312, 280, 40}, canvas.faint(), canvas.muted(), 3);
    canvas.text({235, 332},
                parked ? Tr::tr("Memory cell: ignored") : fill(Tr::tr("Memory cell: %1"), int(bit)));
    for (const bool right : {false, true})
        canvas.box({right ? 258.0 : 152.0, 301, 60, 10},
                   !parked && right == bit ? canvas.blue() : canvas.muted());
    canvas.text({325, 303}, Tr::tr("Electrodes"), Qt::AlignLeft, canvas.muted(), 13);
    canvas.box({231, 272, 8, 40}, canvas.muted());
    QPainter& painter = canvas.painter();
    painter.save();
    painter.translate(mirrorPivot + QPointF(0, 20));
    painter.rotate(angle);
    canvas.box({-5, -16, 10, 16}, canvas.ink());
    canvas.box({-105, -22, 210, 7}, canvas.ink(), {}, 2);
    painter.restore();
    canvas.disc(mirrorPivot + QPointF(0, 20), 6, canvas.paper(), canvas.ink());
    canvas.text({112, 252}, Tr::tr("Mirror"), Qt::AlignRight, canvas.muted(), 13);
    canvas.text({352, 252}, (angle > 0.5 ? "+" : "") + toText(angle, 0).replace(u'-', u'−') + "°",
                Qt::AlignLeft, {}, 16);
}

/// The bit is written at phases 0.1 and 0.6, but the mirror moves only at the pulses at 0.3 and 0.8.
double clockedAngle(double phase, double tilt)
{
    const auto eased = [phase](double start) {
        return (1 - std::cos(std::numbers::pi * std::clamp((phase - start) / 0.08, 0.0, 1.0))) / 2;
    };
    return tilt * (2 * (eased(0.3) - eased(0.8)) - 1);
}

void paintClocking(const Canvas& canvas, double phase)
{
    const auto xOf = [](double partOfCycle) { return 570 + 215 * partOfCycle; };
    canvas.heading({640, 40}, Tr::tr("Load first, then move"));
    canvas.pulses({570, 80, 215, 36}, Tr::tr("Memory cell"), {{xOf(0.1), xOf(0.6)}}, canvas.blue());
    canvas.pulses({570, 150, 215, 36}, Tr::tr("Clocking\npulse"),
                  {{xOf(0.28), xOf(0.32)}, {xOf(0.78), xOf(0.82)}}, canvas.good());
    QPolygonF trace;
    for (int step = 0; step <= 100; ++step)
        trace << QPointF(xOf(step / 100.0), 240 - clockedAngle(step / 100.0, 20));
    canvas.line(trace, canvas.amber(), 2);
    canvas.text({560, 240}, Tr::tr("Mirror"), Qt::AlignRight);
    canvas.line({{xOf(phase), 68}, {xOf(phase), 275}}, canvas.ink());
    canvas.arrow({570, 296}, {785, 296}, canvas.muted(), 1);
    canvas.text({678, 314}, Tr::tr("time"), Qt::AlignCenter, canvas.muted());
}

/// Each beam is a cone, and so a disc when seen from the mirror.
void paintPupils(const Canvas& canvas, const MirrorOptics& optics)
{
    constexpr double scale = 2.3;
    const auto centreOf = [&](double degrees) { return QPointF(630 + (degrees + optics.tilt) * scale, 165); };
    const bool overlaps = optics.halfCone > optics.tilt;
    canvas.heading({630, 40}, Tr::tr("The cones, seen from the mirror"));
    for (const auto& [degrees, name, color] :
         {std::tuple{optics.outgoing(-optics.tilt), Tr::tr("Off"), canvas.muted()},
          {optics.outgoing(0), Tr::tr("Flat"), canvas.muted()},
          {0.0, Tr::tr("Lens"), canvas.blue()},
          {optics.incoming(), Tr::tr("LED"), canvas.amber()}}) {
        canvas.disc(centreOf(degrees), optics.halfCone * scale, Canvas::tint(color, 70), color);
        canvas.text(centreOf(degrees), name);
        canvas.text(centreOf(degrees) + QPointF(0, 66), toText(degrees, 0).replace(u'-', u'−') + "°",
                    Qt::AlignCenter, canvas.muted());
    }
    canvas.text({630, 285},
                fill(overlaps ? Tr::tr("Each cone is ±%1°. They overlap:\nstray light enters the lens.")
                              : Tr::tr("Each cone is ±%1°.\nThey stay apart."),
                     toText(optics.halfCone, 1)),
                Qt::AlignCenter, overlaps ? canvas.bad() : canvas.good());
}

void paintScreenPixel(const Canvas& canvas, bool bright, bool parked)
{
    canvas.heading({630, 70}, Tr::tr("Its pixel on the screen"));
    canvas.box({565, 100, 130, 130}, bright ? QColor(255, 236, 170) : QColor(8, 8, 10), canvas.muted(), 4);
    canvas.text({630, 268}, parked   ? Tr::tr("Parked: flat and unloaded,\nwith the light off")
                            : bright ? Tr::tr("On: the light\nenters the lens")
                                     : Tr::tr("Off: the light goes\nto the absorber"));
}

Stage buildMirrorStage(const SceneInputs& inputs)
{
    enum View { States, Clocking, Aperture };
    enum State { Off, On, Parked };
    const MirrorOptics optics{inputs.number("tilt"),
                              qRadiansToDegrees(std::asin(1 / (2 * inputs.number("f_number"))))};
    const int view = inputs.whole("view");
    const int state = inputs.whole("state");
    const double restAngle = state == Parked ? 0 : state == On ? optics.tilt : -optics.tilt;
    Stage stage{{{"beam_degrees", optics.outgoing(restAngle)},
                 {"cone_gap_degrees", 2 * (optics.tilt - optics.halfCone)}},
                view == Clocking ? 6.0 : 0.0};
    stage.project.sequence.entries = {{.pattern = SolidFill(),
                                       .timing = {Microseconds(10'000), Microseconds(10'000)},
                                       .invert = state == On}};
    stage.paint = [=](const Canvas& canvas, double seconds) {
        const double phase = seconds / 6;
        const bool parked = view != Clocking && state == Parked;
        const double angle = view == Clocking ? clockedAngle(phase, optics.tilt) : restAngle;
        paintMirrorLight(canvas, optics, angle, !parked, view == Aperture ? optics.halfCone : 4);
        paintMirrorBody(canvas, angle, view == Clocking ? phase > 0.1 && phase < 0.6 : state == On, parked);
        if (view == Clocking) {
            paintClocking(canvas, phase);
        } else if (view == Aperture) {
            paintPupils(canvas, optics);
        } else {
            paintScreenPixel(canvas, state == On, parked);
        }
    };
    return stage;
}

} // namespace

SceneKind mirrorScene()
{
    return {"mirror",
            {SceneControl::choice("view", Tr::tr("View"),
                                  {Tr::tr("States"), Tr::tr("Clocking"), Tr::tr("Aperture")}),
             SceneControl::choice("state", Tr::tr("Mirror"), {Tr::tr("Off"), Tr::tr("On"), Tr::tr("Parked")}),
             {"tilt", Tr::tr("Tilt"), findDmd("dlp4500").tiltDegrees.value, 8, 17, 1, "°"},
             {"f_number", Tr::tr("F-number"), 2.4, 1.5, 4, 0.1}},
            {"beam_degrees", "cone_gap_degrees"},
            buildMirrorStage};
}

} // namespace mb
