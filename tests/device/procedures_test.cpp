#include "device/procedures.h"
#include "device/registry.h"
#include "engine/workflow/chipset_change.h"
#include "engine/workflow/examples.h"
#include "tests/support/test_support.h"

namespace mb {

class ProceduresTest : public QObject {
    Q_OBJECT

    static Project withCeramicAt(Project project, double celsius)
    {
        project.conditions.ceramicC = celsius;
        return project;
    }

    /// Whether the emulator then shows anything, or the refusal.
    static QString outcomeOfRun(const Assessment& assessment, const Consent& consent)
    {
        const DeviceDriver& driver = findDriver(assessment.project.chipsetId);
        const DeviceContext context{std::make_shared<TrafficLog>(), driver.makeEmulator({})};
        const std::unique_ptr<Device> device = openDevice(driver.chipsetId, {}, context);
        try {
            runOnDevice(device->require<ProjectRunner>(), assessment, {consent});
        } catch (const RuleError& refusal) {
            if (!context.log->text().isEmpty())
                return "refused, but after traffic";
            return dynamic_cast<const ConsentNeeded*>(&refusal) != nullptr ? "asked" : "refused";
        }
        return context.emulator->shown() ? "shown" : "dark";
    }

private slots:
    /// The absolute maximum is 90 °C for the DLP4500 and the DLP650LE.
    void heatNeedsConsentOnAnEmulatorToo()
    {
        for (const char* example : {"gray-code", "colour-wheel"}) {
            const Project project = findExample(example).project();
            QCOMPARE(outcomeOfRun(assess(project), {}), "shown");
            const Assessment hot = assess(withCeramicAt(project, 95));
            QCOMPARE(outcomeOfRun(hot, {}), "asked");
            QCOMPARE(outcomeOfRun(hot, {Risk::LightCurrent, Risk::FlashErase, Risk::RawCommand}), "asked");
            QCOMPARE(outcomeOfRun(hot, {Risk::Heat}), "shown");
        }
    }

    /// The DLP4500 takes 0.68 mW/cm² of ultraviolet.
    void illuminationNeedsConsentToo()
    {
        Project project = findExample("gray-code").project();
        project.conditions.figures["measured"]["uv"] = 5;
        QCOMPARE(outcomeOfRun(assess(project), {}), "asked");
        QCOMPARE(outcomeOfRun(assess(project), {Risk::Heat}), "shown");
    }

    void noConsentPassesAnotherError()
    {
        Project tooFast = withCeramicAt(findExample("gray-code").project(), 95);
        tooFast.sequence.entries[0].timing.exposure = Microseconds(10);
        QCOMPARE(outcomeOfRun(assess(tooFast), {Risk::Heat}), "refused");

        Project pictureGone = findExample("dlpc3439").project();
        pictureGone.light.picturePath = "/no/such/picture.png";
        QCOMPARE(outcomeOfRun(assess(pictureGone), {Risk::Heat}), "refused");
    }

    void halfAnAssessmentRunsNothing()
    {
        const Project project = findExample("gray-code").project();
        QCOMPARE(outcomeOfRun(assess(project, compile(project), std::nullopt), {Risk::Heat}), "refused");
    }

    void aDeviceHasWhatItsChipHas()
    {
        const auto dlpc350 = openDevice("dlpc350", {});
        QVERIFY(dlpc350->find<PatternStore>() && dlpc350->find<FlashWriter>() &&
                !dlpc350->find<FlashReader>());
        QVERIFY(openDevice("dlpc3439", {})->find<FlashReader>());
        MB_CONTAINS(test::errorOf([] { openDevice("dlpc230", {})->require<FlashWriter>(); }),
                    "cannot do that");

        const DeviceDriver& dlpc4430 = findDriver("dlpc4430");
        QVERIFY(dlpc4430.interfacesOn(Bus::Emulator).has<ProjectRunner>() &&
                !dlpc4430.interfacesOn(Bus::Emulator).has<RawBus>());
        QVERIFY(dlpc4430.interfacesOn(Bus::I2c).has<RawBus>() &&
                !dlpc4430.interfacesOn(Bus::I2c).has<ProjectRunner>());
    }
};

MB_TEST(ProceduresTest)

} // namespace mb

#include "procedures_test.moc"
