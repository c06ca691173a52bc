"""What the eye makes of a strip's light, worked out from the LEDs' own colors."""

import numpy as np

# CIE x, y and luminance of red, green and blue.
TYPICAL = [(0.695, 0.305, 36), (0.155, 0.730, 100), (0.132, 0.060, 26)]
# From the middle of the bins in the SK9822's datasheet.
SK9822 = [(0.7006, 0.2993, 550), (0.1479, 0.7199, 1250), (0.1335, 0.0523, 400)]
D65 = (0.1978, 0.4683)

WARM = [255, 167, 87]

XYZ = np.array(
    [[0.4124, 0.3576, 0.1805], [0.2126, 0.7152, 0.0722], [0.0193, 0.1192, 0.9505]]
)


def black_body(kelvin):
    """Return u'v' by Krystek's approximation of 1985."""
    u = np.polyval([1.28641212e-7, 1.54118254e-4, 0.860117757], kelvin)
    u /= np.polyval([7.08145163e-7, 8.42420235e-4, 1], kelvin)
    v = np.polyval([4.20481691e-8, 4.22806245e-5, 0.317398726], kelvin)
    v /= np.polyval([1.61456053e-7, -2.89741816e-5, 1], kelvin)
    return u, 1.5 * v


def off_by(shown, wanted, leds=TYPICAL):
    """Return how far a strip's mixed light is from a color, in u'v'."""
    x, y, z = sum(
        ma * luminance * np.array([x / y, 1, (1 - x - y) / y])
        for ma, (x, y, luminance) in zip(shown.ma.sum(axis=0), leds, strict=False)
    )
    return np.linalg.norm(np.array([4 * x, 9 * y]) / (x + 15 * y + 3 * z) - wanted)


def linear(color):
    value = np.divide(color, 255)
    return np.where(value <= 0.04045, value / 12.92, ((value + 0.055) / 1.055) ** 2.4)


def color_error(ma, color):
    """Return the CIE u'v' distance of LEDs' mixed light, with white as neutral."""
    total = ma.sum(axis=0)
    x, y, z = XYZ @ np.stack([total[:3] + total[3:].sum(), linear(color)], axis=1)
    return np.linalg.norm(np.diff(np.array([4 * x, 9 * y]) / (x + 15 * y + 3 * z)))
