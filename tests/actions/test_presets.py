"""A preset is a look with a name, and just another effect to all else."""

import pytest

from homeassistant.core import Context, State
from homeassistant.exceptions import ServiceValidationError, Unauthorized
from homeassistant.helpers.state import async_reproduce_state

from ..helpers.presets import get_presets, hue, save_look, save_playlist
from ..helpers.strip import BLUE, DOMAIN, GREEN, LIGHT, RED
from custom_components.spi_led_strip.const import MAX_PRESETS

TUNED = {"effect": "gradient", "colors": ["red", "blue"], "intensity": 80}


@pytest.fixture
async def tuned(strip):
    """Save the preset Dusk from the light, and return how it looks."""
    frame = await strip.call("set_effect", **TUNED)
    await strip.call("save_preset", name="Dusk")
    return frame


async def test_a_look_comes_back_by_name_on_any_strip(strip, tuned, make_strip):
    assert strip.state()["effect"] == "Dusk"
    shelf = await make_strip(node="spidev1.0", name="Shelf")
    assert "Dusk" in shelf.state("light.shelf")["effect_list"]
    assert ((await shelf.on("light.shelf", effect=" dusk")).ma == tuned.ma).all()
    assert shelf.state("light.shelf")["effect"] == "Dusk"


async def test_brightness_stays_the_lights_own(strip, tuned):
    await strip.on(effect="fire", brightness=100)
    assert (await strip.on(effect="Dusk")).ma.sum() < tuned.ma.sum() / 4
    await strip.on(brightness=20)
    assert strip.state()["effect"] == "Dusk"


async def test_only_a_change_drops_the_name(strip, tuned):
    await strip.call("set_effect", intensity=80, colors=["#f00", "#00f"])
    assert strip.state()["effect"] == "Dusk"
    await strip.call("set_effect", effect="Dusk", intensity=10)
    assert strip.state()["effect"] == "gradient"


async def test_its_color_outranks_that_of_turn_on_only(strip):
    await save_look(strip, "Ruby", color="red")
    assert hue(await strip.on(effect="Ruby", rgb_color=BLUE)) == "r"
    assert hue(await strip.call("set_effect", effect="Ruby", rgb_color=BLUE)) == "b"


@pytest.mark.parametrize("order", [1, -1])
@pytest.mark.parametrize("domains", [("light",), ("light", "number", "select", "text")])
async def test_a_scene_brings_it_back(hass, strip, tuned, domains, order):
    scene = [
        State(each.entity_id, each.state, each.attributes)
        for each in hass.states.async_all(domains)
    ]
    await strip.call("set_effect", effect="fire", intensity=5, rgb_color=GREEN)
    for state in scene[::order]:
        await async_reproduce_state(hass, state)
    await strip.clock.advance()
    assert (strip.shown.ma == tuned.ma).all()
    assert strip.state()["effect"] == "Dusk"


async def test_an_alert_and_a_sentence_can_name_it(strip, tuned, say):
    await strip.off()
    alert = await strip.call("alert", effect="Dusk", duration=1)
    assert (alert.ma == tuned.ma).all()
    await strip.clock.advance(2)
    await say("Set the desk to dusk")
    assert strip.state()["effect"] == "Dusk"
    assert (strip.shown.ma == tuned.ma).all()


@pytest.mark.parametrize("name", ["{{ 7 * 7 }}", "(a|b) [c] <d>", "{name}"])
async def test_a_name_stays_text(strip, say, name):
    await save_look(strip, name, color="red")
    assert hue(await strip.on(effect=name)) == "r"
    await say("Set the desk to fire")
    assert strip.state()["effect"] == "fire"


async def test_saving_again_replaces_it_where_it_shows(strip, tuned):
    await save_look(strip, "DUSK", color="lime")
    assert (hue(strip.shown), strip.state()["effect"]) == ("g", "DUSK")
    await strip.off()
    await save_look(strip, "Dusk", color="blue")
    assert not strip.shown.lit
    assert hue(await strip.on()) == "b"


async def test_forgetting_leaves_what_is_showing(strip, tuned):
    frame = await strip.call("forget_preset", None, name="dusk")
    assert (frame.ma == tuned.ma).all()
    assert strip.state()["effect"] == "gradient"
    assert "Dusk" not in strip.state()["effect_list"]


async def test_paint_is_fitted_and_listed_only_where_it_shows(strip):
    await strip.call("set_pixels", colors=["red"], start=5)
    await strip.call("save_preset", name="Dot")
    short = await strip.add_segment("Short", 0, 3)
    longer = await strip.add_segment("Longer", 2, 8)
    await strip.off()
    assert "Dot" not in strip.state(short)["effect_list"]
    with pytest.raises(ServiceValidationError, match="cannot show"):
        await strip.on(short, effect="Dot")
    frame = await strip.on(longer, effect="Dot")
    assert frame.ma.any(axis=1).nonzero()[0].tolist() == [7]


async def test_presets_move_to_another_home(hass, strip, tuned):
    await strip.call("set_pixels", colors=[RED, BLUE])
    await strip.call("save_preset", name="Flag")
    await strip.call("save_playlist", None, name="Both", effects="Dusk, Flag", hold=5)
    exported = await get_presets(hass)
    for name in ("Both", "Flag", "Dusk"):
        await strip.call("forget_preset", None, name=name)
    assert await get_presets(hass) == {"presets": {}, "playlists": {}}

    for name, look in exported["presets"].items():
        await strip.call("save_preset", None, name=name, look=look)
    for name, fields in exported["playlists"].items():
        await strip.call("save_playlist", None, name=name, **fields)
    assert await get_presets(hass) == exported
    assert ((await strip.on(effect="Dusk")).ma == tuned.ma).all()


def look(**fields):
    return "save_preset", {"name": "New", "look": fields}


def playlist(effects, name="New", hold=1):
    return "save_playlist", {"name": name, "effects": effects, "hold": hold}


@pytest.mark.parametrize(
    ("action", "data", "message"),
    [
        ("save_preset", {"name": "New"}, "exactly one segment"),
        ("save_preset", {"name": "New", "look": "fire"}, "mapping"),
        ("save_preset", {"name": "Feuer", "look": {"effect": "off"}}, "built-in"),
        ("save_preset", {"name": "flag", "look": {"effect": "off"}}, "saved picture"),
        (*look(speed=3), "at least an effect"),
        (*look(effect="fire", sped=3), "sped"),
        (*look(effect="fire", speed=101), "Speed"),
        (*look(effect="fire", text="Hi"), "text"),
        (*look(effect="fire", effect_seconds=5), "effect_seconds"),
        (*look(effect="pixels"), "paint"),
        (*look(effect="pixels", paint={"columns": 1, "pixels": ""}), "paint"),
        (*look(effect="off", color="red", kelvin=2700), "kelvin"),
        (*playlist("fire"), "2 to 50"),
        (*playlist(["fire"] * 51), "2 to 50"),
        (*playlist("fire, fier"), "fier"),
        (*playlist("fire, pixels"), "cannot be a step"),
        (*playlist("fire, Party"), "both a playlist and a step"),
        (*playlist("fire, Lapis", name="Lapis"), "both a playlist and a step"),
        (*playlist("fire, comet", name="Lapis"), "step of the playlist"),
        (*playlist("fire, comet", hold=0), "Hold"),
        ("forget_preset", {"name": "Lapis"}, "Party"),
        ("forget_preset", {"name": "Nothing"}, "no preset or playlist"),
    ],
    ids=lambda value: repr(value)[:50],
)
async def test_a_bad_call_changes_nothing(hass, strip, action, data, message):
    await strip.call("set_pixels", colors=["red"])
    await strip.call("save_pixels", name="Flag")
    await save_playlist(strip)
    before = await get_presets(hass)
    with pytest.raises(ServiceValidationError, match=message):
        await strip.call(action, None, **data)
    assert await get_presets(hass) == before


async def test_it_is_saved_from_one_segment_and_shares_no_name(strip, tuned):
    other = await strip.add_segment("Other", 0, 3)
    with pytest.raises(ServiceValidationError, match="exactly one segment"):
        await strip.call("save_preset", [LIGHT, other], name="New")
    await strip.call("set_pixels", colors=["red"])
    with pytest.raises(ServiceValidationError, match="already a preset"):
        await strip.call("save_pixels", name="dusk")


async def test_a_full_home_can_still_replace_one(hass, strip):
    for number in range(MAX_PRESETS):
        data = {"name": f"Look {number}", "look": {"effect": "fire"}}
        await hass.services.async_call(DOMAIN, "save_preset", data, blocking=True)
    with pytest.raises(ServiceValidationError, match="Delete one first"):
        await save_look(strip, "One more")
    await save_look(strip, "look 7", color="blue")
    assert hue(await strip.on(effect="Look 7")) == "b"


async def test_one_who_may_control_no_light_changes_none(
    hass, strip, tuned, hass_read_only_user
):
    context = Context(user_id=hass_read_only_user.id)
    for action, data in (
        look(effect="fire"),
        playlist("fire, comet"),
        ("forget_preset", {"name": "Dusk"}),
    ):
        with pytest.raises(Unauthorized):
            await hass.services.async_call(
                DOMAIN, action, data, blocking=True, context=context
            )


async def test_an_unknown_field_is_quoted_with_its_spaces(strip):
    with pytest.raises(ServiceValidationError, match="'speed '"):
        await save_look(strip, "Mix", **{"effect": "fire", "speed ": 5})
