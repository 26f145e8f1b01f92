#include "widgets/dlpc350/video_input_tab.h"

#include "engine/core/text.h"
#include "engine/dlpc350/own_settings.h"
#include "engine/dlpc350/test_patterns.h"
#include "widgets/common/controls.h"
#include "widgets/document/project_form.h"
#include <QBoxLayout>
#include <QComboBox>
#include <QFormLayout>
#include <QLabel>
#include <QPushButton>
#include <QSpinBox>

namespace mb::dlpc350 {
namespace {

QStringList testPatternNames()
{
    QStringList names;
    for (int code = 0; !testPatternName(code).isEmpty(); ++code)
        names << testPatternName(code);
    return names;
}

Binding<int> videoCode(int VideoInput::*code)
{
    return member<int>([code](auto& project) -> auto& { return ownSettings(project).video.*code; });
}

ProjectForm* videoInputForm(Document& document)
{
    auto* form = new ProjectForm(Tr::tr("Video input"), document);
    form->addChoice({"inputSource", Tr::tr("Source"), Tr::tr("What the controller shows in video mode.")},
                    {Tr::tr("Parallel port"), Tr::tr("Test pattern"), Tr::tr("Flash picture"), "FPD-Link"},
                    member<int>([](auto& project) -> auto& { return project.settings.inputSource; }));
    form->addChoice({"testPattern", Tr::tr("Test pattern"), Tr::tr("Shown while it is the source.")},
                    testPatternNames(), videoCode(&VideoInput::testPatternCode));
    form->addChoice(
        {"portWidth", Tr::tr("Port width"), Tr::tr("The wires of the parallel port that carry pixels.")},
        {"30 bits", "24 bits", "20 bits", "16 bits", "10 bits", "8 bits"},
        videoCode(&VideoInput::portWidthCode));
    form->addChoice({"pixelFormat", Tr::tr("Pixel format"), Tr::tr("Streamed patterns need RGB.")},
                    {"RGB 4:4:4", "YCrCb 4:4:4", "YCrCb 4:2:2"}, videoCode(&VideoInput::pixelFormatCode));
    form->addChoice({"portClock", Tr::tr("Port clock"), Tr::tr("The pin that carries the pixel clock.")},
                    {"A", "B", "C"}, videoCode(&VideoInput::portClockCode));
    form->addChoice({"channelOrder", Tr::tr("Channel order"),
                     Tr::tr("Inside the controller A is green, B red and C blue.")},
                    {"ABC", "CAB", "BCA", "ACB", "BAC", "CBA"}, videoCode(&VideoInput::channelOrderCode));
    return form;
}

QWidget* showNowBox(Workbench& workbench, DeviceSession& session)
{
    auto* pattern = new QComboBox;
    pattern->addItems(testPatternNames());
    pattern->setCurrentIndex(VideoInput().testPatternCode);
    describe(pattern, "shownTestPattern", Tr::tr("Test pattern"),
             Tr::tr("Its colours are under Commands, Video."));
    auto* picture = new QSpinBox;
    picture->setRange(0, 255);
    picture->setPrefix(Tr::tr("Picture "));
    describe(picture, "shownPicture", Tr::tr("Flash picture"), Tr::tr("Counted from 0"));

    const auto showButton = [&](const QString& name, const QString& text, InputSource source,
                                std::function<int()> number) {
        return button(name, text, Tr::tr("Goes to video mode at once. The project stays as it is."),
                      [&workbench, &session, source, number = std::move(number)] {
                          session.perform(Tr::tr("Changing the source"),
                                          [&workbench, source, chosen = number()](
                                              Device& device, const Consent& consent, const Progress&) {
                                              device.require<VideoControl>().show(source, chosen, consent);
                                              return [&workbench] {
                                                  emit workbench.preview().deviceViewRequested();
                                              };
                                          });
                      });
    };
    auto* box = new QGroupBox(Tr::tr("Show on the device now"));
    auto* rows = new QFormLayout(box);
    rows->addRow(showButton("showTestPattern", Tr::tr("Test pattern"), InputSource::TestPattern,
                            [pattern] { return pattern->currentIndex(); }),
                 pattern);
    rows->addRow(showButton("showPicture", Tr::tr("Flash picture"), InputSource::FlashPicture,
                            [picture] { return picture->value(); }),
                 picture);
    rows->addRow(
        showButton("showVideo", Tr::tr("Parallel port"), InputSource::ParallelPort, [] { return 0; }));
    return box;
}

ProjectForm* fpdLinkForm(Document& document)
{
    auto* form = new ProjectForm("FPD-Link", document);
    form->addInteger({"fpdMapping", Tr::tr("Mapping code"),
                      Tr::tr("As TI's GUI stores it. The Timing page draws the mappings.")},
                     {0, 4}, member<int>([](auto& project) -> auto& { return project.settings.fpdMapping; }));
    form->addChoice({"fpdField", Tr::tr("Field signal"), Tr::tr("The control bit that carries FIELD.")},
                    {"CONT1", "CONT2", Tr::tr("Held low")}, videoCode(&VideoInput::fpdFieldCode));
    form->addCheck(
        {"fpdSwapPolarity", Tr::tr("Swap the pairs' polarity"), Tr::tr("For a board with P and N crossed.")},
        member<bool>([](auto& project) -> auto& { return ownSettings(project).video.fpdSwapPolarity; }));
    return form;
}

} // namespace

QWidget* createVideoInputTab(Workbench& workbench, DeviceSession& session)
{
    Document& document = workbench.document();
    auto* content = new QWidget;
    auto* columns = new QHBoxLayout(content);
    columns->addLayout(columnOf({videoInputForm(document), fpdLinkForm(document), nullptr}), 1);
    columns->addLayout(
        columnOf(
            {showNowBox(workbench, session),
             hintLabel(Tr::tr("Flips and the choice between video and patterns are in the Sequence "
                              "page's settings. Crop, colours, GPIO, PWM and clocks are under Commands.")),
             nullptr}),
        1);
    return scrolled(content);
}

} // namespace mb::dlpc350
