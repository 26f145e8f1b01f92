#include "engine/render/array_image.h"

#include "engine/core/error.h"
#include "engine/core/text.h"

namespace mb {

QSize arrayImageSize(const Lattice& lattice, int widthPx)
{
    const QSizeF sizeUm = lattice.sizeUm();
    return {widthPx, std::max(qRound(widthPx * sizeUm.height() / sizeUm.width()), 1)};
}

QImage renderArray(const MirrorContent& content, const Lattice& lattice, int widthPx, MirrorFinish finish)
{
    if (widthPx < narrowestArrayImagePx || widthPx > widestArrayImagePx) {
        throw InputError(fill(Tr::tr("A picture of the array can be %1 to %2 pixels wide, not %3."),
                              narrowestArrayImagePx, widestArrayImagePx, widthPx));
    }
    QImage image(arrayImageSize(lattice, widthPx), QImage::Format_RGB32);
    if (image.isNull())
        throw InputError(fill(Tr::tr("There is not enough memory for a picture %1 pixels wide."), widthPx));
    // Top and bottom share what rounding the height adds or takes.
    const double scale = widthPx / lattice.sizeUm().width();
    const QPointF originUm(0, (lattice.sizeUm().height() - image.height() / scale) / 2);
    renderFrame(image, content, lattice, {originUm, scale}, {.finish = finish});
    return image;
}

QImage renderArray(const QImage& perMirrorRgb32, const Lattice& lattice, int widthPx)
{
    return renderArray(MirrorContent{.picture = perMirrorRgb32}, lattice, widthPx);
}

} // namespace mb
