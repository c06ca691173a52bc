"""The right color at every brightness, on every chip."""

from hypothesis import example, given, settings, strategies as st
import numpy as np
import pytest

from homeassistant.setup import async_setup_component
from homeassistant.util.color import color_temperature_to_rgb

from ...helpers.flow import Flow
from ...helpers.room import WARM, color_error, linear
from ...helpers.strip import LIGHT, WHITE, Strip
from ...helpers.wire import SHEETS
from custom_components.spi_led_strip.config.entry import read_settings
from custom_components.spi_led_strip.engine.animation.layer import Layer
from custom_components.spi_led_strip.engine.animation.timeline import Timeline
from custom_components.spi_led_strip.engine.model.look import Look
from custom_components.spi_led_strip.engine.model.state import LightState
from custom_components.spi_led_strip.engine.pixels.shapes import line
from custom_components.spi_led_strip.engine.render.pipeline import Pipeline

COLORS = (
    st.just(tuple(WHITE))
    | st.integers(2000, 6500).map(color_temperature_to_rgb)
    | st.tuples(st.just(255), st.integers(0, 255), st.integers(0, 255))
    .flatmap(st.permutations)
    .map(tuple)
)


def sweep(chip, count, color, **options):
    """Return current by (brightness, LED, channel), for more than the wire could."""
    strip = read_settings(
        {"device": "virtual", "chip": chip, "led_count": count}, options
    )
    pipeline, frames = Pipeline(strip, lambda levels: b""), []
    for brightness in range(1, 256):
        state = LightState(on=True, brightness=brightness, look=Look(color=color))
        layers = (Layer(line(range(count)), Timeline.at_rest(strip, state, 0)),)
        drive, pwm = pipeline.render(layers, 0).limited.levels
        frames.append((pwm.astype(int) * drive.astype(int)).T)
    return np.array(frames)


@pytest.mark.parametrize("chip", SHEETS)
@settings(max_examples=15)
@given(color=COLORS, count=st.just(60) | st.integers(60, 200))
@example(color=(5, 24, 255), count=60)
def test_every_level_is_distinct_true_lit_and_rising(chip, color, count):
    frames = sweep(chip, count, color)
    assert (np.diff(frames.sum(axis=(1, 2))) > 0).all()
    errors = [color_error(frame, color) for frame in frames]
    assert max(errors[20:]) < 0.01
    # Below that, a deep color's faint channels may have under one step on all 60 LEDs.
    assert max(errors) < (0.02 if sorted(color)[1] < 100 else 0.01)
    assert frames.any(axis=2).all()
    assert (np.diff(frames, axis=0) >= 0).all()


async def test_a_night_light_is_warm_and_still_on_8_bits(make_strip):
    strip = await make_strip("sk6822", 60)
    shown = await strip.on(rgb_color=WARM, brightness=4)
    assert color_error(shown.ma, WARM) < 0.01
    assert len(shown.lit) == 60
    await strip.clock.advance(3, 0.25)  # Past the quick resends.
    frames = await strip.watch(5, 0.1)
    assert len(frames) == 2
    assert (frames[-1].ma == shown.ma).all()


async def test_a_slow_fade_has_no_step_and_white_stays_white(make_strip):
    strip = await make_strip("sk6822", 60)
    await strip.on(rgb_color=WHITE, brightness=1)
    await strip.on(brightness=50, transition=3)
    ma = np.array([frame.ma for frame in await strip.watch(3)])
    total = ma.sum(axis=(1, 2))
    assert 1 <= (total[1:] / total[:-1]).min() <= (total[1:] / total[:-1]).max() < 1.05
    assert (ma == ma[..., :1]).all()


@pytest.mark.parametrize(("brightness", "steps"), [(4, [1, 0, 0]), (30, [3, 1, 0])])
async def test_without_dithering_each_led_takes_the_nearest_step(
    make_strip, brightness, steps
):
    strip = await make_strip("ws2812b", 30)
    await strip.configure(leds={"dithering": False})
    await strip.configure(transition=0)
    shown = await strip.on(rgb_color=WARM, brightness=brightness)
    assert (shown.ma * 256 / 20 == steps).all()


async def test_linear_values_reach_the_wire_unchanged(make_strip):
    strip = await make_strip("ws2812b", 272, curve="linear")
    colors = [[n, 255 - n, n // 2] for n in range(256)]
    colors += [[n, n // 2, 0] for n in range(16)]
    shown = await strip.call("set_pixels", colors=colors)
    assert (shown.ma * 256 / 20 == colors).all()


@pytest.mark.parametrize("color", [[255, 128, 128], [255, 192, 203], WHITE], ids=str)
@pytest.mark.parametrize(
    ("action", "field"),
    [
        ("light.turn_on", "rgb_color"),
        ("set_effect", "rgb_color"),
        ("set_pixels", "colors"),
    ],
)
async def test_a_color_looks_the_same_on_rgbw(make_strip, color, action, field):
    strip = await make_strip("sk6812_rgbw", 30)
    more = {"set_effect": {"effect": "off"}, "set_pixels": {"stretch": True}}
    shown = await strip.call(action, **{field: color}, **more.get(action, {}))
    light = linear(color)
    wanted = np.append(light - light.min(), light.min()) * 255
    assert shown.ma.mean(axis=0) * 256 / 20 == pytest.approx(wanted, abs=0.05)


async def test_four_values_drive_the_leds_and_scenes_tell_them_apart(hass, make_strip):
    assert await async_setup_component(hass, "scene", {})
    strip, shown = await make_strip("sk6812_rgbw"), {}
    for mode, color in (("rgb", [255, 255, 255]), ("rgbw", [255, 255, 255, 0])):
        shown[mode] = (await strip.on(**{f"{mode}_color": color})).ma
        assert strip.state()["color_mode"] == mode
        await strip.call("scene.create", None, scene_id=mode, snapshot_entities=[LIGHT])
    assert shown["rgbw"][0].astype(bool).tolist() == [1, 1, 1, 0]
    for mode, ma in shown.items():
        assert ((await strip.call("scene.turn_on", f"scene.{mode}")).ma == ma).all()
    ends = await strip.call("set_pixels", colors=["#ffffff00", "white"], stretch=True)
    assert ends.ma[[0, -1]].tolist() == [
        shown["rgbw"][0].tolist(),
        shown["rgb"][0].tolist(),
    ]


async def test_palettes_use_the_white_led(make_strip):
    rgbw = await make_strip("sk6812_rgbw", 30)
    rgb = await make_strip("sk6812", 30, node="spidev1.0", name="Other")
    await rgb.call(
        "set_effect", [LIGHT, "light.other"], effect="gradient", palette="ice"
    )
    ma = rgbw.shown.ma
    assert ma[-1, 3] > 18
    assert ma[:, :3] + ma[:, 3:] == pytest.approx(rgb.shown.ma, abs=0.16)


@pytest.mark.parametrize("curve", ["perceptual", "linear"])
@pytest.mark.parametrize("kelvin", [2000, 3000, 6500])
async def test_the_white_led_alone_gives_its_own_temperature(make_strip, curve, kelvin):
    strip = await make_strip("sk6812_rgbw", curve=curve)
    await strip.configure(leds={"white_kelvin": kelvin})
    steps = (await strip.on(color_temp_kelvin=kelvin)).ma * 256 / 20
    assert (steps == [0, 0, 0, 255]).all()
    red, _, blue, white = (await strip.on(color_temp_kelvin=4500)).ma.mean(axis=0)
    assert (blue > red) == (kelvin < 4500)
    assert white > 0
    await strip.configure(leds={})
    assert not (await strip.on(rgb_color=WHITE)).ma[:, :3].any()


@pytest.mark.parametrize("lowest", [2, 3, 16])
def test_levels_stay_distinct_and_true_above_a_lowest_value(lowest):
    frames = sweep("ws2812b", 120, tuple(WARM), lowest_value=lowest) // 31
    assert (frames[frames > 0].min(), frames.max()) == (lowest, 255)
    assert frames.any(axis=2).all()
    assert (np.diff(frames.sum(axis=(1, 2))) > 0).all()
    assert (np.diff(frames, axis=0) >= 0).all()
    assert max(color_error(frame, WARM) for frame in frames) < 0.005


async def test_only_a_new_ws2812b_has_a_lowest_value(hass, host, make_strip):
    async def least(strip):
        shown = await strip.on(rgb_color=WHITE, brightness=1, transition=0)
        return shown.ma[shown.ma > 0].min() * 256 / 20

    strip = await make_strip("ws2812b")
    assert await least(strip) == 1
    await strip.remove()
    done = await Flow(hass, host).start(chip="ws2812b", test_colors=False)
    strip = Strip(hass, host, done["result"])
    assert await least(strip) == 3
    for chip, lowest in (("sk6812", 1), ("ws2812b", 3)):
        await strip.reconfigure(chip=chip)
        strip.chip = chip
        assert await least(strip) == lowest
    await strip.configure(curve="linear")
    assert await least(strip) == 1
