#include "engine/render/array_image.h"

#include "engine/core/error.h"
#include "engine/core/text.h"

#include <algorithm>

namespace mb {
namespace {

QSize proportionalImageSize(QSizeF areaUm, int widthPx)
{
    return {widthPx, std::max(qRound(widthPx * areaUm.height() / areaUm.width()), 1)};
}

} // namespace

Framing Framing::ofArea(const Lattice& lattice, const QRectF& areaUm, int widthPx, const ArrayStyle& style)
{
    if (widthPx < narrowestArrayImagePx || widthPx > widestArrayImagePx) {
        throw InputError(fill(Tr::tr("A picture of the array can be %1 to %2 pixels wide, not %3."),
                              narrowestArrayImagePx, widestArrayImagePx, widthPx));
    }
    const QSize size = proportionalImageSize(areaUm.size(), widthPx);
    if (size.height() > widestArrayImagePx) {
        throw InputError(fill(Tr::tr("The picture would be %1 pixels high, and the limit is %2."),
                              size.height(), widestArrayImagePx));
    }
    const double scale = widthPx / areaUm.width();
    if (scale * lattice.columnPitchUm > widestPitchPx + 1e-6) {
        throw InputError(fill(Tr::tr("A mirror would be %1 pixels wide, and the limit is %2."),
                              qRound(scale * lattice.columnPitchUm), widestPitchPx));
    }
    // Top and bottom share what rounding the height adds or takes.
    const QPointF originUm(areaUm.left(), areaUm.center().y() - size.height() / scale / 2);
    return {lattice, {originUm, scale}, size, style};
}

QImage Framing::render(const MirrorContent& content) const
{
    QImage image(sizePx, QImage::Format_RGB32);
    if (image.isNull())
        throw InputError(
            fill(Tr::tr("There is not enough memory for a picture %1 pixels wide."), sizePx.width()));
    renderFrame(image, content, lattice, viewport, style);
    return image;
}

QRectF areaOfMirrorsUm(const Lattice& lattice, const QRect& mirrors)
{
    const QSizeF mirrorUm(lattice.columnPitchUm, lattice.columnPitchUm);
    const auto cellOf = [&](QPoint mirror) {
        return QRectF(lattice.centreUm(mirror) - QPointF(mirrorUm.width(), mirrorUm.height()) / 2, mirrorUm);
    };
    // The second row can stand out on either side.
    const int second = std::min(mirrors.top() + 1, mirrors.bottom());
    return cellOf(mirrors.topLeft()) | cellOf({mirrors.right(), mirrors.top()}) |
           cellOf(mirrors.bottomRight()) | cellOf({mirrors.left(), second}) |
           cellOf({mirrors.right(), second});
}

QSize arrayImageSize(const Lattice& lattice, int widthPx)
{
    return proportionalImageSize(lattice.sizeUm(), widthPx);
}

QImage renderArray(const MirrorContent& content, const Lattice& lattice, int widthPx, MirrorFinish finish)
{
    return Framing::ofArea(lattice, QRectF({}, lattice.sizeUm()), widthPx, {.finish = finish})
        .render(content);
}

QImage renderArray(const QImage& perMirrorRgb32, const Lattice& lattice, int widthPx)
{
    return renderArray(MirrorContent{.picture = perMirrorRgb32}, lattice, widthPx);
}

} // namespace mb
