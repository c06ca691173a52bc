"""Decodes an image file into frames of a panel's size. This blocks."""

from collections.abc import Callable, Collection, Iterable, Iterator
from contextlib import suppress
from io import BytesIO
from itertools import islice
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
from . import gif, jpeg, limits, png
from .animation import Animation, Frame, bands, to_rgba
from .formats import PILLOW_FORMATS, unreadable_format

# A JPEG's decoder shrinks in sRGB, so it leaves this much for us to do in light.
_JPEG_MARGIN: Final = 4
# What is put in place of a JPEG's missing end marker.
_FILLERS: Final = (bytes(8), b"\xaa" * 8)
# As in browsers, a frame whose time is this short stays for the usual one.
_NO_TIME_MS, _USUAL_MS = 10, 100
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


type _Orientation = tuple[bool, int, int]


class Target(NamedTuple):
    """The size, fit and brightness curve for which an image is decoded."""

    size: Size
    fit: Fit = Fit.CONTAIN
    curve: Curve = Curve.PERCEPTUAL


def decode(
    data: bytes, targets: Collection[Target], *, is_still: bool = False
) -> dict[Target, Paint]:
    """Return a file's frames for each target, or raise a translated error."""
    try:
        outline = jpeg.read_outline(data)
        if outline.scans != 1 or outline.has_end:
            return _decode(data, outline.scans, targets, is_still)
        data = data.removesuffix(b"\xff")
        # The decoder reads a few bytes past the last pixel. If those make a difference,
        # more than the end marker is missing.
        first, second = (_decode(data + end, 1, targets, is_still) for end in _FILLERS)
    except ServiceValidationError:
        raise
    except Image.DecompressionBombError as err:
        limit = limits.JPEG_MEGAPIXELS if data[0] == 0xFF else limits.MEGAPIXELS
        raise refusal("image_too_many_pixels", limit=limit) from err
    # Pillow has no one kind of error for a damaged file.
    except Exception as err:
        if name := unreadable_format(data, err):
            raise refusal("image_format_unreadable", format=name) from err
        is_unknown = isinstance(err, UnidentifiedImageError)
        raise refusal("not_an_image" if is_unknown else "image_damaged") from err
    if first != second:
        raise refusal("image_damaged")
    return first


def _decode(
    data: bytes, scans: int, targets: Collection[Target], is_still: bool
) -> dict[Target, Paint]:
    if animation := _read_animation(data):
        frames = islice(animation.frames(), 1 if is_still else None)
        return _paint(frames, _orientation(animation.read_exif), targets)
    with Image.open(BytesIO(data), formats=PILLOW_FORMATS) as image:
        count = _checked_count(image, scans)
        if image.format == "PNG":
            # Its EXIF may follow its pixels, whose errors are not the EXIF's.
            image.load()
            png.scale_color_key(image, data)
        orientation = _prepare(image, targets)
        return _paint(_frames(image, 1 if is_still else count), orientation, targets)


def _read_animation(data: bytes) -> Animation | None:
    """Return the animation of a file whose frames we put together ourselves."""
    if data.startswith(gif.SIGNATURES):
        return gif.read_gif(data)
    return png.read_png(data) if data.startswith(png.SIGNATURE) else None


def _checked_count(image: Image.Image, scans: int) -> int:
    """Return the number of frames to show, unless they are past a limit."""
    if isinstance(image, JpegImageFile):
        limits.check_jpeg(image, scans)
        # A phone may add a preview or a depth map, which Pillow takes for a frame.
        return 1
    count: int = getattr(image, "n_frames", 1)
    limits.check_frames(count)
    if image.format == "AVIF":
        limits.check_avif(image.size, count)
    limits.check_sizes([image.size] * count)
    return count


def _prepare(image: Image.Image, targets: Collection[Target]) -> _Orientation:
    """Let a JPEG be decoded smaller where that will do, and return the orientation."""
    orientation = _orientation(image.getexif)
    needed = [_scaling(image, each, orientation).fitted for each in targets]
    width, height = _JPEG_MARGIN * np.max(needed, axis=0)
    image.draft(None, (int(width), int(height)))
    return orientation


def _frames(image: Image.Image, count: int) -> Iterator[Frame]:
    """Yield the first frames of an image that Pillow puts together."""
    for number in range(count):
        image.seek(number)
        # A frame has its time only once it is loaded.
        image.load()
        yield Frame(image, image.info.get("duration") or 0)


def _paint(
    frames: Iterable[Frame], orientation: _Orientation, targets: Collection[Target]
) -> dict[Target, Paint]:
    """Fit some frames to each target, and turn them upright."""
    swaps, down, across = orientation
    fitted = {each: bytearray() for each in targets}
    times = []
    for image, milliseconds in frames:
        for target, rgb in fitted.items():
            values = _fitted(image, _scaling(image, target, orientation), target.curve)
            values = values.swapaxes(0, 1) if swaps else values
            rgb.extend(values[::down, ::across].tobytes())
        time = round(milliseconds)
        times.append(time if time > _NO_TIME_MS else _USUAL_MS)
    return {
        target: Paint.of_rgb(rgb, target.size[0], times if times[1:] else ())
        for target, rgb in fitted.items()
    }


def _orientation(read_exif: Callable[[], Image.Exif]) -> _Orientation:
    """Return the EXIF orientation as an axis swap and two directions."""
    with suppress(Exception):
        return _ORIENTATIONS[read_exif()[ExifTags.Base.Orientation]]
    return _ORIENTATIONS[1]


def _scaling(image: Image.Image, target: Target, orientation: _Orientation) -> Scaling:
    """Return the scaling of a picture as it lies in the file. It is turned later."""
    swaps, _, _ = orientation
    return Scaling(image.size, target.size[::-1] if swaps else target.size, target.fit)


def _fitted(image: Image.Image, scaling: Scaling, curve: Curve) -> NDArray[np.uint8]:
    """Return the present frame as rows of sRGB."""
    columns, rows = scaling.panel
    light = np.zeros((rows, columns, 3))
    for top, band in bands(image, columns):
        light += scaling.share(_light(band, curve), top)
    return np.rint(255 * curve.to_color(light.clip(max=1))).astype(np.uint8)


def _light(band: Image.Image, curve: Curve) -> LightArray:
    """Convert image rows to linear light, with transparent pixels black."""
    table = linear_lookup_table(curve)
    if band.mode == "RGB" and not band.has_transparency_data:
        return table.take(np.asarray(band))
    values = np.asarray(to_rgba(band))
    shown: LightArray = table.take(values[..., :3]) * (
        values[..., 3:] / np.float32(255)
    )
    return shown
