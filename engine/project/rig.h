#pragma once

#include "engine/core/json_node.h"
#include "engine/core/names.h"
#include "engine/core/units.h"
#include <QJsonObject>
#include <optional>

namespace mb {

/// What starts a camera's frames.
enum class CameraTrigger {
    Out1,     ///< TRIG_OUT_1: a frame for each exposure
    Out2,     ///< TRIG_OUT_2: a frame for each pass, or for each pattern count
    OwnClock, ///< the camera leads, and drives TRIG_IN_1
};

enum class Shutter {
    Global,
    Rolling, ///< the last row begins and ends one readout after the first
};

inline constexpr Names<CameraTrigger, 3> cameraTriggerNames{{{CameraTrigger::Out1, "trig-out-1"},
                                                             {CameraTrigger::Out2, "trig-out-2"},
                                                             {CameraTrigger::OwnClock, "own-clock"}}};
inline constexpr Names<Shutter, 2> shutterNames{{{Shutter::Global, "global"}, {Shutter::Rolling, "rolling"}}};

/// A camera that takes no trigger until its delay, exposure and readout are over.
struct Camera {
    CameraTrigger trigger = CameraTrigger::Out1;
    Microseconds delay{0};                ///< from the trigger to the start of the exposure
    std::optional<Microseconds> exposure; ///< nothing for that of the pattern
    Microseconds readout{0};
    Shutter shutter = Shutter::Global;
    Microseconds clockPeriod{20'000}; ///< counts only with CameraTrigger::OwnClock

    bool operator==(const Camera&) const = default;
};

/// What is wired to the projector's trigger pins. None of it is sent to the projector.
struct Rig {
    std::optional<Camera> camera;
    /// Of a square wave on each input; zero where the user has named none.
    Microseconds in1Period{0};
    Microseconds in2Period{0};

    [[nodiscard]] bool cameraLeads() const { return camera && camera->trigger == CameraTrigger::OwnClock; }
    /// The camera's clock where that leads, else `in1Period`.
    [[nodiscard]] Microseconds in1Clock() const { return cameraLeads() ? camera->clockPeriod : in1Period; }
    void setIn1Clock(Microseconds period) { (cameraLeads() ? camera->clockPeriod : in1Period) = period; }

    bool operator==(const Rig&) const = default;
};

/// The keys "camera" and "trigger_inputs" of a project file's root object. An empty rig has neither.
void writeRig(const Rig& rig, QJsonObject& root);
Rig readRig(const JsonNode& root);

} // namespace mb
