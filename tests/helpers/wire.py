"""What each chip makes of a frame, written from the datasheets and not the encoders."""

from itertools import groupby
from typing import NamedTuple

import numpy as np


class Shown(NamedTuple):
    """Each LED's mean current in its R, G, B, W and C, and its 5-bit level."""

    ma: np.ndarray
    level: np.ndarray | None = None

    @property
    def lit(self):
        return np.flatnonzero(self.ma.any(axis=1)).tolist()


class Sheet(NamedTuple):
    order: str
    channel_ma: float
    idle_ma: float = 1
    # For one-wire chips, in ns.
    zero_high: tuple[int, int] | None = None
    one_high: tuple[int, int] | None = None
    reset: int = 0
    wait: int = 0
    in_series: bool = False


SHEETS = {
    "sk9822": Sheet("bgr", 18),
    "sk9822_ec20": Sheet("rbg", 18),
    "apa102": Sheet("bgr", 20),
    "sk9826": Sheet("grb", 19.04, 3.6),
    "ws2801": Sheet("rgb", 20),
    "sk6822": Sheet("rgb", 18, 1, (200, 500), (1210, 1510), 50_000, 12_000),
    "apa106": Sheet("rgb", 20, 1, (200, 500), (1210, 1510), 50_000),
    "ws2811": Sheet("rgb", 20, 1, (250, 380), (650, 950), 280_000),
    "ws2812b": Sheet("grb", 20, 1, (250, 380), (650, 950), 280_000),
    "ws2814": Sheet("wrgb", 20, 1, (150, 450), (450, 750), 280_000),
    "ws2815": Sheet("grb", 13, 2.1, (250, 380), (650, 950), 280_000, in_series=True),
    "sk6812": Sheet("grb", 20, 1, (150, 450), (450, 750), 200_000),
    "sk6812_rgbw": Sheet("grbw", 20, 1, (150, 450), (450, 750), 200_000),
}
_WS2811 = ((220, 380), (580, 1000), 280_000)
WHITE_SHEETS = {
    "ws2811_white": Sheet("123", 16.5, 1, *_WS2811),
    "ws2811_cct": Sheet("wcx", 16.5, 1, *_WS2811),
    "ws2805": Sheet("grbwc", 12, 1, *_WS2811),
    "fw1906": Sheet("grbcwx", 18, 1, (320, 400), (640, 800), 280_000),
}
ALL_SHEETS = SHEETS | WHITE_SHEETS


def total_ma(chip, ma):
    """Return what a whole strip draws."""
    sheet = ALL_SHEETS[chip]
    drawn = ma.max(axis=1) if sheet.in_series else ma
    return drawn.sum() + len(ma) * sheet.idle_ma


def decode(chip, data, hz, order=None):
    """Return what a strip shows. The frame itself says how many LEDs it is for."""
    sheet = ALL_SHEETS[chip]
    if sheet.reset:
        ma, level = _one_wire(sheet, data, hz), None
    elif chip == "ws2801":
        ma, level = np.array(list(data)).reshape(-1, 3) / 256 * sheet.channel_ma, None
    else:
        ma, level = _sk9826(data) if chip == "sk9826" else _sk9822(sheet, data)
    order = order or sheet.order
    assert "x" not in order or not ma[:, order.index("x")].any(), (
        "an unused byte is set"
    )
    ma = ma[:, [order.index(c) for c in "rgbwc123" if c in order]]
    return Shown(ma.reshape(-1, 1) if order.isdigit() else ma, level)


def _sk9822(sheet, data):
    assert data[:4] == bytes(4), "no start frame"
    count = sum(1 for header in data[4::4] if header >> 5 == 0b111)
    leds = np.array(list(data[4 : 4 + 4 * count])).reshape(count, 4)
    tail = data[4 + 4 * count :]
    assert not any(tail), "the tail would light an LED past the end"
    assert 8 * len(tail) >= 32 + count / 2, "the last LEDs would not latch"
    level = leds[:, 0] - 0b1110_0000
    return leds[:, 1:] / 256 * (sheet.channel_ma * level / 31)[:, None], level


def _sk9826(data):
    assert data[:16] == bytes(16), "no start frame"
    # Each LED takes 64 bits and one more clock at the end.
    count = (len(data) - 16) * 8 // 65
    assert set(data[16 + 8 * count :]) == {0xFF}, "the tail is not all ones"
    ma, levels = [], []
    for at in range(16, 16 + 8 * count, 8):
        bits = f"{int.from_bytes(data[at : at + 8]):064b}"
        assert bits[0] == "1", "no start bit"
        assert bits[1:6] == bits[6:11] == bits[11:16], "the gains' order is unknown"
        levels.append(int(bits[1:6], 2))
        duties = [int(bits[first : first + 16], 2) / 65536 for first in (16, 32, 48)]
        ma.append([duty * (1.68 + 0.56 * levels[-1]) for duty in duties])
    return np.array(ma), np.array(levels)


def _one_wire(sheet, data, hz):
    assert len(data) >= 96, "too short for DMA"
    assert not any(byte & 1 for byte in data), "a pause between bytes would be high"
    line = "".join(f"{byte:08b}" for byte in data)
    times = [len(list(run)) * 1e9 / hz for _, run in groupby(line)]
    assert line[0] == "0"
    assert min(times[0], times[-1]) >= sheet.reset, "no reset on both sides"

    bits = []
    for high in times[1::2]:
        bits.append(high > sheet.zero_high[1])
        shortest, longest = sheet.one_high if bits[-1] else sheet.zero_high
        assert shortest <= high <= longest
    width = 8 * len(sheet.order)
    for sent, low in enumerate(times[2:-1:2], 1):
        wait = sheet.wait if sent % width == 0 else 0
        assert wait < low < wait + 3000, "a pause that is missing, or would latch"
    return np.packbits(bits).reshape(-1, len(sheet.order)) / 256 * sheet.channel_ma


def steps(shown):
    return np.rint(shown.ma * 256 / 20).astype(int).tolist()
