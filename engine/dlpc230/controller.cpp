#include "engine/dlpc230/controller.h"

#include "engine/dlpc230/display_model.h"
#include "engine/dlpc230/display_rules.h"
#include "engine/video/video_controller.h"

namespace mb::dlpc230 {
namespace {

class Dlpc230Controller : public VideoController {
public:
    [[nodiscard]] Findings check(const Project& project, const Program& /*program*/) const override
    {
        return checkDisplayOptions(project);
    }
    void selectVideoInput(Project& project) const override { assignDisplayValue(project, "source=video"); }

protected:
    [[nodiscard]] VideoProcessing processing(const Project& project) const override
    {
        return videoProcessing(project);
    }
};

} // namespace

const Controller& controller()
{
    static const Dlpc230Controller instance;
    return instance;
}

} // namespace mb::dlpc230
