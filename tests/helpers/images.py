"""Makes image files, and entities that have pictures."""

import asyncio
from io import BytesIO

import numpy as np
from PIL import Image

from homeassistant.components.camera import Camera
from homeassistant.components.image import ImageEntity
from homeassistant.components.media_player import MediaPlayerEntity, MediaPlayerState
from homeassistant.setup import async_setup_component

POSTER, CAMERA, PLAYER = "image.poster", "camera.door", "media_player.radio"
COLORS = {
    "-": (0, 0, 0),
    "r": (255, 0, 0),
    "g": (0, 255, 0),
    "b": (0, 0, 255),
    "w": (255, 255, 255),
}


def picture(letters, scale=1):
    """Return the picture of rows of letters, such as `"rg b-"`."""
    pixels = np.array([[COLORS[c] for c in row] for row in letters.split()], np.uint8)
    return Image.fromarray(pixels.repeat(scale, axis=0).repeat(scale, axis=1))


def file_of(*frames, kind="PNG", **options):
    first, *more = (picture(each) if isinstance(each, str) else each for each in frames)
    animation = {"save_all": True, "append_images": more} if more else {}
    first.save(file := BytesIO(), kind, **animation, **options)
    return file.getvalue()


def letters_of(rgb, columns, full=255):
    """Return the nearest letters for pixels, in the form that `picture` takes."""
    apart = np.abs(np.asarray(rgb)[:, None] * (255 / full) - list(COLORS.values()))
    letters = np.array(list(COLORS))[apart.sum(axis=2).argmin(axis=1)]
    return " ".join(map("".join, letters.reshape(-1, columns)))


class Pictured:
    """An entity that gives its `file`, once its `gate` is open."""

    file = None
    _attr_should_poll = False

    def __init__(self, *args):
        super().__init__(*args)
        self.gate, self.asked = asyncio.Event(), asyncio.Event()
        self.gate.set()

    async def async_image(self):
        file = self.file
        self.asked.set()
        await self.gate.wait()
        return file


class Poster(Pictured, ImageEntity):
    _attr_name = "Poster"


class Door(Pictured, Camera):
    _attr_name = "Door"

    async def async_camera_image(self, width=None, height=None):
        return await self.async_image()


class Radio(Pictured, MediaPlayerEntity):
    _attr_name, _attr_state = "Radio", MediaPlayerState.IDLE

    async def async_get_media_image(self):
        return await self.async_image(), "image/png"

    def play(self, cover):
        """Play a song with some letters as its cover, or with None stop."""
        self.file, self._attr_media_image_hash = cover and file_of(cover), cover
        self._attr_state = MediaPlayerState.PLAYING if cover else MediaPlayerState.IDLE
        self.async_write_ha_state()


async def add_entity(hass, domain, entity):
    assert await async_setup_component(hass, domain, {})
    await hass.data[domain].async_add_entities([entity])
    return entity
