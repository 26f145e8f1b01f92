#include "engine/pattern/picture_recipe.h"

#include "engine/core/parallel.h"

namespace mb {

bool PictureRecipe::add(Member member, const Fingerprint& fingerprint)
{
    const std::uint32_t plane = 1U << firstPlane(member.number, member.bitDepth);
    if ((m_firstPlanes & plane) != 0)
        return false;
    m_firstPlanes |= plane;
    m_key.append(reinterpret_cast<const char*>(fingerprint.hash.data()), sizeof fingerprint.hash);
    m_key.append(static_cast<char>(member.number));
    m_key.append(static_cast<char>(2 * member.bitDepth + (fingerprint.inverse ? 1 : 0)));
    m_members.push_back(std::move(member));
    return true;
}

Picture PictureRecipe::picture(QSize size) &&
{
    return {std::move(m_key), size, [members = std::move(m_members), size] {
                QImage packed(size, QImage::Format_RGB32);
                packed.fill(Qt::black);
                std::mutex packing;
                parallelFor(static_cast<int>(members.size()), [&](int position) {
                    const Member& member = members[position];
                    const QImage levels = member.reader->levels(member.index);
                    const std::scoped_lock lock(packing);
                    packLevels(packed, levels, firstPlane(member.number, member.bitDepth), member.bitDepth);
                });
                return packed;
            }};
}

} // namespace mb
