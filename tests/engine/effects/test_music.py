"""What the effects that follow music promise."""

from itertools import combinations
import random

import numpy as np
import pytest

from ...helpers.effects import HALF_A_YEAR, assert_few_flashes
from custom_components.spi_led_strip.config.entry import read_settings
from custom_components.spi_led_strip.config.shape import Shape
from custom_components.spi_led_strip.engine.animation.layer import Layer
from custom_components.spi_led_strip.engine.animation.timeline import Timeline
from custom_components.spi_led_strip.engine.effects import EFFECTS
from custom_components.spi_led_strip.engine.model.look import Look
from custom_components.spi_led_strip.engine.model.state import LightState
from custom_components.spi_led_strip.engine.render.compositor import Compositor
from custom_components.spi_led_strip.engine.sound.recording import Recording
from custom_components.spi_led_strip.engine.sound.sample_music import heard_at

NAMES = [name for name, effect in EFFECTS.items() if effect.hears]
FPS = 50
SILENT, LOUD = (0, [0] * 16, False), (255, [255] * 16, True)
LUMINANCE = [0.2126, 0.7152, 0.0722]


@pytest.fixture(autouse=True)
def no_effect_fails(caplog):
    yield
    assert not caplog.get_records("call")


def film(effect, heard, size=(48, 0), seconds=4, chip="sk9822", **state):
    """Return light by (frame, emitter, LED), for sweeps too large for the wire."""
    length, form = size
    shape = {"outline": form} if form == "ring" else {"width": form, "wiring": "rows"}
    settings = read_settings(
        {"device": "virtual", "chip": chip, "led_count": length}, {}
    )
    look, recording = (
        LightState(on=True, look=Look(effect=effect, **state)),
        Recording(),
    )
    pixel_map = Shape(0, length, **shape).pixel_map
    layers = (
        Layer(pixel_map, Timeline.at_rest(settings, look, 0), recording=recording),
    )
    compositor, frames = Compositor(settings), []
    for frame in range(seconds * FPS):
        loudness, bands, is_beat = heard(frame)
        now = HALF_A_YEAR + (frame + 0.5) / FPS
        recording.add(loudness, bands, is_beat=is_beat, now=now)
        frames.append(compositor.render(layers, now).light)
    return np.array(frames)


def piece(frame):
    return heard_at(frame / FPS)


@pytest.mark.parametrize("name", NAMES)
@pytest.mark.parametrize("size", [(48, 0), (128, 16)], ids=str)
def test_it_rises_at_once_falls_smoothly_and_rests_at_a_glow(name, size):
    light = film(name, lambda frame: LOUD if frame == 5 else SILENT, size, 7)
    rest, means = light[0], light.max(axis=1).mean(axis=1)
    assert rest.max(axis=0).all()
    assert rest.max() < 0.03
    assert (light[5] - rest).max() > 0.3
    assert np.diff(means).min() > -0.2
    assert (light[-FPS:] == rest).all()


@pytest.mark.parametrize("name", NAMES)
def test_any_shape_and_setting_stays_in_range(name):
    for size, chip, speed, palette in (
        ((1, 0), "sk9822", 0, "custom"),
        ((7, 0), "sk6812_rgbw", 100, "ice"),
        ((4, 2), "ws2811_cct", 0, "default"),
        ((5, 5), "sk9822", 50, "custom"),
        ((40, 1), "sk9822", 100, "default"),
        ((2000, 40), "sk9822", 50, "rainbow"),
    ):
        light = film(
            name, piece, size, 1, chip, speed=speed, palette=palette, intensity=100
        )
        assert light.any(axis=(1, 2)).all()
        assert 0 <= light.min() <= light.max() <= 1.001


def bands_in_turn(frame):
    """Each quarter of the spectrum is struck by itself, long after its last time."""
    bands = [255 * (frame % 32 == band // 4 * 8) for band in range(16)]
    return max(bands), bands, frame % 8 == 0


def noise(frame):
    seeded = random.Random(frame // 3)
    loudness = seeded.choice([0, 0, 90, 255])
    return loudness, [seeded.choice([0, loudness]) for _ in range(16)], frame % 9 == 0


@pytest.mark.parametrize("name", NAMES)
@pytest.mark.parametrize(
    "heard", [lambda frame: SILENT if frame % 10 else LOUD, bands_in_turn, noise]
)
def test_at_most_three_flashes_a_second(name, heard):
    for size, speed in (
        ((2, 0), 100),
        ((48, 0), 100),
        ((48, 0), 50),
        ((64, 8), 100),
        ((24, "ring"), 100),
    ):
        light = film(name, heard, size, 3, speed=speed, intensity=speed)
        assert_few_flashes(light.max(axis=1).mean(axis=1), FPS)
        assert_few_flashes(light.mean(axis=2) @ LUMINANCE, FPS)


def test_no_two_look_alike_and_the_settings_mean_something():
    white = {"palette": "custom", "colors": ((255, 255, 255),)}
    films = {name: film(name, piece, **white) for name in NAMES}
    for one, other in combinations(NAMES, 2):
        assert np.corrcoef(films[one].ravel(), films[other].ravel())[0, 1] < 0.7
    for name, usual in films.items():
        assert film(name, piece, intensity=10, **white).mean() < 0.9 * usual.mean()
        assert not np.array_equal(film(name, piece, speed=90, **white), usual)


def test_the_spectrum_has_its_bass_at_the_left_and_rises_from_the_bottom():
    heard = (99, [255, 0, 0, 0, 128, *[0] * 11], False)
    lit = film("spectrum", lambda _: heard, (16, 4), 1)[-1].max(axis=0) > 0.5
    assert (
        lit.reshape(4, 4).astype(int).tolist()
        == [[1, 0, 0, 0]] * 2 + [[1, 1, 0, 0]] * 2
    )
