#pragma once

#include "widgets/document/jobs.h"

#include <QCache>
#include <QImage>

#include <deque>

namespace mb {

/// Small pictures for tables and lists, made off the interface thread, the latest request first.
class Thumbnails : public QObject {
    Q_OBJECT
public:
    /// Gives the full-size picture, on a worker thread. If it throws, the thumbnail is a grey stand-in.
    using Source = std::function<QImage()>;

    using QObject::QObject;

    /// Null until ready() has been emitted for it. Equal keys must mean equal pictures of equal size.
    QImage find(const QByteArray& key, QSize size, Source source);
    void clear();

signals:
    void ready();

private:
    struct Request {
        QByteArray key;
        QSize size;
        Source source;
    };

    void makeNext();

    QCache<QByteArray, QImage> m_drawn{2048};
    std::deque<Request> m_waiting;
    bool m_isMaking = false;
    Job m_job;
};

} // namespace mb
