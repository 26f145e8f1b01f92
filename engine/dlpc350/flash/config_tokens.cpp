#include "engine/dlpc350/flash/config_tokens.h"

#include "engine/core/text.h"
#include "engine/dlpc350/flash/flash_limits.h"

#include <algorithm>

namespace mb::dlpc350 {
namespace {

constexpr Names<TokenKind, 6> tokenKindNames{{{TokenKind::Count, "count"},
                                              {TokenKind::LedCurrent, "led-current"},
                                              {TokenKind::Address, "address"},
                                              {TokenKind::Tag, "tag"},
                                              {TokenKind::ImageTable, "image-table"},
                                              {TokenKind::PatternTable, "pattern-table"}}};

ConfigToken readConfigToken(const JsonNode& node)
{
    constexpr int farthest = 0xFFFF;
    ConfigToken token{.name = node["name"].text(),
                      .label = node["label"].text(),
                      .kind = node["kind"].choiceOr(TokenKind::Number, tokenKindNames),
                      .offsetB = node["offset"].integer(0, farthest),
                      .bytes = node["bytes"].integerOr(1, 1, 4)};
    token.offsetA = node["offset_a"].integerOr(token.offsetB, -1, farthest);
    const qint64 widest = (qint64{1} << (8 * token.bytes)) - 1;
    token.highest = node["highest"].exists() ? node["highest"].longInteger(0, widest) : widest;
    token.stock = node["stock"].exists() ? node["stock"].longInteger(0, token.highest) : 0;
    for (const JsonNode& choice : node["choices"].items(token.highest + qsizetype{1}))
        token.choices << choice.text();
    return token;
}

std::vector<ConfigToken> readConfigTokens()
{
    std::vector<ConfigToken> described;
    for (const JsonNode& node : flashDescription()["tokens"].items(1000))
        described.push_back(readConfigToken(node));
    return described;
}

} // namespace

bool ConfigToken::accepts(quint64 value) const
{
    return value <= highest && (choices.isEmpty() || !choices.value(static_cast<qsizetype>(value)).isEmpty());
}

QString ConfigToken::acceptedValues() const
{
    QStringList values;
    for (int value = 0; value < choices.size(); ++value) {
        if (accepts(value))
            values << fill("%1 (%2)", value, choices[value]);
    }
    return values.isEmpty() ? fill(Tr::tr("0 to %1"), highest) : values.join(", ");
}

const std::vector<ConfigToken>& configTokens()
{
    static const std::vector<ConfigToken> described = readConfigTokens();
    return described;
}

const ConfigToken* findToken(const QString& name)
{
    const auto token = std::ranges::find(configTokens(), name, &ConfigToken::name);
    return token == configTokens().end() ? nullptr : &*token;
}

} // namespace mb::dlpc350
