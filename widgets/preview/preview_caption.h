#pragma once

#include <QWidget>

class QLabel;

namespace mb {

/// The words below the array. They change with every frame, and move nothing when they do.
class PreviewCaption : public QWidget {
    Q_OBJECT

public:
    PreviewCaption();

    void setTitle(const QString& title);
    void setDetail(const QString& detail);
    void setTime(const QString& time);

protected:
    void resizeEvent(QResizeEvent* event) override;

private:
    void fitTitle();

    QString m_wholeTitle;
    QLabel* m_title;
    QLabel* m_time;
    QLabel* m_detail;
};

} // namespace mb
