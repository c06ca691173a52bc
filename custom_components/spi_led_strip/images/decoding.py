"""Decodes an image file into frames of a panel's size. This blocks."""

from collections.abc import Collection
from contextlib import suppress
from io import BytesIO
from typing import Final, NamedTuple

import numpy as np
from numpy.typing import NDArray
from PIL import ExifTags, Image, UnidentifiedImageError
from PIL.JpegImagePlugin import JpegImageFile

from homeassistant.exceptions import ServiceValidationError

from ..engine.color.curve import Curve, LightArray
from ..engine.pixels.paint import Paint, linear_lookup_table
from ..engine.pixels.scaling import Fit, Scaling, Size
from ..util.errors import refusal
from . import limits

_FORMATS: Final = ("PNG", "JPEG", "GIF", "WEBP", "BMP")
# A JPEG's decoder shrinks in sRGB, so it leaves this much for us to do in light.
_JPEG_MARGIN: Final = 4
# Only so many of a frame's pixels are floats at one time.
_BAND_PIXELS: Final = 2**17
# As in browsers.
_SHORTEST_MS, _USUAL_MS = 20, 100
# By EXIF orientation: whether to swap rows and columns, and then each one's direction.
_ORIENTATIONS: Final = {
    1: (False, 1, 1),
    2: (False, 1, -1),
    3: (False, -1, -1),
    4: (False, -1, 1),
    5: (True, 1, 1),
    6: (True, 1, -1),
    7: (True, -1, -1),
    8: (True, -1, 1),
}


class Target(NamedTuple):
    """The size, fit and brightness curve for which an image is decoded."""

    size: Size
    fit: Fit = Fit.CONTAIN
    curve: Curve = Curve.PERCEPTUAL


def decode(
    data: bytes, targets: Collection[Target], *, is_still: bool = False
) -> dict[Target, Paint]:
    """Return a file's frames for each target, or raise a translated error."""
    limits.check_bytes(len(data))
    try:
        limits.check_before_opening(data)
        with Image.open(BytesIO(data), formats=_FORMATS) as image:
            numbers = _checked_frames(image)
            return _decode(image, numbers[:1] if is_still else numbers, targets)
    except ServiceValidationError:
        raise
    except UnidentifiedImageError as err:
        raise refusal("not_an_image") from err
    except Image.DecompressionBombError as err:
        limit = limits.JPEG_MEGAPIXELS if data[0] == 0xFF else limits.MEGAPIXELS
        raise refusal("image_too_many_pixels", limit=limit) from err
    # Pillow has no one kind of error for a damaged file.
    except Exception as err:
        raise refusal("image_damaged") from err


def _checked_frames(image: Image.Image) -> range:
    """Return the numbers of the frames to show, unless they are past a limit."""
    if isinstance(image, JpegImageFile):
        limits.check_jpeg(image)
        # A phone may add a preview or a depth map, which Pillow takes for a frame.
        return range(1)
    count = getattr(image, "n_frames", 1)
    # That of an animated PNG is for programs that know no animation.
    numbers = range(bool(image.info.get("default_image")) and count > 1, count)
    limits.check_size(*image.size, len(numbers))
    return numbers


def _decode(
    image: Image.Image, numbers: range, targets: Collection[Target]
) -> dict[Target, Paint]:
    swaps, down, across = _orientation(image)
    # The picture is fitted as it lies in the file, and then the few pixels are turned.
    panels = {each: each.size[::-1] if swaps else each.size for each in targets}
    needed = [Scaling(image.size, panels[each], each.fit).fitted for each in targets]
    width, height = _JPEG_MARGIN * np.max(needed, axis=0)
    image.draft(None, (int(width), int(height)))

    frames = {each: bytearray() for each in targets}
    times = []
    for number in numbers:
        image.seek(number)
        for target, panel in panels.items():
            values = _fitted(
                image, Scaling(image.size, panel, target.fit), target.curve
            )
            values = values.swapaxes(0, 1) if swaps else values
            frames[target] += values[::down, ::across].tobytes()
        # A WebP has its frame's time only once that is loaded.
        time = round(image.info.get("duration") or 0)
        times.append(time if time >= _SHORTEST_MS else _USUAL_MS)
    return {
        target: Paint.of_rgb(bytes(rgb), target.size[0], times if times[1:] else ())
        for target, rgb in frames.items()
    }


def _orientation(image: Image.Image) -> tuple[bool, int, int]:
    """Return the EXIF orientation as an axis swap and two directions."""
    if image.format == "PNG":
        # Its EXIF may follow its pixels, whose errors must not be taken for the EXIF's.
        image.load()
    with suppress(Exception):
        return _ORIENTATIONS[image.getexif()[ExifTags.Base.Orientation]]
    return _ORIENTATIONS[1]


def _fitted(image: Image.Image, scaling: Scaling, curve: Curve) -> NDArray[np.uint8]:
    """Return the present frame as rows of sRGB."""
    columns, rows = scaling.panel
    light = np.zeros((rows, columns, 3))
    band_rows = max(_BAND_PIXELS // max(image.width, columns), 1)
    for top in range(0, image.height, band_rows):
        band = image.crop((0, top, image.width, min(top + band_rows, image.height)))
        light += scaling.share(_light(band, curve), top)
    return np.rint(255 * curve.to_color(light.clip(max=1))).astype(np.uint8)


def _light(band: Image.Image, curve: Curve) -> LightArray:
    """Convert image rows to linear light, with transparent pixels black."""
    table = linear_lookup_table(curve)
    if band.mode.startswith("I"):
        # Pillow would clip 16-bit gray to 8 bits, and not scale it.
        gray = np.asarray(band)
        light = table.take(gray >> 8) * (gray != band.info.get("transparency"))
        return np.repeat(light[..., None], 3, axis=2)
    if not band.has_transparency_data:
        return table.take(np.asarray(band.convert("RGB")))
    values = np.asarray(band.convert("RGBA"))
    shown: LightArray = table.take(values[..., :3]) * (
        values[..., 3:] / np.float32(255)
    )
    return shown
