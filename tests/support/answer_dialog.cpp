#include "tests/support/answer_dialog.h"

#include <QAbstractButton>
#include <QApplication>
#include <QFileDialog>
#include <QLineEdit>
#include <QListView>
#include <QMessageBox>

namespace mb::test {

DialogAnswers::DialogAnswers(QStringList answers) : m_answers(std::move(answers))
{
    startTimer(10);
}

void DialogAnswers::timerEvent(QTimerEvent* /*event*/)
{
    auto* dialog = qobject_cast<QDialog*>(QApplication::activeModalWidget());
    auto* box = qobject_cast<QMessageBox*>(dialog);
    auto* files = qobject_cast<QFileDialog*>(dialog);
    if (dialog == nullptr)
        return;
    const QString answer =
        m_answers.isEmpty() || (box == nullptr && files == nullptr) ? QString() : m_answers.takeFirst();
    if (files != nullptr && !answer.isEmpty()) {
        // Typing would do so too, and a selected file counts before the text.
        files->findChild<QListView*>("listView")->clearSelection();
        files->findChild<QLineEdit*>("fileNameEdit")->setText(answer);
        dialog->accept();
    } else if (box != nullptr) {
        m_questions += box->text() + u'\n';
        for (QAbstractButton* candidate : box->buttons()) {
            if (candidate->text().remove(u'&') == answer)
                candidate->click();
        }
    }
    if (dialog->isVisible())
        dialog->reject();
}

} // namespace mb::test
