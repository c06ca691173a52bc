"""set_effect, set_pixels and alert."""

import numpy as np
import pytest

from homeassistant.core import Context
from homeassistant.exceptions import ServiceValidationError, Unauthorized
from homeassistant.helpers import (
    area_registry as ar,
    device_registry as dr,
    entity_registry as er,
)

from ..helpers.strip import BLUE, DOMAIN, GREEN, LIGHT, RED, WHITE


async def test_set_effect_applies_everything_in_one_frame(strip):
    first = len(strip.writes)
    await strip.call(
        "set_effect",
        effect="Progress",
        speed="20",
        intensity=29.6,
        rgb_color="#0f0",
        brightness=128,
    )
    (shown,) = strip.frames(first)
    assert shown.lit == [0, 1, 2]
    assert shown.ma[0] == pytest.approx([0, 3.34, 0], abs=0.02)
    assert strip.state("number.desk_speed")["state"] == "20"
    assert strip.state("number.desk_intensity")["state"] == "30"

    assert not (
        await strip.call("set_effect", effect=False, palette=" ICE ", brightness=0)
    ).lit
    assert strip.state("select.desk_palette")["state"] == "ice"
    assert len((await strip.on()).lit) == 10


@pytest.mark.parametrize(
    "written",
    [
        "red",
        " Red ",
        "#f00",
        "#FF0000",
        "ff0000",
        "255,0,0",
        "255 0 0",
        "[255, 0, 0]",
        "(255, 0, 0)",
        "rgb(255, 0, 0)",
        "'red'",
        [255, 0, 0],
        (255.0, 0.2, 0),
        ["255", " 0", "0"],
    ],
    ids=repr,
)
async def test_colors_as_people_and_templates_write_them(strip, written):
    red = (await strip.on(rgb_color=RED)).ma[0]
    await strip.on(rgb_color=BLUE)
    assert (
        (await strip.call("set_effect", effect="off", rgb_color=written)).ma == red
    ).all()
    assert ((await strip.call("set_pixels", colors=[written])).ma[0] == red).all()
    shown = await strip.call("set_pixels", colors=written, start=1)
    assert shown.lit == [0, 1]
    assert (shown.ma[1] == red).all()


@pytest.mark.parametrize(
    "written",
    [
        ["red", "#00FF00", BLUE],
        "red, lime, Dark-Blue",
        '["red", "#0f0", [0, 0, 255]]',
        "[255, 0, 0], [0, 255, 0], [0, 0, 255]",
        "[(255, 0, 0), (0, 255, 0), (0, 0, 255)]",
        "rgb(255,0,0), rgb(0,255,0), #00f,",
        ["100000", "001000", "000010"],
    ],
    ids=repr,
)
async def test_lists_of_colors(strip, written):
    shown = await strip.call("set_pixels", colors=written, start=4)
    assert shown.lit == [4, 5, 6]
    assert (shown.ma[4:7].astype(bool) == np.eye(3)).all()


async def test_paint_is_kept_under_other_effects(strip):
    await strip.call("set_pixels", colors=["red", "red"], start=5)
    await strip.on(effect="rainbow")
    assert (await strip.call("set_pixels", colors=["blue", "black"], start=4)).lit == [
        4,
        6,
    ]
    assert strip.state()["effect"] == "pixels"


async def test_stretch_blends_over_the_rest(strip):
    ma = (
        await strip.call("set_pixels", colors=["red", "blue"], start=3, stretch="yes")
    ).ma
    assert not ma[:3].any()
    assert not ma[:, 1].any()
    assert ma[3:, 0] == pytest.approx(np.linspace(17.93, 0, 7), abs=0.15)
    assert ma[3:, 2] == pytest.approx(np.linspace(0, 17.93, 7), abs=0.15)
    assert (await strip.call("set_pixels", colors="lime", stretch=True)).ma[:, 1].all()


async def test_paint_uses_the_white_channel_as_the_light_does(make_strip):
    strip = await make_strip("sk6812_rgbw", dithering=False)
    colors = [WHITE, [255, 200, 120], [10, 90, 30], RED]
    wanted = [(await strip.on(rgb_color=color)).ma[0] for color in colors]
    wanted.append((await strip.on(rgbw_color=[9, 0, 200, 99])).ma[0])
    shown = await strip.call("set_pixels", colors=[*colors, "#0900c863"])
    assert (shown.ma[:5] == wanted).all()


async def test_ten_thousand_pixels(make_strip):
    strip = await make_strip(count=10_000)
    shown = await strip.call("set_pixels", colors=[RED, BLUE] * 5000)
    assert shown.ma.argmax(axis=1).tolist() == [0, 2] * 5000


@pytest.mark.parametrize(
    ("action", "data", "message"),
    [
        ("set_effect", {"effect": "rainbwo"}, "no effect 'rainbwo'.*rainbow"),
        ("set_effect", {"effect": ["fire"]}, "no effect"),
        (
            "set_effect",
            {"effect": "fire", "palette": "mud"},
            "no palette 'mud'. The nearest",
        ),
        ("set_effect", {"effect": "fire", "speed": 101}, "Speed.*0 to 100, not 101"),
        ("set_effect", {"effect": "fire", "intensity": "nan"}, "Intensity"),
        ("set_effect", {"effect": "fire", "brightness": True}, "Brightness"),
        ("set_effect", {"effect": "fire", "transition": 6554}, "0 to 6553"),
        ("set_effect", {"effect": "fire", "rgb_color": "#12"}, "'#12' is not a color"),
        (
            "set_effect",
            {"effect": "fire", "rgb_color": [1, 2, 3, 4]},
            "no white channel",
        ),
        ("set_effect", {"effect": "fire", "duration": 9}, "fire has no end"),
        ("set_pixels", {"colors": []}, "at least one color"),
        ("set_pixels", {"colors": ""}, "at least one color"),
        ("set_pixels", {"colors": [None]}, "in quotes"),
        ("set_pixels", {"colors": ["red", "nocolor"]}, "'nocolor' is not a color"),
        ("set_pixels", {"colors": [[256, 0, 0]]}, "not a color"),
        ("set_pixels", {"colors": [[-1, 0, 0]]}, "not a color"),
        ("set_pixels", {"colors": [[1, 2]]}, "not a color"),
        ("set_pixels", {"colors": [["inf", 0, 0]]}, "not a color"),
        ("set_pixels", {"colors": ["x" * 10**6]}, r"^'x+\.\.\.x+' is not a color"),
        ("set_pixels", {"colors": ["red"] * 10_001}, "at most 10000"),
        ("set_pixels", {"colors": "red," * 10_001}, "at most 10000"),
        ("set_pixels", {"colors": "red," * 10**6}, "at most 10000"),
        ("set_pixels", {"colors": ["red"], "start": -1}, "Start"),
        ("set_pixels", {"colors": ["red"], "stretch": "maybe"}, "true or false"),
        ("set_pixels", {"colors": ["red"] * 4}, "light.short, whose pixels are 0 to 2"),
        ("alert", {"duration": 0}, "Duration"),
        ("alert", {"duration": "2:00:00"}, "0.1 to 3600"),
        ("alert", {"duration": {"weeks": 1}}, "Duration"),
    ],
    ids=lambda value: repr(value)[:50],
)
async def test_a_bad_call_is_refused_whole(hass, strip, action, data, message):
    short = await strip.add_segment("Short", 0, 3)
    before, states = await strip.on(rgb_color=GREEN), hass.states.async_all()
    with pytest.raises(ServiceValidationError, match=message):
        await strip.call(action, [LIGHT, short], **data)
    await strip.clock.advance()
    assert (strip.shown.ma == before.ma).all()
    assert hass.states.async_all() == states


async def test_targets(hass, strip, hass_read_only_user):
    with pytest.raises(ServiceValidationError, match="no available segment"):
        await strip.call("set_effect", "light.elsewhere", effect="fire")
    with pytest.raises(Unauthorized):
        await hass.services.async_call(
            DOMAIN,
            "set_effect",
            {"entity_id": LIGHT, "effect": "fire"},
            blocking=True,
            context=Context(user_id=hass_read_only_user.id),
        )
    shelf = await strip.add_segment("Shelf", 2, 2)
    area = ar.async_get(hass).async_create("Study")
    device_id = er.async_get(hass).async_get(shelf).device_id
    dr.async_get(hass).async_update_device(device_id, area_id=area.id)
    assert (
        await strip.call("set_effect", None, area_id=area.id, effect="off")
    ).lit == [2, 3]


@pytest.mark.parametrize("duration", [2, "0:00:02", {"seconds": 2}])
async def test_an_alert_shows_above_everything_and_leaves_no_trace(
    hass, strip, duration
):
    before = await strip.on(await strip.add_segment("Top", 0, 3), rgb_color=BLUE)
    states = hass.states.async_all("light")
    shown = await strip.call("alert", duration=duration, rgb_color="red", effect="off")
    assert shown.ma[:, 0].all()
    assert not shown.ma[:, 2].any()
    await strip.reload()
    await strip.clock.advance(1.9)
    assert (strip.shown.ma == shown.ma).all()
    await strip.clock.advance(0.1)
    assert (strip.shown.ma == before.ma).all()
    assert [s.state for s in hass.states.async_all("light")] == [
        s.state for s in states
    ]


async def test_a_command_during_an_alert_is_seen_after_it(strip):
    await strip.call("alert", duration=1, rgb_color=RED)
    assert not (await strip.on(rgb_color=GREEN)).ma[:, 1].any()
    await strip.clock.advance(1)
    assert strip.shown.ma[:, 1].all()


async def test_all_off_ends_an_alert(strip):
    assert (await strip.call("alert", duration=60)).lit
    assert not (await strip.call("button.press", "button.desk_all_off")).lit


@pytest.mark.parametrize(
    ("action", "entity", "data", "nearest"),
    [
        ("set_effect", LIGHT, {"effect": "Raimbow"}, "rainbow"),
        ("set_effect", LIGHT, {"effect": "zzz" * 999}, ""),
        ("light.turn_on", LIGHT, {"effect": "lava lump"}, "lava_lamp"),
        ("set_effect", LIGHT, {"effect": "fire", "palette": "hallowen"}, "halloween"),
        ("select.select_option", "select.desk_palette", {"option": "ocaen"}, "ocean"),
    ],
    ids=lambda value: str(value)[:30],
)
async def test_a_refusal_names_the_nearest_few(strip, action, entity, data, nearest):
    with pytest.raises(
        ServiceValidationError, match=f"nearest are: {nearest}"
    ) as caught:
        await strip.call(action, entity, **data)
    assert len(caught.value.translation_placeholders["known"].split(", ")) <= 5


async def test_set_effect_without_an_effect_changes_only_what_it_is_given(strip):
    await strip.call("set_effect", effect="comet", palette="lava")
    await strip.call("set_effect", speed=20)
    assert (strip.state()["effect"], strip.state("number.desk_speed")["state"]) == (
        "comet",
        "20",
    )
    await strip.off(transition=10)
    fading = await strip.call(
        "set_effect", brightness_pct=40, rgb_color=BLUE, intensity=100
    )
    assert fading.lit
    assert strip.state()["state"] == "off"
    await strip.clock.advance(10)
    shown = await strip.on()
    assert shown.ma.any(axis=0).tolist() == [False, False, True]
    assert (strip.state()["effect"], strip.state()["brightness"]) == ("comet", 102)


@pytest.mark.parametrize("action", ["set_effect", "alert"])
async def test_a_percentage_and_a_temperature_are_those_of_turn_on(strip, action):
    light = {"brightness_pct": 40, "color_temp_kelvin": 2700}
    wanted = await strip.on(**light)
    await strip.on(rgb_color=BLUE, brightness=255)
    assert ((await strip.call(action, effect="off", **light)).ma == wanted.ma).all()


@pytest.mark.parametrize(
    ("action", "data", "message"),
    [
        (
            "alert",
            {"brightness": 5, "brightness_pct": 5},
            "either “Brightness value” or “Brightness”",
        ),
        (
            "set_effect",
            {"rgb_color": "red", "color_temp_kelvin": 3000},
            "either “Color” or",
        ),
        ("set_effect", {"brightness_pct": 101}, "“Brightness” .* 0 to 100%"),
        ("turn_off_after", {"duration": 9, "fade": "3:00"}, "not 10800$"),
        ("set_effect", {"colors": "red, gelb"}, "^'gelb' is not"),
        ("show_image", {}, "either “Image” or “Entity”"),
        (
            "turn_off_after",
            {"duration": 60, "fade": "0:02"},
            "“Fade” is 120 seconds.* 60 seconds of “Duration”",
        ),
        ("alert", {"effect": "pixels", "rgb_color": "red"}, "colors of its own"),
        ("set_pixels", {}, "“Colors” is required"),
        ("save_pixels", {}, "“Name” is required"),
    ],
    ids=str,
)
async def test_fields_that_are_missing_or_clash_are_named(strip, action, data, message):
    with pytest.raises(ServiceValidationError, match=message):
        await strip.call(action, **data)


@pytest.mark.parametrize(
    ("action", "data"), [("alert", {}), ("light.turn_on", {"flash": "long"})]
)
async def test_an_alerts_color_is_seen_in_any_effect(strip, action, data):
    await strip.call(action, effect="fire", rgb_color=BLUE, **data)
    seen = sum(frame.ma.sum(axis=0) for frame in await strip.watch(4.8, 0.2))
    assert seen.astype(bool).tolist() == [False, False, True]
    await strip.clock.advance(0.3)
    assert not strip.shown.lit


async def test_the_new_state_has_the_callers_context(hass, strip, hass_admin_user):
    context, data = Context(hass_admin_user.id), {"entity_id": LIGHT, "effect": "fire"}
    await hass.services.async_call(DOMAIN, "set_effect", data, True, context)
    assert hass.states.get(LIGHT).context == context


async def test_progress_drains_as_a_timer_whatever_the_speed(strip):
    async def length_after(seconds):
        await strip.clock.advance(seconds)
        return len(strip.shown.lit)

    await strip.call(
        "set_effect", effect="progress", intensity=80, duration=80, speed=90
    )
    assert await length_after(15) == 7
    await strip.call("number.set_value", "number.desk_speed", value=5)
    await strip.restart()
    assert await length_after(40) == 3
    assert await length_after(26) == 0
    assert (strip.state()["state"], strip.state()["effect"]) == ("on", "progress")
    await strip.call("set_effect", effect="progress", intensity=60)
    assert await length_after(1) == await length_after(100) == 6
