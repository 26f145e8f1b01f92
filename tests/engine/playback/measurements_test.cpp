#include "engine/playback/measurements.h"
#include "tests/support/test_support.h"

namespace mb {

using namespace std::chrono_literals;

class MeasurementsTest : public QObject {
    Q_OBJECT

    const Waveform m_wire{.intervals = {{10us, 14us}, {20us, 25us}, {30us, 40us}}};

private slots:
    void highAndLowStretchesHaveAWidthAndAPeriod()
    {
        QCOMPARE(pulseAt(m_wire, 10us, 40us), (Pulse{10us, 14us, 1, 10us}));
        QCOMPARE(pulseAt(m_wire, 14us, 40us), (Pulse{14us, 20us, {}, 11us}));
    }

    void whatTheSpanCutsIsNotMeasured()
    {
        QVERIFY(!pulseAt(m_wire, 5us, 40us));
        QVERIFY(!pulseAt(m_wire, 35us, 40us));
        QCOMPARE(pulseAt(m_wire, 27us, 40us), (Pulse{25us, 30us}));
    }

    void edgesAreFoundOnEitherSide()
    {
        QCOMPARE(edgeAfter(m_wire, 14us), 20us);
        QCOMPARE(edgeBefore(m_wire, 14us), 10us);
        QVERIFY(!edgeBefore(m_wire, 10us) && !edgeAfter(m_wire, 40us));
        QCOMPARE(nearestEdge(m_wire, 18us, 5us), 20us);
        QCOMPARE(nearestEdge(m_wire, 14us, 0us), 14us);
        QVERIFY(!nearestEdge(m_wire, 17us, 2us));
    }

    void theFullestFrameHasTheLeastToSpare()
    {
        Playback playback{.isStreamed = true, .framePeriod = 10ms};
        for (const auto& [trigger, period] : {std::pair{Trigger::ExternalRising, 3ms},
                                              {Trigger::Continue, 4ms},
                                              {Trigger::ExternalRising, 5ms}})
            playback.steps.push_back({.timing = {period, period}, .trigger = trigger});
        QCOMPARE(spareFrameTime(playback), 3ms);
        playback.steps.back().timing.period = 11ms;
        MB_CONTAINS(describeSpareFrameTime(playback), "frame of 10 ms is overrun by 1000 µs");
        playback.isStreamed = false;
        QVERIFY(!spareFrameTime(playback));
    }
};

MB_TEST(MeasurementsTest)

} // namespace mb

#include "measurements_test.moc"
