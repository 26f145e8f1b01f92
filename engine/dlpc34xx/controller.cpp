#include "engine/dlpc34xx/controller.h"

#include "engine/dlpc34xx/display_model.h"
#include "engine/video/video_controller.h"

namespace mb::dlpc34xx {
namespace {

class Dlpc34xxController : public VideoController {
public:
    void selectVideoInput(Project& project) const override
    {
        assignDisplayValue(project, "source=video");
        assignDisplayValue(project, "curtain=off");
    }

protected:
    [[nodiscard]] VideoProcessing processing(const Project& project) const override
    {
        return videoProcessing(project);
    }
};

} // namespace

const Controller& controller()
{
    static const Dlpc34xxController instance;
    return instance;
}

} // namespace mb::dlpc34xx
