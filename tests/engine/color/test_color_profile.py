"""White that is white on real LEDs."""

import numpy as np
import pytest

from ...helpers.flow import Flow
from ...helpers.network import ddp
from ...helpers.room import D65, black_body, off_by
from ...helpers.strip import BLUE, GREEN, RED, WHITE, Strip
from ...helpers.translations import assert_error

TYPICAL = {"color_profile": "typical"}


def steps(shown):
    return np.rint(shown.ma * 256 / 20).astype(int)


@pytest.mark.parametrize("chip", ["sk9822", "sk9826", "sk6822", "ws2812b"])
async def test_a_new_strips_whites_are_true(hass, host, chip):
    done = await Flow(hass, host).start(chip=chip, led_count=60, test_colors=False)
    strip = Strip(hass, host, done["result"])
    for brightness in (255, 60, 9, 3):
        white = await strip.on(rgb_color=WHITE, brightness=brightness, transition=0)
        assert off_by(white, D65) < 0.008
        for kelvin in range(2000, 6501, 500):
            shown = await strip.on(color_temp_kelvin=kelvin, transition=0)
            assert off_by(shown, black_body(kelvin)) < 0.012, (kelvin, brightness)
    form = await hass.config_entries.options.async_init(strip.entry.entry_id)
    assert form["data_schema"].schema["leds"].options["collapsed"]


async def test_a_released_strip_keeps_its_light_until_it_is_told(make_strip):
    strip = await make_strip("sk6812")
    await strip.on()
    await strip.configure(leds={"dithering": True})
    assert (steps(strip.shown) == WHITE).all()
    await strip.configure(leds=TYPICAL)
    assert off_by(strip.shown, D65) < 0.008


@pytest.mark.parametrize("posted", [{}, {"leds": {"dithering": True}}], ids=str)
async def test_a_form_without_the_new_fields_leaves_them(make_strip, posted):
    strip = await make_strip(**TYPICAL, blue_trim=30)
    before = await strip.on()
    await strip.configure(max_fps=30, **posted)
    assert (strip.shown.ma == before.ma).all()


async def test_pure_colors_stay_pure_and_nothing_jumps_near_them(make_strip):
    strip = await make_strip("sk6812", 256, **TYPICAL, green_trim=-40, blue_trim=70)
    for color in (RED, GREEN, BLUE):
        assert (steps(await strip.on(rgb_color=color)) == color).all()
    for order in ([0, 1, 2], [1, 2, 0], [2, 0, 1], [1, 0, 2]):
        ramp = np.array([[255, n, 0] for n in range(256)])[:, order]
        shown = steps(await strip.call("set_pixels", colors=ramp.tolist()))
        assert (shown.max(axis=1) == 255).all()
        assert not shown[ramp == 0].any()
        assert np.abs(np.diff(shown, axis=0)).max() <= 8


@pytest.mark.parametrize(("trim", "channel"), [("green_trim", 1), ("blue_trim", 2)])
@pytest.mark.parametrize("profile", ["none", "typical"])
async def test_a_trim_halves_or_doubles_a_share(make_strip, trim, channel, profile):
    strip, shares = await make_strip("sk9826", color_profile=profile), []
    await strip.on(color_temp_kelvin=4000)
    for value in (-100, 0, 100):
        await strip.configure(leds={trim: value})
        shares.append(strip.shown.ma[0, channel] / strip.shown.ma[0, 0])
        assert strip.shown.ma[0].max() == pytest.approx(19.04, rel=1e-3)
    assert np.divide(shares, shares[1]) == pytest.approx([0.5, 1, 2], rel=1e-3)


async def test_every_way_in_gives_the_same_white(make_strip, send):
    strip = await make_strip(count=30, **TYPICAL)
    for action, data in (
        ("set_pixels", {"colors": ["white"] * 30}),
        ("set_pixels", {"colors": ["white", "white"], "stretch": True}),
        ("set_effect", {"effect": "gradient", "colors": ["white"]}),
        ("set_effect", {"effect": "stripes"}),
        ("alert", {"duration": 0.1, "effect": "off", "rgb_color": "white"}),
    ):
        assert off_by(await strip.call(action, **data), D65) < 0.008, data
    await strip.clock.advance(1)
    await strip.off()
    await send(await strip.add_input(stream={"encoding": "srgb"}), ddp([255] * 90))
    assert off_by(strip.shown, D65) < 0.008


async def test_values_that_are_meant_for_the_wire_are_not_touched(make_strip, send):
    strip = await make_strip("sk6812_rgbw", 1, **TYPICAL, green_trim=50)
    assert steps(await strip.on(rgbw_color=[*WHITE, 255])).tolist() == [[*WHITE, 255]]
    assert steps(await strip.call("set_pixels", colors=[[*WHITE, 0]])).tolist() == [
        [*WHITE, 0]
    ]
    await send(await strip.add_input(), ddp([200, 100, 0]))
    assert steps(strip.shown).tolist() == [[200, 100, 0, 0]]
    await strip.configure(curve="linear")
    await strip.off("light.live")
    assert steps(await strip.on(rgb_color=[200, 100, 0])).tolist() == [[200, 100, 0, 0]]


async def test_on_rgbw_it_applies_to_what_is_left_for_the_colors(make_strip):
    rgbw = await make_strip("sk6812_rgbw", **TYPICAL)
    rgb = await make_strip("sk6812", node="spidev1.0", name="Other", **TYPICAL)
    assert (steps(await rgbw.on(rgb_color=WHITE)) == [0, 0, 0, 255]).all()
    await rgb.on(["light.desk", "light.other"], rgb_color=[255, 200, 0])
    assert (rgbw.shown.ma[:, :3] == rgb.shown.ma).all()


async def test_the_current_limit_stays_exact(make_strip):
    strip = await make_strip(count=60, max_current_ma=700, **TYPICAL)
    shown = await strip.on()
    assert 695 < strip.total_ma(shown) <= 700
    assert off_by(shown, D65) < 0.008


@pytest.mark.parametrize("value", [101, -101, 0.5, "nan"])
async def test_a_trim_out_of_range_changes_nothing(strip, value):
    form = await strip.configure(leds={"blue_trim": value})
    assert_error("options", form, "leds", "Blue trim.*-100 to 100")
    assert strip.entry.options == {"transition": 0}


@pytest.mark.parametrize(
    ("chip", "field", "whites"),
    [("sk6812_rgbw", "rgbw_color", [0]), ("ws2805", "rgbww_color", [0, 0])],
)
@pytest.mark.parametrize("color", [[255, 255, 255], [255, 120, 60]], ids=str)
async def test_the_color_wheel_gives_the_light_of_an_rgb_color(
    make_strip, chip, field, whites, color
):
    strip = await make_strip(chip, color_profile="typical")
    wanted = await strip.on(rgb_color=color)
    await strip.on(**{field: color + whites})
    await strip.restart()
    assert (strip.shown.ma == wanted.ma).all()
    assert list(strip.state()[field]) == color + whites
    await strip.configure(leds={"color_profile": "none"})
    assert not strip.shown.ma[:, 3:].any()
