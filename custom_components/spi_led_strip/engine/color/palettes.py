"""The palettes: named color gradients that effects sample."""

from collections.abc import Hashable, Sequence
from functools import cache, lru_cache
from typing import Final, Protocol

import numpy as np
from numpy.typing import ArrayLike, NDArray

from .converter import RGB, Color, ColorConverter, direct_values, is_direct
from .curve import Doubles, LightArray

DEFAULT_PALETTE: Final = "default"
CUSTOM_PALETTE: Final = "custom"
MAX_OWN_COLORS: Final = 16

# Evenly spaced sRGB stops. Effects that show heat or depth read them left to right.
PALETTES: Final = {
    "rainbow": "ff0000 ffff00 00ff00 00ffff 0000ff ff00ff",
    "aurora": "00ff70 00ffb4 00b4ff 7850ff e63cff",
    "autumn": "c81e00 ff5000 ff9600 ffc828",
    "candy": "ff3c96 ffb4dc 50dcff b478ff",
    "christmas": "ff0000 ff1e00 ffc850 00c814 008c28",
    "dawn": "ff1400 ff5a00 ff9632 ffc88c ffecd2",
    "diwali": "ff1478 ff3c00 ff8c00 ffc81e",
    "easter": "fff078 96ffaa 8cd2ff c896ff ff96c8",
    "embers": "c80a00 ff3200 ff7800 ffb414 ffe68c",
    "festive": "ff0000 ffb400 00dc1e 1450ff ff28a0",
    "forest": "00783c 00c828 78e600 dcf03c",
    "halloween": "6400dc b400c8 ff4600 ff8200 64ff00",
    "hanukkah": "0028ff 3c8cff ffffff ffdc8c",
    "ice": "1e50ff 50b4ff b4f0ff ffffff",
    "lava": "78003c dc0014 ff3c00 ff9600",
    "neon": "ff00b4 9600ff 0064ff 00ffe6",
    "ocean": "0020c8 0064ff 00b4e6 28ffd2 dcffff",
    "pastel": "ff9caa ffdc96 a0ffb4 96d2ff d2a0ff",
    "spring": "28dc3c b4ff3c fff064 ff8cb4",
    "summer": "00a0ff 00e6c8 ffe628 ff7832",
    "sunset": "5014dc c814b4 ff2850 ff7814 ffc83c",
    "tropical": "00dcc8 64ff32 ffdc00 ff6428 ff2882",
    "valentine": "dc0014 ff1450 ff5aa0 ffc8dc",
    "winter": "5a3cff 3c78ff 96dcff f0faff",
}
PALETTE_NAMES: Final = (DEFAULT_PALETTE, CUSTOM_PALETTE, *PALETTES)

# Enough that neighbors differ by under one 8-bit step.
_ENTRIES: Final = 2048
_ENTRY_SCALE: Final = np.array(_ENTRIES, np.float32)


class Colors(Hashable, Protocol):
    """An effect's source of colors. Each method returns a column for each position."""

    def ramp(self, position: ArrayLike) -> LightArray:
        """Return colors from the first at 0 to the last at 1."""

    def ring(self, position: ArrayLike) -> LightArray:
        """Return colors from the palette as a loop, with a period of 1."""

    def stops(self, numbers: ArrayLike) -> LightArray:
        """Return the palette's own colors in rotation, unblended."""

    def by_index(self, numbers: ArrayLike, otherwise: LightArray) -> LightArray:
        """Return a color for each of some numbered objects, such as bulbs or balls.

        The user's own colors are used in rotation. Other palettes give `otherwise`.
        """


class OneColor:
    """The light's own color, at every position."""

    def __init__(self, color: LightArray) -> None:
        """Take a single column."""
        self._color = color

    def ramp(self, position: ArrayLike) -> LightArray:
        """Return the color."""
        return self._color

    ring = ramp

    def stops(self, numbers: ArrayLike) -> LightArray:
        """Return the color."""
        return self._color

    def by_index(self, numbers: ArrayLike, otherwise: LightArray) -> LightArray:
        """Return the fallback colors unchanged."""
        return otherwise


class Palette:
    """A palette as look-up tables of linear light."""

    def __init__(self, stops: Sequence[Color], converter: ColorConverter) -> None:
        """Build the tables."""
        self._ramp, self._ring = (
            _table(stops, converter),
            _table([*stops, stops[0]], converter),
        )
        self._stops = np.array(
            [converter.light_of(each) for each in stops], np.float32
        ).T

    def ramp(self, position: ArrayLike) -> LightArray:
        """Return colors from the first at 0 to the last at 1."""
        return self._ramp.take(_entries(position), axis=1, mode="clip")

    def ring(self, position: ArrayLike) -> LightArray:
        """Return colors from the palette as a loop, with a period of 1."""
        # Wrapping takes a moment for every lap, so effects keep to a few.
        return self._ring.take(_entries(position), axis=1, mode="wrap")

    def stops(self, numbers: ArrayLike) -> LightArray:
        """Return the palette's own colors in rotation, unblended."""
        indices = np.asarray(numbers).astype(np.intp).ravel() % self._stops.shape[1]
        colors: LightArray = self._stops.take(indices, axis=1)
        return colors

    def by_index(self, numbers: ArrayLike, otherwise: LightArray) -> LightArray:
        """Return the fallback colors unchanged."""
        return otherwise


class OwnPalette(Palette):
    """The user's own colors, which numbered objects show unblended."""

    def by_index(self, numbers: ArrayLike, otherwise: LightArray) -> LightArray:
        """Return the user's colors in rotation."""
        return self.stops(numbers)


@cache
def get_palette(name: str, converter: ColorConverter) -> Palette:
    """Return a palette, built on first use and shared between strips."""
    stops = [tuple(bytes.fromhex(stop)) for stop in PALETTES[name].split()]
    return Palette(stops, converter)


@lru_cache(maxsize=128)
def get_own_palette(colors: tuple[Color, ...], converter: ColorConverter) -> Palette:
    """Return the palette of someone's own colors."""
    return OwnPalette(colors, converter)


def _table(stops: Sequence[Color], converter: ColorConverter) -> LightArray:
    """Return a lookup table of linear light, from the first stop to the last."""
    rgb = converter.curve.to_light(
        _spread(np.array([stop[:3] for stop in stops]).T / 255)
    )
    # Toward a stop that drives the emitters directly, they are driven ever more so.
    direct = _between([is_direct(stop) for stop in stops])
    whites = np.array([direct_values(stop)[len(RGB) :] for stop in stops]).T / 255
    driven = np.vstack([rgb, *(converter.curve.to_light(_between(w)) for w in whites)])
    light = converter.convert(rgb) * (1 - direct) + converter.convert(driven) * direct
    return np.asarray(light, np.float32)


def _between(values: ArrayLike) -> Doubles:
    """Interpolate the stops' values linearly into a lookup table."""
    stops = np.arange(np.size(values))
    wanted = np.linspace(0, stops[-1], _ENTRIES)
    return np.asarray(np.interp(wanted, stops, np.asarray(values, np.float64)))


def _entries(position: ArrayLike) -> NDArray[np.intp]:
    return np.multiply(position, _ENTRY_SCALE).astype(np.intp).ravel()


def _spread(stops: Doubles) -> Doubles:
    """Blend stops round the hue circle, since a straight line would pass gray."""
    red, green, blue = stops
    value = stops.max(axis=0)
    chroma = value - stops.min(axis=0)
    sixths = np.choose(
        stops.argmax(axis=0),
        [green - blue, blue - red + 2 * chroma, red - green + 4 * chroma],
    )
    # White and black have no hue, and borrow that of their neighbors.
    hues = np.zeros(len(value))
    if len(colored := np.flatnonzero(chroma)):
        known = np.unwrap(sixths[colored] / chroma[colored], period=6)
        hues = np.interp(np.arange(len(value)), colored, known)

    sector = (_between(hues) + np.array([[5], [3], [1]])) % 6
    absent = np.minimum(sector, 4 - sector).clip(0, 1)
    spread: Doubles = _between(value) - _between(chroma) * absent
    return spread.clip(0, 1)
