#pragma once

#include "widgets/common/verdict.h"

#include <QScrollArea>

#include <functional>
#include <vector>

class QBoxLayout;

namespace mb {

class Document;

/// The outcomes of what the user did, the newest on top. They float over the window, so they take no room.
///
/// A notice leaves with its cause. An outcome gives way to the next, and goes when the project changes; good
/// news also leaves by itself. A failure stays until it is dismissed, and an offer until it is answered or
/// another project is opened.
class NoticeBanner : public QScrollArea {
    Q_OBJECT
public:
    /// A button, which takes the notice away and then runs `action`.
    struct Choice {
        QString name;
        QString text;
        std::function<void()> action;
    };

    NoticeBanner(Document& document, QWidget* window);

    /// A bad verdict is a failure, unless it quotes one of the project's errors and so is about the project.
    void post(Verdict verdict, const QString& text);
    void offer(Verdict verdict, const QString& text, const std::vector<Choice>& choices);
    void dismissNewest();

    /// `room` gives a part of the window that has no controls. It is asked again when one of `watched`
    /// changes its place or size.
    void floatIn(std::function<QRect()> room, std::initializer_list<QWidget*> watched);

protected:
    bool eventFilter(QObject* watched, QEvent* event) override;

private:
    enum class Kind { Outcome, Failure, Offer };
    class Card;

    void removeIf(const std::function<bool(const Card&)>& isOver);
    void settleCauses();
    void place();

    Document& m_document;
    QBoxLayout* m_column;
    std::vector<Card*> m_cards; ///< the newest last
    std::function<QRect()> m_room;
};

} // namespace mb
