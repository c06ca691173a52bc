"""What a home's images cost when there are many: at once, or saved as presets."""

import asyncio
from collections.abc import Awaitable, Callable
from functools import partial
from pathlib import Path
from tempfile import TemporaryDirectory

import numpy as np

from homeassistant.core import HomeAssistant
from homeassistant.helpers import issue_registry as ir

from .measure import in_new_process, report
from custom_components.spi_led_strip.const import MAX_PRESETS
from custom_components.spi_led_strip.engine.model.look import Look
from custom_components.spi_led_strip.engine.pixels.paint import Paint
from custom_components.spi_led_strip.images.decoding import Target, decode
from custom_components.spi_led_strip.images.queue import (
    Reserve,
    Source,
    async_get_image_queue,
)
from custom_components.spi_led_strip.lights.library import async_get_library

PICTURE = "picture"


def _in_home(work: Callable[[HomeAssistant], Awaitable[None]], folder: str) -> None:
    async def run() -> None:
        hass = HomeAssistant(folder)
        await ir.async_load(hass)
        await work(hass)
        await hass.async_stop(force=True)

    asyncio.run(run())


async def _show_sixty(target: Target, hass: HomeAssistant) -> None:
    async def fetch(reserve: Reserve) -> bytes:
        file = await hass.async_add_executor_job(
            Path(hass.config.path(PICTURE)).read_bytes
        )
        reserve(len(file))
        return file

    source, work = (
        Source(PICTURE, 10, fetch, RuntimeError),
        partial(decode, targets=[target]),
    )
    queue = async_get_image_queue(hass)
    await asyncio.gather(*(queue.async_read(source, work) for _ in range(60)))


async def _save_presets(
    side: int, frames: int, films: int, hass: HomeAssistant
) -> None:
    """Save as many presets as a home may have, of a few animations of noise."""
    rgb = (np.random.default_rng(n).bytes(3 * side**2 * frames) for n in range(films))
    images = [Paint.of_rgb(each, side, [50] * frames) for each in rgb]
    looks = (Look(effect="image", image=images[n % films]) for n in range(MAX_PRESETS))
    save = async_get_library(hass).async_save_preset
    await asyncio.gather(*(save(f"Film {n}", look) for n, look in enumerate(looks)))


async def _load_presets(hass: HomeAssistant) -> None:
    await (presets := async_get_library(hass).presets).async_load()
    assert len(presets.by_name) == MAX_PRESETS


def many_images(large_file: bytes, target: Target) -> None:
    """Report on sixty calls at once, and on starting with the most presets."""
    with TemporaryDirectory() as folder:
        Path(folder, PICTURE).write_bytes(large_file)
        megabytes, seconds = in_new_process(
            _in_home, partial(_show_sixty, target), folder
        )
    what = f"60 pictures of {len(large_file) / 1e6:.0f} MB at once"
    report(
        what,
        f"{megabytes:.0f} MB, {seconds:.1f} s",
        "under 400 MB",
        met=megabytes < 400,
    )

    for what, shape, most in (
        ("one animation of 32x32", (32, 500, 1), 20),
        ("25 million pixels", (100, 500, 5), 400),
    ):
        with TemporaryDirectory() as folder:
            _in_home(partial(_save_presets, *shape), folder)
            on_disk = sum(each.stat().st_size for each in Path(folder).glob("*/*"))
            megabytes, seconds = in_new_process(_in_home, _load_presets, folder)
        figure = f"{megabytes:.0f} MB, {seconds:.1f} s; {on_disk / 1e6:.1f} MB on disk"
        report(
            f"reading 250 presets of {what}",
            figure,
            f"under {most} MB",
            met=megabytes < most,
        )
