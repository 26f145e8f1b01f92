#pragma once

#include <any>

namespace mb {

/// A value whose type only one family of controllers knows. Everyone else can copy and compare it, and no
/// more. `Role` keeps values for different purposes apart.
template <typename Role>
class FamilyValue {
public:
    FamilyValue() = default;

    template <typename Value>
    static FamilyValue of(Value value)
    {
        FamilyValue wrapped;
        wrapped.m_value = std::move(value);
        wrapped.m_equals = equalAs<Value>;
        return wrapped;
    }

    /// A default `Value` if it is empty, or another family's.
    template <typename Value>
    [[nodiscard]] const Value& as() const
    {
        static const Value defaults{};
        const auto* value = std::any_cast<Value>(&m_value);
        return value != nullptr ? *value : defaults;
    }

    template <typename Value>
    Value& edit()
    {
        if (std::any_cast<Value>(&m_value) == nullptr)
            *this = of(Value{});
        return *std::any_cast<Value>(&m_value);
    }

    /// An empty one equals any family's defaults.
    bool operator==(const FamilyValue& other) const
    {
        return (m_equals == nullptr || m_equals(*this, other)) &&
               (other.m_equals == nullptr || other.m_equals == m_equals || other.m_equals(*this, other));
    }

private:
    template <typename Value>
    static bool equalAs(const FamilyValue& left, const FamilyValue& right)
    {
        return left.as<Value>() == right.as<Value>();
    }

    std::any m_value;
    bool (*m_equals)(const FamilyValue&, const FamilyValue&) = nullptr;
};

} // namespace mb
