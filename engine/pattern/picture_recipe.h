#pragma once

#include "engine/pattern/pattern_reader.h"
#include "engine/pattern/picture.h"

namespace mb {

/// Which patterns go in which planes of one picture. The picture's key follows from their fingerprints, so
/// the same recipe always finds the pixels that were packed before.
class PictureRecipe {
public:
    struct Member {
        std::shared_ptr<PatternReader> reader;
        int index = 0;
        int bitDepth = 1;
        int number = 0;
    };

    /// False if a member already starts at those planes.
    bool add(Member member, const Fingerprint& fingerprint);
    [[nodiscard]] Picture picture(QSize size) &&;

private:
    QByteArray m_key = "packed:";
    std::vector<Member> m_members;
    std::uint32_t m_firstPlanes = 0;
};

} // namespace mb
