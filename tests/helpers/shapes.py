"""Makes maps, and finds each LED's pixel from the light that it gives."""

import numpy as np

from homeassistant.components.file_upload import FileUploadData
from homeassistant.exceptions import ServiceValidationError
from homeassistant.util.ulid import ulid_hex

from .wire import steps


async def pixel_of_each_led(strip, light):
    """Return the pixel that each of a strip's LEDs shows of a light, or else -1.

    The strip has to be a `ws2812b` with the linear curve. The light is left off.
    """
    count = await pixel_count(strip, light)
    colors = [[pixel % 100, pixel // 100, 255] for pixel in range(count)]
    shown = await strip.call("set_pixels", light, colors=colors)
    red, green, blue = np.transpose(steps(shown))
    await strip.off(light)
    return np.where(blue, red + 100 * green, -1).tolist()


async def pixel_count(strip, light):
    """Return a light's pixels, as the refusal to paint past them says."""
    try:
        await strip.call("set_pixels", light, start=9999, colors=["red", "red"])
    except ServiceValidationError as err:
        return int(err.translation_placeholders["last"]) + 1
    raise AssertionError


def zigzag(columns, rows):
    """Return the column and the row of each LED of a panel."""
    return [
        (columns - 1 - column if row % 2 else column, row)
        for row in range(rows)
        for column in range(columns)
    ]


def table(rows, between=",", end="\n"):
    return "".join(between.join(map(str, row)) + end for row in rows)


def upload(hass, folder, content):
    """Leave a file as Home Assistant's upload view does, and return its id."""
    data = hass.data.setdefault("file_upload", FileUploadData(folder / "uploads", {}))
    data.file_dir(file_id := ulid_hex()).mkdir(parents=True)
    data.files[file_id] = "map.bin"
    data.file_path(file_id).write_bytes(content)
    return file_id
