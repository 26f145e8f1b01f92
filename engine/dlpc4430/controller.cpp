#include "engine/dlpc4430/controller.h"

#include "engine/video/video_controller.h"
#include "engine/video/video_input.h"

namespace mb::dlpc4430 {
namespace {

class Dlpc4430Controller : public VideoController {
public:
    /// No other source of it is known.
    void selectVideoInput(Project& /*project*/) const override {}

protected:
    /// Nothing is published of its image processing.
    [[nodiscard]] VideoProcessing processing(const Project& /*project*/) const override
    {
        return {.draw = [](const Project& project) { return unprocessedFrame(videoInputPicture(project)); }};
    }
};

} // namespace

const Controller& controller()
{
    static const Dlpc4430Controller instance;
    return instance;
}

} // namespace mb::dlpc4430
