#pragma once

#include "widgets/document/workbench.h"

#include <QWidget>

namespace mb {

/// One of the pages in the middle of the window. At 1366 × 768 it gets about 780 × 650 pixels, and less
/// height while Problems or Log is open.
class Page : public QWidget {
    Q_OBJECT

public:
    explicit Page(Workbench& workbench) : m_workbench(workbench) {}

    /// The page is hidden for a chipset that lacks what it is about.
    [[nodiscard]] virtual bool appliesTo(const Chipset& /*chipset*/) const { return true; }
    [[nodiscard]] virtual PreviewSubject previewSubject() const { return PreviewSubject::Design; }

    /// Brings the field into view and gives it the focus. This one looks for a child by its object name.
    virtual void reveal(const Field& field);
    /// Offered the files dropped on the window while the page is in front; true if it takes them.
    virtual bool takeDroppedFiles(const QStringList& /*paths*/) { return false; }
    /// Asks before work is dropped that the page holds apart from the project. False if the user would rather
    /// stay.
    virtual bool mayClose() { return true; }

protected:
    /// Called when the page is first needed, so that pages nobody looks at cost nothing at start-up.
    virtual QWidget* createContent() { return nullptr; }
    void ensureContent();
    /// For a page whose controls depend on the chipset: they are made anew, at once if the page is in view.
    void dropContent();
    void showEvent(QShowEvent* event) override;

    [[nodiscard]] Workbench& workbench() const { return m_workbench; }
    [[nodiscard]] Document& document() const { return m_workbench.document(); }
    [[nodiscard]] const Project& project() const { return m_workbench.project(); }

private:
    Workbench& m_workbench;
    QWidget* m_content = nullptr;
};

} // namespace mb
