#include "widgets/learn/lesson_view.h"

#include "engine/core/text.h"
#include "widgets/common/controls.h"
#include "widgets/common/theme.h"
#include "widgets/common/verdict.h"

#include <QComboBox>
#include <QFormLayout>
#include <QLabel>
#include <QPushButton>
#include <QSlider>
#include <QTimer>

namespace mb {
namespace {

class StageView : public QWidget {
public:
    explicit StageView(LessonPlayer& player) : m_player(player)
    {
        describe(this, "lessonScene", Tr::tr("The lesson's scene"), {});
        setMinimumHeight(180);
        m_nextFrame.setSingleShot(true);
        m_nextFrame.setInterval(std::chrono::milliseconds(33));
        connect(&m_nextFrame, &QTimer::timeout, this, qOverload<>(&QWidget::update));
        connect(&player, &LessonPlayer::stageChanged, this, qOverload<>(&QWidget::update));
        connect(&player, &LessonPlayer::speedChanged, this, qOverload<>(&QWidget::update));
    }

protected:
    /// Only a paint asks for the next one, so a hidden or paused scene costs nothing.
    void paintEvent(QPaintEvent* /*event*/) override
    {
        QPainter painter(this);
        const Canvas canvas(painter, rect(), isDarkTheme());
        const std::shared_ptr<const Stage>& stage = m_player.stage();
        if (!stage) {
            canvas.text({400, 180}, m_player.problem().isEmpty() ? Tr::tr("Setting the scene…") : QString(),
                        Qt::AlignCenter, canvas.muted());
            return;
        }
        stage->paint(canvas, m_player.seconds());
        if (stage->loopSeconds > 0 && m_player.speed() > 0)
            m_nextFrame.start();
    }

private:
    LessonPlayer& m_player;
    QTimer m_nextFrame;
};

QLabel* lessonLabel(const QString& name, bool bold)
{
    QLabel* label = plainLabel();
    label->setObjectName(name);
    label->setWordWrap(true);
    label->setFocusPolicy(Qt::NoFocus);
    QFont font;
    font.setBold(bold);
    label->setFont(font);
    return label;
}

} // namespace

LessonView::LessonView(LessonPlayer& player, bool forPresenter)
    : m_player(player), m_forPresenter(forPresenter), m_title(lessonLabel("lessonTitle", true)),
      m_text(lessonLabel("lessonText", false)), m_task(lessonLabel("lessonTask", true)),
      m_verdict(new VerdictLabel), m_controls(new QFormLayout)
{
    if (!forPresenter) {
        QFont larger;
        larger.setPointSizeF(font().pointSizeF() * 1.1);
        setFont(larger);
    }
    m_verdict->setObjectName("lessonVerdict");
    m_controls->setVerticalSpacing(2);
    QPushButton* solve = button("showSolution", tr("Show me"), tr("Set the controls to an answer"),
                                [this] { m_player.setValues(m_player.step().solution); });
    if (forPresenter)
        solve->setFocusPolicy(Qt::NoFocus);
    QBoxLayout* verdictRow = rowOf({m_verdict, solve});
    verdictRow->setStretch(0, 1);
    verdictRow->setAlignment(solve, Qt::AlignTop);

    QBoxLayout* words = rowOf({boxed(columnOf({m_title, m_text, nullptr})),
                               boxed(columnOf({m_task, boxed(m_controls), boxed(verdictRow), nullptr}))});
    words->setSpacing(32);
    words->setStretch(0, 1);
    words->setStretch(1, 1);
    QBoxLayout* column = columnOf({new StageView(player), scrolled(boxed(words))});
    column->setContentsMargins({});
    column->setStretch(0, 5);
    column->setStretch(1, 2);
    setLayout(column);

    connect(&player, &LessonPlayer::stepChanged, this, &LessonView::showStep);
    connect(&player, &LessonPlayer::stageChanged, this, &LessonView::showVerdict);
    showStep();
    showVerdict();
}

void LessonView::showStep()
{
    const LessonStep& step = m_player.step();
    m_title->setText(
        fill(tr("%1 (%2 of %3)"), step.title, m_player.stepIndex() + 1, m_player.lesson().steps.size()));
    m_text->setText(step.text);
    m_task->setText(step.task);
    while (m_controls->rowCount() > 0)
        m_controls->removeRow(0);
    for (const QString& key : step.offered)
        addControl(*std::ranges::find(m_player.lesson().scene->controls, key, &SceneControl::key));
}

void LessonView::addControl(const SceneControl& control)
{
    const auto setPosition = [this, control](int position) {
        SceneValues values = m_player.values();
        values[control.key] = control.least + position * control.step;
        m_player.setValues(values);
    };
    const auto position = [this, control] {
        return qRound((m_player.values().at(control.key) - control.least) / control.step);
    };
    QWidget* input = nullptr;
    std::function<void()> refresh;
    if (control.choices.isEmpty()) {
        auto* slider = new QSlider(Qt::Horizontal);
        slider->setMaximum(qRound((control.most - control.least) / control.step));
        slider->setPageStep(1);
        QLabel* number = plainLabel();
        number->setMinimumWidth(fontMetrics().horizontalAdvance("0000 px/s"));
        refresh = [=, this] {
            slider->setValue(position());
            number->setText(toText(m_player.values().at(control.key)) + u' ' + control.unit);
        };
        connect(slider, &QSlider::valueChanged, this, setPosition);
        m_controls->addRow(control.label, rowOf({input = slider, number}));
    } else {
        auto* box = new QComboBox;
        box->addItems(control.choices);
        refresh = [=] { box->setCurrentIndex(position()); };
        connect(box, &QComboBox::currentIndexChanged, this, setPosition);
        m_controls->addRow(control.label, input = box);
    }
    describe(input, "scene." + control.key, control.label, m_player.step().task);
    if (m_forPresenter)
        input->setFocusPolicy(Qt::NoFocus);
    const auto refreshQuietly = [input, refresh] {
        const QSignalBlocker quiet(input);
        refresh();
    };
    connect(&m_player, &LessonPlayer::valuesChanged, input, refreshQuietly);
    refreshQuietly();
}

void LessonView::showVerdict()
{
    if (!m_player.problem().isEmpty())
        m_verdict->set(Verdict::Bad, m_player.problem());
    else if (m_player.isSolved())
        m_verdict->set(Verdict::Good, tr("Right. ") + m_player.step().explanation);
    else
        m_verdict->set(Verdict::Neutral, tr("Not there yet."));
    findChild<QPushButton*>("showSolution")->setEnabled(!m_player.isSolved());
}

} // namespace mb
