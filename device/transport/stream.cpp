#include "device/transport/stream.h"

#include "engine/core/bytes.h"
#include "engine/core/text.h"

namespace mb {
namespace {

class ReportStream : public ReportTransport {
public:
    explicit ReportStream(std::unique_ptr<StreamTransport> stream) : m_stream(std::move(stream)) {}

    void write(const QByteArray& report) override { m_stream->write(report); }
    std::optional<QByteArray> read(Milliseconds limit) override { return m_stream->read(reportBytes, limit); }
    void pause(Milliseconds time) override { m_stream->pause(time); }
    void reconnect(Milliseconds limit) override { m_stream->reconnect(limit); }
    bool isPresent() override { return m_stream->isPresent(); }

private:
    std::unique_ptr<StreamTransport> m_stream;
};

class I2cStream : public I2cTransport {
public:
    explicit I2cStream(std::unique_ptr<StreamTransport> stream) : m_stream(std::move(stream)) {}

    void write(const QByteArray& bytes) override
    {
        if (transfer(i2cWriteLetter, bytes.size(), bytes, 1) != "\1")
            throw LinkError(LinkFailure::Refused, Tr::tr("The device did not acknowledge the I2C transfer."));
    }

    QByteArray read(qsizetype count) override { return transfer(i2cReadLetter, count, {}, count); }
    void allowClockStretch(Milliseconds time) override { m_stretch = time; }
    void pause(Milliseconds time) override { m_stream->pause(time); }
    bool isPresent() override { return m_stream->isPresent(); }

private:
    QByteArray transfer(char letter, qsizetype count, const QByteArray& bytes, qsizetype answerBytes)
    {
        QByteArray request(1, letter);
        appendLittleEndian(request, 2, count);
        m_stream->write(request + bytes);
        const auto answer = m_stream->read(answerBytes, std::chrono::seconds(2) + m_stretch);
        if (!answer)
            throw LinkError(LinkFailure::TimedOut, Tr::tr("The device did not answer in time."));
        return *answer;
    }

    std::unique_ptr<StreamTransport> m_stream;
    Milliseconds m_stretch{0};
};

class LoopbackStream : public StreamTransport {
public:
    LoopbackStream(std::function<Conversation()> begin, std::function<void(Milliseconds)> wait)
        : m_begin(std::move(begin)), m_wait(std::move(wait)), m_conversation(m_begin())
    {
    }

    void write(const QByteArray& bytes) override
    {
        if (!m_conversation)
            throw unpluggedFailure("emulator");
        m_requests += bytes;
        try {
            m_answers += m_conversation(m_requests);
        } catch (const LinkError&) {
            m_conversation = {};
            throw;
        }
    }

    std::optional<QByteArray> read(qsizetype count, Milliseconds limit) override
    {
        if (m_answers.size() < count) {
            m_wait(limit);
            return std::nullopt;
        }
        const QByteArray bytes = m_answers.first(count);
        m_answers.remove(0, count);
        return bytes;
    }

    void pause(Milliseconds time) override { m_wait(time); }

    void reconnect(Milliseconds /*limit*/) override
    {
        m_requests.clear();
        m_answers.clear();
        m_conversation = m_begin();
    }

    bool isPresent() override { return m_conversation != nullptr; }

private:
    std::function<Conversation()> m_begin;
    std::function<void(Milliseconds)> m_wait;
    Conversation m_conversation;
    QByteArray m_requests;
    QByteArray m_answers;
};

} // namespace

std::unique_ptr<ReportTransport> reportsOver(std::unique_ptr<StreamTransport> stream)
{
    return std::make_unique<ReportStream>(std::move(stream));
}

std::unique_ptr<I2cTransport> i2cOver(std::unique_ptr<StreamTransport> stream)
{
    return std::make_unique<I2cStream>(std::move(stream));
}

std::optional<I2cRequest> takeI2cRequest(QByteArray& inbox)
{
    constexpr qsizetype headBytes = 3;
    if (inbox.size() < headBytes)
        return std::nullopt;
    const bool writes = inbox.front() == i2cWriteLetter;
    if (!writes && inbox.front() != i2cReadLetter)
        throw LinkError(LinkFailure::Garbled, Tr::tr("A transfer must begin with W or R."));
    const qsizetype count = readLittleEndian(inbox, 1, 2);
    if (writes && inbox.size() < headBytes + count)
        return std::nullopt;
    const I2cRequest request{writes, writes ? inbox.sliced(headBytes, count) : QByteArray(),
                             writes ? 0 : count};
    inbox.remove(0, headBytes + request.bytes.size());
    return request;
}

std::unique_ptr<StreamTransport> openLoopback(std::function<Conversation()> begin,
                                              std::function<void(Milliseconds)> wait)
{
    return std::make_unique<LoopbackStream>(std::move(begin), std::move(wait));
}

} // namespace mb
