#include "widgets/common/dialogs.h"

#include <QFileDialog>
#include <QMessageBox>
#include <QPushButton>
#include <QRegularExpression>
#include <QSettings>

#include "engine/core/text.h"

namespace mb {
namespace {

QStringList runFileDialog(QWidget* parent, const QString& title, const QString& filter,
                          QFileDialog::FileMode mode, const QString& suggestedName = {})
{
    const QString lastFolder = "dialogs/folder";
    QFileDialog dialog(parent, title, QSettings().value(lastFolder).toString(), filter);
    dialog.setFileMode(mode);
    if (mode == QFileDialog::AnyFile) {
        const auto useEndingOf = [&dialog](const QString& chosen) {
            static const QRegularExpression ending(R"(\*\.(\w+))");
            dialog.setDefaultSuffix(ending.match(chosen).captured(1));
        };
        dialog.setAcceptMode(QFileDialog::AcceptSave);
        dialog.selectFile(suggestedName);
        useEndingOf(filter);
        QObject::connect(&dialog, &QFileDialog::filterSelected, &dialog, useEndingOf);
    }
    if (dialog.exec() != QDialog::Accepted || dialog.selectedFiles().isEmpty())
        return {};
    QSettings().setValue(lastFolder, QFileInfo(dialog.selectedFiles().constFirst()).absolutePath());
    return dialog.selectedFiles();
}

int runQuestion(QWidget* parent, QMessageBox::Icon icon, const QString& title, const QString& text,
                const QStringList& answers)
{
    QMessageBox box(icon, title, {}, QMessageBox::Cancel, parent);
    box.setTextFormat(Qt::PlainText);
    box.setText(text);
    QList<QPushButton*> buttons;
    for (const QString& answer : answers)
        buttons << box.addButton(answer, QMessageBox::AcceptRole);
    if (icon == QMessageBox::Warning)
        box.setDefaultButton(QMessageBox::Cancel);
    else
        box.setDefaultButton(buttons.constFirst());
    box.exec();
    return static_cast<int>(buttons.indexOf(box.clickedButton()));
}

} // namespace

QString askFileToOpen(QWidget* parent, const QString& title, const QString& filter)
{
    return runFileDialog(parent, title, filter, QFileDialog::ExistingFile).value(0);
}

QString askPictureToOpen(QWidget* parent)
{
    return askFileToOpen(parent, Tr::tr("Choose a picture"),
                         Tr::tr("Pictures (*.png *.bmp *.tif *.tiff *.jpg *.jpeg *.pgm)"));
}

QStringList askFilesToOpen(QWidget* parent, const QString& title, const QString& filter)
{
    return runFileDialog(parent, title, filter, QFileDialog::ExistingFiles);
}

QString askFileToSave(QWidget* parent, const QString& title, const QString& suggestedName,
                      const QString& filter)
{
    return runFileDialog(parent, title, filter, QFileDialog::AnyFile, suggestedName).value(0);
}

QString askFolder(QWidget* parent, const QString& title)
{
    return runFileDialog(parent, title, {}, QFileDialog::Directory).value(0);
}

bool confirm(QWidget* parent, const QString& title, const QString& text, const QString& action)
{
    return runQuestion(parent, QMessageBox::Warning, title, text, {action}) == 0;
}

int choose(QWidget* parent, const QString& title, const QString& text, const QStringList& answers)
{
    return runQuestion(parent, QMessageBox::Question, title, text, answers);
}

} // namespace mb
