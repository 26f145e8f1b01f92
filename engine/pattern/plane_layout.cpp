#include "engine/pattern/plane_layout.h"

#include <algorithm>
#include <map>
#include <mutex>

namespace mb {
namespace {

// A pattern must start on a multiple of its slot, so packing is more than adding up planes. But a 1-bit
// pattern fits any plane that is left, so only the deeper ones need arranging: a "mix" counts those alone.

struct Slot {
    int bitDepth;
    int number;
};

DepthCounts mixOf(DepthCounts counts)
{
    counts[1] = 0;
    return counts;
}

int planesIn(const DepthCounts& counts)
{
    int planes = 0;
    for (int depth = 1; depth <= deepestPattern; ++depth)
        planes += depth * counts[depth];
    return planes;
}

std::map<DepthCounts, std::vector<Slot>> arrangeEveryMix()
{
    std::array<std::map<DepthCounts, std::vector<Slot>>, planesInPicture + 1> fromPlane;
    fromPlane.back()[{}] = {};
    for (int plane = planesInPicture - 1; plane >= 0; --plane) {
        for (int depth = deepestPattern; depth >= 2; --depth) {
            // The unused plane below a 5- or 7-bit pattern is a candidate too, so that the pattern
            // takes the lowest slot rather than losing it to a tie.
            const int number = plane / slotPlanes(depth);
            if (plane > firstPlane(number, depth))
                continue;
            for (auto [mix, rest] : fromPlane.at(firstPlane(number, depth) + depth)) {
                DepthCounts larger = mix;
                ++larger[depth];
                rest.insert(rest.begin(), {depth, number});
                fromPlane.at(plane).emplace(larger, std::move(rest));
            }
        }
        fromPlane.at(plane).insert(fromPlane.at(plane + 1).begin(), fromPlane.at(plane + 1).end());
    }
    return fromPlane.front();
}

/// Every mix that fits one picture, each with an arrangement that starts from the lowest plane.
const std::map<DepthCounts, std::vector<Slot>>& arrangements()
{
    static const auto byMix = arrangeEveryMix();
    return byMix;
}

/// Branch and bound over the mixes of successive pictures, the fullest first.
class MixSearch {
public:
    explicit MixSearch(const DepthCounts& counts) : m_goal(picturesAtLeast(counts))
    {
        for (const auto& [mix, arrangement] : arrangements())
            m_mixes.push_back(mix);
        std::ranges::stable_sort(m_mixes, std::greater{}, planesIn);
        search(mixOf(counts));
    }

    [[nodiscard]] const std::vector<DepthCounts>& best() const { return m_best; }

private:
    [[nodiscard]] bool isOver() const
    {
        return m_hasLayout && (std::ssize(m_best) <= m_goal || m_budget <= 0);
    }

    /// Whether `mix` is available, and has no room for any further pattern that is.
    static bool isFullChoice(const DepthCounts& mix, const DepthCounts& left)
    {
        if (!std::ranges::equal(mix, left, std::less_equal{}))
            return false;
        for (int depth = 2; depth <= deepestPattern; ++depth) {
            DepthCounts larger = mix;
            if (++larger[depth] <= left[depth] && fitsOnePicture(larger))
                return false;
        }
        return true;
    }

    void search(const DepthCounts& left)
    {
        const auto used = static_cast<int>(m_chosen.size());
        if (m_hasLayout && used + picturesAtLeast(left) >= std::ssize(m_best))
            return;
        if (planesIn(left) == 0) {
            m_best = m_chosen;
            m_hasLayout = true;
            return;
        }
        const auto [visit, isNew] = m_fewestUsed.try_emplace(left, used);
        if (!isNew && visit->second <= used)
            return;
        visit->second = used;
        --m_budget;

        int deepest = deepestPattern;
        while (left[deepest] == 0)
            --deepest;
        for (const DepthCounts& mix : m_mixes) {
            if (isOver())
                return;
            if (mix[deepest] == 0 || !isFullChoice(mix, left))
                continue;
            DepthCounts rest{};
            std::ranges::transform(left, mix, rest.begin(), std::minus{});
            m_chosen.push_back(mix);
            search(rest);
            m_chosen.pop_back();
        }
    }

    int m_goal;
    int m_budget = 3000;
    bool m_hasLayout = false;
    std::vector<DepthCounts> m_mixes;
    std::vector<DepthCounts> m_chosen;
    std::vector<DepthCounts> m_best;
    std::map<DepthCounts, int> m_fewestUsed;
};

} // namespace

bool fitsOnePicture(const DepthCounts& counts)
{
    return planesIn(counts) <= planesInPicture && arrangements().contains(mixOf(counts));
}

PictureLayout layoutFor(const DepthCounts& counts)
{
    PictureLayout layout;
    std::uint32_t taken = 0;
    for (const auto [depth, number] : arrangements().at(mixOf(counts))) {
        layout.at(depth).push_back(number);
        taken |= static_cast<std::uint32_t>(highestValue(depth)) << firstPlane(number, depth);
    }
    for (int plane = 0; plane < planesInPicture; ++plane) {
        if ((taken >> plane & 1U) == 0)
            layout[1].push_back(plane);
    }
    return layout;
}

int picturesAtLeast(const DepthCounts& counts)
{
    const auto picturesFor = [](int planes) { return (planes + planesInPicture - 1) / planesInPicture; };
    // The gap below a 5- or 7-bit pattern is lost to all deeper patterns, but for one 3-bit one at R0.
    const int gaps = counts[5] + counts[7] - std::min(counts[7], counts[3]);
    return std::max(picturesFor(planesIn(counts)), picturesFor(planesIn(mixOf(counts)) + gaps));
}

std::vector<PictureLayout> fewestLayouts(const DepthCounts& counts)
{
    // Most edits leave the counts as they were, so the last answer is kept.
    static std::mutex mutex;
    static DepthCounts lastCounts{};
    static std::vector<PictureLayout> layouts;
    const std::scoped_lock lock(mutex);
    if (std::exchange(lastCounts, counts) != counts) {
        std::vector<DepthCounts> mixes = MixSearch(counts).best();
        mixes.resize(std::max<std::size_t>(mixes.size(), picturesAtLeast(counts)));
        layouts.resize(mixes.size());
        std::ranges::transform(mixes, layouts.begin(), layoutFor);
    }
    return layouts;
}

} // namespace mb
