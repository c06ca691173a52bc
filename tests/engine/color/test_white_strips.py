"""Strips that are made for white: plain, tunable, and tunable with colors."""

from itertools import permutations

import numpy as np
import pytest

from homeassistant.exceptions import ServiceValidationError
from homeassistant.setup import async_setup_component

from ...helpers.flow import Flow
from ...helpers.network import ddp
from ...helpers.strip import BLUE, GREEN, LIGHT, RED, WHITE, Strip
from ...helpers.translations import ENGLISH, assert_described, assert_error
from ...helpers.viewer import Viewer, ask_for_choices, cells
from ...helpers.wire import ALL_SHEETS, WHITE_SHEETS

TWO_WHITES = ["ws2811_cct", "ws2805", "fw1906"]
ANSWERS = dict(
    zip("rgbwc", ("red", "green", "blue", "warm_white", "cold_white"), strict=True)
)
every_chip = pytest.mark.parametrize("chip", WHITE_SHEETS)


def steps(strip, shown=None):
    ma = (shown or strip.shown).ma
    return np.rint(ma * 256 / ALL_SHEETS[strip.chip].channel_ma).astype(int)


@pytest.mark.parametrize(
    ("chip", "modes", "kelvins"),
    [
        ("ws2811_white", {"brightness"}, (None, None)),
        ("ws2811_cct", {"color_temp"}, (3000, 8000)),
        ("ws2805", {"color_temp", "rgb", "rgbww"}, (2000, 8000)),
        ("fw1906", {"color_temp", "rgb", "rgbww"}, (2000, 8000)),
    ],
)
async def test_each_offers_its_own_modes(make_strip, chip, modes, kelvins):
    strip = await make_strip(chip, 6, white_kelvin=3000, cold_kelvin=8000)
    assert len((await strip.on()).lit) == 6
    state = strip.state()
    assert set(state["supported_color_modes"]) == modes
    assert (
        tuple(state.get(f"{end}_color_temp_kelvin") for end in ("min", "max"))
        == kelvins
    )
    assert_described(
        "options",
        await strip.hass.config_entries.options.async_init(strip.entry.entry_id),
    )


@pytest.mark.parametrize("chip", TWO_WHITES)
@pytest.mark.parametrize(("warm", "cold"), [(2700, 6500), (2000, 10_000), (3000, 3100)])
async def test_temperatures_come_from_the_two_whites(make_strip, chip, warm, cold):
    strip = await make_strip(chip, 150, white_kelvin=warm, cold_kelvin=cold)
    for kelvin in np.linspace(warm, cold, 11).round().astype(int).tolist():
        shown = steps(strip, await strip.on(color_temp_kelvin=kelvin))
        share = (1 / warm - 1 / kelvin) / (1 / warm - 1 / cold)
        assert not shown[:, :-2].any()
        assert shown.mean(axis=0)[-2:] / 255 == pytest.approx(
            [1 - share, share], abs=0.012
        )
        assert strip.state()["color_temp_kelvin"] == kelvin
    assert not shown[:, -2].any()


async def test_colors_fill_in_beyond_the_whites(make_strip):
    strip = await make_strip("ws2805", 1)
    red, _, blue, warm, cold = steps(strip, await strip.on(color_temp_kelvin=2000))[0]
    assert red > 0 == blue == cold < warm
    assert steps(strip, await strip.on(rgb_color=GREEN)).tolist() == [[*GREEN, 0, 0]]
    assert steps(strip, await strip.on(rgb_color=WHITE))[0, 3:].sum() > 250
    for action, data in (
        ("light.turn_on", {"rgbww_color": [255, 0, 0, 255, 0]}),
        ("set_pixels", {"colors": [255, 0, 0, 255, 0]}),
        ("set_effect", {"effect": "gradient", "colors": "#ff0000ff00"}),
    ):
        assert steps(strip, await strip.call(action, **data)).tolist() == [
            [*RED, 0, 255]
        ]
    assert strip.state()["rgbww_color"] == (255, 0, 0, 255, 0)
    await strip.call("set_effect", effect="off", rgb_color=[0, 0, 0, 255])
    assert strip.state()["rgbww_color"] == (0, 0, 0, 0, 255)
    assert steps(strip).tolist() == [[0, 0, 0, 255, 0]]


async def test_two_white_values_need_two_whites(make_strip):
    strip = await make_strip("sk6812_rgbw")
    with pytest.raises(ServiceValidationError, match="has one white channel"):
        await strip.call("set_pixels", colors=[[1, 2, 3, 4, 5]])


@pytest.mark.parametrize("chip", ["ws2811_white", "ws2811_cct"])
async def test_a_colors_strongest_channel_is_its_level(make_strip, send, chip):
    strip = await make_strip(chip, 3, curve="linear")
    colors = [[200, 0, 0], [0, 20, 100], [0, 0, 0]]
    await strip.call("set_pixels", colors=colors)
    assert steps(strip).sum(axis=1).tolist() == [200, 100, 0]
    await send(await strip.add_input(), ddp(np.ravel(colors[::-1]).tolist()))
    assert steps(strip).sum(axis=1).tolist() == [0, 100, 200]


async def test_a_color_is_reported_as_what_the_whites_make_of_it(make_strip):
    strip = await make_strip("ws2811_cct")
    for color, kelvin in ((RED, 2700), (BLUE, 6500), ([255, 206, 166], 4000)):
        await strip.call("set_effect", effect="off", rgb_color=color)
        assert strip.state()["color_temp_kelvin"] == pytest.approx(kelvin, abs=20)


async def test_a_brightness_is_all_that_dims_plain_white(make_strip):
    strip = await make_strip("ws2811_white", 3)
    await strip.call("set_effect", effect="off", rgb_color="navy")
    assert (steps(strip) == 55).all()
    assert (steps(strip, await strip.on(brightness=255)) == 255).all()


@pytest.mark.parametrize("order", list(map("".join, permutations("123"))))
async def test_zones_follow_their_order_and_none_past_the_last_is_lit(
    make_strip, order
):
    strip = await make_strip("ws2811_white", 7, curve="linear")
    await strip.configure(zone_order=int(order))
    await strip.call("set_pixels", colors=[[10 * n, 0, 0] for n in range(1, 8)])
    (shown,) = strip.frames(-1, order)
    assert steps(strip, shown).ravel().tolist() == [10, 20, 30, 40, 50, 60, 70, 0, 0]


@every_chip
async def test_every_effect_and_a_wipe_show_within_the_limit(make_strip, chip):
    strip = await make_strip(chip, 30, max_current_ma=200)
    for effect in set(strip.state()["effect_list"]) - {"pixels"}:
        frames = [await strip.on(effect=effect), *await strip.watch(1, 0.5)]
        assert any(frame.lit for frame in frames), effect
        assert max(map(strip.total_ma, frames)) <= 200
    await strip.off()
    await strip.call("set_effect", effect="off", fade_style="wipe", transition=2)
    await strip.clock.advance(1)
    assert strip.shown.lit[0] == 0
    assert 10 < strip.shown.lit[-1] < 20


@every_chip
async def test_scenes_restarts_and_the_card(hass, hass_ws_client, make_strip, chip):
    assert await async_setup_component(hass, "scene", {})
    strip = await make_strip(chip, 6, white_kelvin=3000, cold_kelvin=9000)
    before = await strip.on(brightness=150, color_temp_kelvin=8000)
    await strip.call("scene.create", None, scene_id="day", snapshot_entities=[LIGHT])
    await strip.on(brightness=9, color_temp_kelvin=3000, effect="fire")
    assert ((await strip.call("scene.turn_on", "scene.day")).ma == before.ma).all()
    await strip.restart()
    assert (strip.shown.ma == before.ma).all()

    viewer = Viewer(await hass_ws_client(hass), strip.clock)
    assert (await ask_for_choices(viewer))["success"]
    await strip.on(brightness=255, color_temp_kelvin=3000)
    await viewer.subscribe()
    assert cells((await viewer.events())[0])[0] == [255, 177, 110, 255]


@every_chip
@pytest.mark.parametrize("color_chip", ["sk9822", "sk6812_rgbw"])
async def test_a_reconfigure_to_and_from_a_color_chip(make_strip, chip, color_chip):
    order = "gbr" + "w" * color_chip.endswith("w")
    strip = await make_strip(color_chip, 6, color_order=order, white_kelvin=7000)
    tip = await strip.add_segment("Tip", 0, 2)
    await strip.call("set_pixels", tip, colors=["red"])
    await strip.on(color_temp_kelvin=2000)
    for strip.chip in (chip, color_chip):
        await strip.reconfigure(chip=strip.chip)
        assert strip.shown.lit == [0, 2, 3, 4, 5]
        assert strip.state()["state"] == "on"
        assert (await strip.configure())["type"] == "create_entry"
    assert strip.shown.ma[0].argmax() == 0


async def test_five_values_keep_their_white_on_other_chips(make_strip):
    strip = await make_strip("ws2805", 1)
    await strip.on(rgbww_color=[255, 0, 0, 100, 155])
    for strip.chip, mode in (("sk6812_rgbw", "rgbw"), ("ws2812b", "rgb")):
        await strip.reconfigure(chip=strip.chip)
        assert strip.state()["color_mode"] == mode
        assert strip.shown.ma[0, -1] > 0


@pytest.mark.parametrize(
    ("chip", "wired"),
    [
        *(("ws2811_cct", "".join(order)) for order in permutations("wcx")),
        ("ws2805", "grbwc"),
        ("ws2805", "cwbrg"),
        ("fw1906", "grbcwx"),
        ("fw1906", "xcwgrb"),
    ],
)
async def test_the_color_test_finds_any_order(hass, host, chip, wired):
    flow, letters = Flow(hass, host), [each for each in "rgbwc" if each in wired]
    step = await flow.start(chip=chip)
    while step["type"] == "form":
        assert_described("config", step)
        # The test sets unused bytes too, which the decoder would refuse.
        glow = flow.shown(chip, wired.replace("x", "-")).ma[0]
        assert glow.max() < 1
        seen = ANSWERS[letters[glow.argmax()]] if glow.any() else "nothing"
        step = await flow.answer(color=seen)
    strip = Strip(hass, host, step["result"])
    strip.order = wired
    for kelvin, letter in ((2700, "w"), (6500, "c")):
        shown = await strip.on(color_temp_kelvin=kelvin, transition=0)
        lit = np.flatnonzero(shown.ma[0])
        assert [letters[each] for each in lit] == [letter]


@pytest.mark.parametrize(
    ("chip", "times"), [("ws2811_white", 1), ("ws2805", 1), ("fw1906", 2)]
)
async def test_a_strip_that_stays_dark_leads_to_help(hass, host, chip, times):
    flow = Flow(hass, host)
    await flow.start(chip=chip)
    steps = [await flow.answer(color="nothing") for _ in range(times)]
    assert steps[-1]["step_id"] == "wiring_help"


@pytest.mark.parametrize("wired", ["123", "213", "231"])
async def test_the_color_test_finds_the_order_of_zones(hass, host, wired):
    flow = Flow(hass, host)
    assert_described("config", await flow.start(chip="ws2811_white"))
    ranks = (-flow.shown("ws2811_white", wired).ma[:3, 0]).argsort().argsort()
    seen = ", ".join(("bright", "medium", "dim")[rank] for rank in ranks).capitalize()
    labels = ENGLISH["selector"]["zone_order"]["options"]
    (answer,) = (order for order, label in labels.items() if label == seen)
    done = await flow.answer(color="white", zone_order=answer)
    assert done["options"]["zone_order"] == wired


@pytest.mark.parametrize(
    ("chip", "changes", "field", "message"),
    [
        ("ws2805", {"color_order": "grbw"}, "color_order", "each letter of grbwc"),
        ("fw1906", {"color_order": "grbcww"}, "color_order", "each letter of grbcwx"),
        ("ws2811_white", {"zone_order": "124"}, "zone_order", "each digit of 123"),
        ("ws2811_cct", {"white_kelvin": 6500}, "white_kelvin", "lower.*6500 K"),
        ("ws2805", {"cold_kelvin": 2600}, "white_kelvin", "lower.*2600 K"),
        ("ws2805", {"cold_kelvin": 10_001}, "cold_kelvin", "2000 to 10000"),
    ],
)
async def test_bad_options_change_nothing(make_strip, chip, changes, field, message):
    strip = await make_strip(chip)
    assert_error("options", await strip.configure(**changes), field, message)
    assert strip.entry.options == {"transition": 0}


async def test_an_order_as_people_type_it(make_strip):
    strip = await make_strip("ws2805", 1)
    await strip.configure(color_order=" RGB+C W")
    await strip.on(color_temp_kelvin=2700)
    assert steps(strip, strip.frames(-1, "rgbcw")[0]).tolist() == [[0, 0, 0, 255, 0]]


@pytest.mark.parametrize(
    ("chip", "pixel", "padding"),
    [
        ("ws2811_white", [255], 2),
        ("ws2811_cct", [255, 0, 0], 0),
        ("ws2805", [0, 0, 0, 255, 0], 1),
        ("fw1906", [0, 0, 0, 0, 255, 0], 0),
    ],
)
async def test_a_controller_is_sent_the_wires_bytes(
    make_remote, controller, chip, pixel, padding
):
    strip = await make_remote(chip, 400)
    await strip.on(color_temp_kelvin=2700)
    assert controller.frames()[-1].ravel().tolist() == pixel * 400 + [0] * padding
