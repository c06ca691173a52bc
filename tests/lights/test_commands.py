"""A call changes only what it names, and on means lit."""

import numpy as np
import pytest

from homeassistant.setup import async_setup_component

from ..helpers.strip import BLUE, GREEN, LIGHT, RED, luminance


@pytest.mark.parametrize("dim_first", [False, True], ids=["from_off", "from_dim"])
@pytest.mark.parametrize(
    ("action", "data"),
    [
        ("light.turn_on", {}),
        ("light.turn_on", {"transition": 1}),
        ("light.turn_on", {"rgb_color": BLUE}),
        ("light.turn_on", {"color_temp_kelvin": 3000}),
        ("light.turn_on", {"effect": "progress"}),
        ("set_effect", {"effect": "off", "rgb_color": "lime"}),
        ("set_pixels", {"colors": ["blue"]}),
    ],
    ids=str,
)
async def test_a_rise_goes_on_under_other_calls(make_strip, dim_first, action, data):
    strip = await make_strip("sk9826", transition=0.3)
    if dim_first:
        await strip.on(brightness=1, transition=0)
    await strip.on(brightness=255, rgb_color=RED, transition=300)
    await strip.clock.advance(30)
    await strip.call(action, **data)
    for done in (0.3, 0.5):
        await strip.clock.advance(60)
        wanted = luminance(255 * done)
        assert strip.shown.ma.max() / 19.04 == pytest.approx(wanted, rel=0.03)


async def test_a_color_fade_goes_on_under_a_new_brightness(strip):
    await strip.on(rgb_color=RED)
    await strip.on(rgb_color=BLUE, transition=100)
    await strip.clock.advance(25)
    ma = (await strip.on(brightness=128)).ma.mean(axis=0)
    assert ma / 18 / luminance(128) == pytest.approx([0.75, 0, 0.25], abs=0.01)


async def test_a_brightness_takes_a_fade_in_over_without_a_swell(strip):
    await strip.on(rgb_color=RED, brightness=255, transition=300)
    await strip.clock.advance(3)
    await strip.on(brightness=40, transition=1)
    red = np.array([frame.ma[:, 0].mean() for frame in await strip.watch(1.1)])
    assert (np.diff(red) >= 0).all()
    assert red[-1] / 18 == pytest.approx(luminance(40), rel=0.02)


async def test_off_wins_over_every_fade(strip):
    await strip.on(rgb_color=RED, brightness=60)
    await strip.on(rgb_color=BLUE, brightness=255, transition=1)
    await strip.watch(0.2)
    await strip.off(transition=2)
    ma = np.array([frame.ma.sum(axis=0) for frame in await strip.watch(2.1)])
    assert (np.diff(ma, axis=0) <= 0).all()
    assert not ma[-1].any()


async def test_a_bare_turn_on_changes_no_byte(make_strip):
    strip = await make_strip(transition=0.3)
    twin = await make_strip(node="spidev1.0", name="Twin", transition=0.3)
    await strip.on([LIGHT, "light.twin"], effect="rainbow", transition=2)
    await strip.watch(0.5)
    await strip.on()
    for _ in range(5):
        await strip.clock.advance(0.4)
        assert strip.writes[-1].data == twin.writes[-1].data


async def test_a_color_does_not_tint_what_it_replaces_or_follows(strip):
    await strip.on(rgb_color=RED)
    await strip.call("set_pixels", colors=["black"], transition=0)
    await strip.on(rgb_color=GREEN, transition=1)
    assert not any(frame.ma[:, 0].any() for frame in await strip.watch(1))


@pytest.mark.parametrize("order", [1, -1])
@pytest.mark.parametrize("brightness", [254, 200])
async def test_a_scene_fades_its_palette_in_any_order(hass, strip, order, brightness):
    assert await async_setup_component(hass, "scene", {})
    wanted = await strip.call("set_effect", effect="gradient", palette="ocean")
    members = ["select.desk_palette", LIGHT][::order]
    await strip.call("scene.create", None, scene_id="sea", snapshot_entities=members)
    before = await strip.call(
        "set_effect", effect="gradient", palette="embers", brightness=brightness
    )
    await strip.call("scene.turn_on", "scene.sea", transition=3)
    red = [before.ma[0, 0], *(frame.ma[0, 0] for frame in await strip.watch(3))]
    assert np.abs(np.diff(red)).max() < 0.03 * red[0]
    assert (strip.shown.ma == wanted.ma).all()


@pytest.mark.parametrize("color", [{"rgb_color": RED}, {"color_temp_kelvin": 2700}])
@pytest.mark.parametrize(
    ("action", "data"),
    [
        ("light.turn_on", {}),
        ("light.turn_on", {"brightness": 255}),
        ("light.toggle", {}),
        ("set_effect", {"effect": "off"}),
        ("alert", {"effect": "off", "duration": 1}),
    ],
    ids=str,
)
async def test_on_after_black_takes_the_last_color(strip, color, action, data):
    before = await strip.on(**color)
    for _ in range(2):
        assert not (await strip.on(rgb_color=[0, 0, 0])).lit
    await strip.off()
    await strip.configure(curve="linear")
    await strip.configure(curve="perceptual")
    assert ((await strip.call(action, **data)).ma == before.ma).all()


async def test_black_that_is_asked_for_masks_the_layer_below(strip):
    await strip.on()
    mask = await strip.add_segment("Mask", 0, 8)
    assert (await strip.on(mask, rgb_color=[0, 0, 0])).lit == [8, 9]
    await strip.reload()
    assert strip.shown.lit == [8, 9]


async def test_on_after_black_paint_gives_light(strip):
    assert not (await strip.call("set_pixels", colors=["black"])).lit
    await strip.off()
    assert len((await strip.on()).lit) == 10


@pytest.mark.parametrize("effect", ["sunrise", "sunset"])
@pytest.mark.parametrize(
    ("action", "entity"),
    [("light.turn_off", LIGHT), ("button.press", "button.desk_all_off")],
)
async def test_off_ends_a_sunrise_or_sunset(strip, effect, action, entity):
    usual = await strip.on(color_temp_kelvin=3000)
    await strip.call("set_effect", effect=effect, speed=15)
    await strip.call(action, entity)
    assert ((await strip.on()).ma == usual.ma).all()
    assert strip.state()["effect"] == "off"


async def test_a_sunrise_that_was_set_while_off_is_kept(strip):
    await strip.call("set_effect", effect="sunrise", brightness=0)
    await strip.off()
    await strip.on()
    assert strip.state()["effect"] == "sunrise"


@pytest.mark.parametrize("effect", ["sunrise", "sunset"])
@pytest.mark.parametrize(
    ("seconds", "between", "action", "data"),
    [
        (400, None, "light.turn_on", {}),
        (400, None, "set_effect", {}),
        (200, None, "set_effect", {"duration": 360}),
        (200, ("light.turn_off", {}), "light.turn_on", {}),
        (400, ("light.turn_off", {}), "set_effect", {"duration": 360}),
        (200, ("light.turn_on", {"effect": "fire"}), "set_effect", {}),
    ],
    ids=str,
)
async def test_a_sunrise_or_sunset_starts_afresh(
    make_strip, effect, seconds, between, action, data
):
    strip = await make_strip("sk9826", transition=0.3)
    await strip.on(effect=effect)
    (beginning,) = await strip.watch(1, 1)
    await strip.clock.advance(seconds)
    if between:
        await strip.call(between[0], **between[1])
    await strip.call(action, effect=effect, **data)
    await strip.clock.advance(1)
    assert strip.shown.ma == pytest.approx(beginning.ma, rel=0.01, abs=0.002)


@pytest.mark.parametrize(
    ("seconds", "data"), [(200, {"effect": "sunset"}), (200, {"brightness": 255})]
)
async def test_a_sunset_is_not_restarted_by_other_calls(strip, seconds, data):
    await strip.on(effect="sunset")
    await strip.clock.advance(seconds)
    before = strip.shown.ma
    assert (await strip.on(**data)).ma == pytest.approx(before, abs=0.05)


async def test_a_duration_sets_the_pace_until_the_speed_changes(strip):
    await strip.on(effect="sunrise")
    await strip.clock.advance(180)
    half = strip.shown.ma
    await strip.off()
    await strip.call("set_effect", effect="sunrise", duration="0:01:00")
    await strip.clock.advance(15)
    await strip.configure(curve="linear")
    await strip.configure(curve="perceptual")
    await strip.clock.advance(15)
    assert strip.shown.ma == pytest.approx(half, abs=0.05)
    await strip.call("number.set_value", "number.desk_speed", value=0)
    await strip.clock.advance(2)
    assert strip.shown.ma == pytest.approx(half, abs=0.05)


@pytest.mark.parametrize("action", ["light.turn_on", "set_effect"])
@pytest.mark.parametrize("order", [1, -1])
@pytest.mark.parametrize("second_runs", [False, True])
async def test_one_call_puts_segments_in_step(make_strip, action, order, second_runs):
    strip, alone = (
        await make_strip(count=20),
        await make_strip(node="spidev1.0", name="A"),
    )
    pair = [
        await strip.add_segment("Out", 0, 10),
        await strip.add_segment("In", 10, 10),
    ]
    await strip.on([pair[0], "light.a"], effect="rainbow")
    await strip.clock.advance(1.3)
    await strip.on(pair[1], effect="rainbow" if second_runs else "off")
    await strip.call(action, pair[::order], effect="rainbow", transition=0.5)
    for _ in range(3):
        await strip.clock.advance(0.7)
        assert strip.shown.ma[:10] == pytest.approx(strip.shown.ma[10:], abs=0.08)
        assert strip.shown.ma[:10] == pytest.approx(alone.shown.ma, abs=0.08)


async def make_groups(hass, **groups):
    platforms = [
        {"platform": "group", "name": name, "entities": members}
        for name, members in groups.items()
    ]
    assert await async_setup_component(hass, "light", {"light": platforms})
    hass.states.async_set("light.foreign", "on")


@pytest.mark.parametrize("name", ["None", "Solid", " SOLID "])
async def test_other_makers_names_for_no_effect(hass, make_strip, name):
    await make_groups(hass, mixed=[LIGHT, "light.foreign"])
    strip = await make_strip()
    plain = await strip.on(rgb_color=RED)
    await strip.on(effect="rainbow")
    assert ((await strip.on("light.mixed", effect=name)).ma == plain.ma).all()
    assert strip.state()["effect"] == "off"


@pytest.mark.parametrize(
    ("action", "data"),
    [
        ("alert", {"duration": 1}),
        ("set_effect", {"effect": "off"}),
        ("set_pixels", {"colors": "red, red"}),
    ],
)
@pytest.mark.parametrize("target", ["light.all", ["light.ends", "light.left"]], ids=str)
async def test_actions_reach_light_groups(hass, make_strip, action, data, target):
    await make_groups(
        hass, ends=["light.left", "light.right"], all=["light.ends", "light.foreign"]
    )
    strip = await make_strip()
    await strip.add_segment("Left", 0, 2)
    await strip.add_segment("Right", 8, 2)
    assert (await strip.call(action, target, **data)).lit == [0, 1, 8, 9]


async def test_a_turn_on_after_a_finished_sunset_gives_ordinary_light(strip):
    ordinary = await strip.on(color_temp_kelvin=3000, brightness=255)
    await strip.call("set_effect", effect="sunset", duration=60)
    await strip.clock.advance(59)
    await strip.on()
    assert strip.state()["effect"] == "sunset"
    await strip.clock.advance(2)
    assert ((await strip.on()).ma == ordinary.ma).all()
    assert strip.state()["effect"] == "off"
