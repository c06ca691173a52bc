"""A call that waits for its image holds up no other, and undoes no later one."""

import asyncio
from contextlib import suppress

import pytest

from homeassistant.exceptions import ServiceValidationError

from ..helpers.images import POSTER, file_of
from ..helpers.presets import hue, save_look
from ..helpers.strip import DOMAIN, LIGHT, RED

ICON = f"media-source://image/{POSTER}"
SLOW = [
    ("show_image", {"source": POSTER, "brightness": 200}),
    ("show_image", {"source": POSTER, "duration": 9}),
    ("show_text", {"media": ICON, "text": "I"}),
    ("set_effect", {"colors_from": POSTER, "effect": "gradient"}),
]
LATER = [
    ("light.turn_off", {}),
    ("light.turn_on", {"brightness": 255}),
    ("light.turn_on", {"effect": "progress"}),
    ("set_effect", {"palette": "default"}),
    ("set_pixels", {"colors": "blue"}),
    ("show_text", {"text": "L"}),
    ("show_image", {"media": "media-source://media_source/local/picture.png"}),
    ("clear_alert", {}),
]


@pytest.fixture
async def start(hass, poster):
    """Return a function that starts a call, which then waits for `poster.gate`."""

    async def start(action, **fields):
        poster.gate = asyncio.Event()
        poster.asked.clear()
        data = {"entity_id": LIGHT, **fields}
        call = asyncio.create_task(hass.services.async_call(DOMAIN, action, data, True))
        await poster.asked.wait()
        return call

    return start


@pytest.mark.parametrize("slow", SLOW, ids=str)
@pytest.mark.parametrize("later", LATER, ids=str)
async def test_the_light_ends_as_if_the_calls_had_run_in_order(
    hass, make_panel, media, poster, start, slow, later
):
    panel, poster.file, _ = await make_panel(10, 5), file_of("rg"), media("w")

    async def outcome():
        await panel.clock.advance()
        seen = panel.shown.ma.tolist(), panel.state()["state"], panel.state()["effect"]
        await panel.call("clear_alert")
        await panel.call("set_effect", effect="off", rgb_color="white", brightness=255)
        await panel.off()
        return seen

    await panel.call(slow[0], **slow[1])
    await panel.call(later[0], **later[1])
    in_order = await outcome()

    call = await start(slow[0], **slow[1])
    await panel.call(later[0], **later[1])
    poster.gate.set()
    await call
    assert await outcome() == in_order


@pytest.mark.parametrize("slow", [SLOW[0], *SLOW[2:]], ids=str)
async def test_a_later_color_counts_as_naming_the_effect(
    make_panel, poster, start, slow
):
    panel, poster.file = await make_panel(10, 5), file_of("rg")
    call = await start(slow[0], **slow[1])
    await panel.on(color_name="blue")
    poster.gate.set()
    await call
    await panel.clock.advance()
    assert (hue(panel.shown), panel.state()["effect"]) == ("b", "off")


async def test_after_a_later_turn_off_nothing_flashes(make_panel, poster, start):
    panel, poster.file = await make_panel(2, 1), file_of("rg")
    await panel.configure(transition=1)
    call = await start("show_image", source=POSTER)
    await panel.off()
    poster.gate.set()
    await call
    assert not any(frame.lit for frame in await panel.watch(2))
    assert panel.letters(await panel.on(transition=0)) == "rg"


@pytest.mark.parametrize(("second", "wanted"), [("b", "b"), (None, "r")])
async def test_of_two_slow_images_the_later_wins_unless_it_fails(
    make_panel, poster, start, second, wanted
):
    panel, poster.file = await make_panel(1, 1), file_of("r")
    earlier, gate = await start("show_image", source=POSTER), poster.gate
    poster.file = second and file_of(second)
    later = await start("show_image", source=POSTER)
    gate.set()
    await earlier
    poster.gate.set()
    with suppress(ServiceValidationError):
        await later
    await panel.clock.advance()
    assert panel.letters() == wanted


async def test_a_cancelled_call_leaves_nothing_behind(make_panel, poster, start):
    panel, poster.file = await make_panel(1, 1), file_of("r")
    call = await start("show_image", source=POSTER)
    await panel.on(color_name="blue")
    call.cancel()
    poster.gate.set()
    await panel.clock.advance()
    assert panel.letters() == "b"
    assert panel.letters(await panel.call("show_image", source=POSTER)) == "r"


async def test_a_call_that_a_reload_overtakes_is_refused(make_panel, poster, start):
    panel, poster.file = await make_panel(1, 1), file_of("r")
    call = await start("show_image", source=POSTER)
    await panel.hass.config_entries.async_unload(panel.entry.entry_id)
    poster.gate.set()
    with pytest.raises(ServiceValidationError, match=r"Desk is .* being reloaded"):
        await call


@pytest.mark.parametrize(("more", "seen"), [({}, "g"), ({"brightness": 0}, "")])
async def test_a_later_preset_stays_even_if_it_is_forgotten(
    make_panel, poster, start, more, seen
):
    panel, poster.file = await make_panel(1, 1), file_of("b")
    await save_look(panel, "Before", color="lime")
    call = await start("show_image", source=POSTER)
    await panel.call("set_effect", effect="Before", **more)
    await panel.call("forget_preset", None, name="Before")
    poster.gate.set()
    await call
    await panel.clock.advance()
    assert (hue(panel.shown), panel.state()["state"]) == (seen, "on" if seen else "off")


async def test_a_late_alert_lies_below_a_newer_one(make_panel, poster, start):
    panel, poster.file = await make_panel(1, 1), file_of("b")
    call = await start("show_image", source=POSTER, duration=60)
    await panel.call("alert", effect="off", rgb_color=RED, duration=60, id="smoke")
    poster.gate.set()
    await call
    await panel.clock.advance()
    assert hue(panel.shown) == "r"
    assert hue(await panel.call("clear_alert", id="smoke")) == "b"


@pytest.mark.parametrize("named_with_the_color", [False, True])
async def test_late_colors_do_not_hide_a_later_color(
    make_panel, poster, start, named_with_the_color
):
    panel, poster.file = await make_panel(4, 1), file_of("r")
    effects = [{"effect": "progress"}, {}]
    await panel.on(**effects.pop(named_with_the_color))
    call = await start("set_effect", colors_from=POSTER, speed=7)
    await panel.on(color_name="blue", **effects.pop())
    poster.gate.set()
    await call
    await panel.clock.advance()
    assert hue(panel.shown) == "b"
    assert panel.state("number.desk_speed")["state"] == "7"


async def test_a_save_takes_what_shows_and_leaves_the_image_to_come(
    make_panel, poster, start
):
    panel, poster.file = await make_panel(1, 1), file_of("b")
    await panel.on(rgb_color=RED)
    call = await start("show_image", source=POSTER)
    await panel.call("save_preset", name="Now")
    poster.gate.set()
    await call
    await panel.clock.advance()
    assert hue(panel.shown) == "b"
    assert hue(await panel.on(effect="Now")) == "r"


async def test_a_sleep_timer_that_ends_meanwhile_wins(make_panel, poster, start):
    panel, poster.file = await make_panel(1, 1), file_of("b")
    await panel.on()
    await panel.call("turn_off_after", duration=2, fade=0)
    call = await start("show_image", source=POSTER)
    await panel.clock.advance(3, 1)
    poster.gate.set()
    await call
    assert not any(frame.lit for frame in await panel.watch(1))


async def test_a_call_for_a_deleted_segment_is_refused(make_panel, poster, start):
    panel, poster.file = await make_panel(1, 1), file_of("r")
    call = await start("show_image", source=POSTER)
    await panel.on(effect="rainbow")
    await panel.delete(LIGHT)
    poster.gate.set()
    with pytest.raises(ServiceValidationError) as caught:
        await call
    assert caught.value.translation_key == "light_deleted"


@pytest.mark.parametrize(("fetch_seconds", "is_lit"), [(1, True), (4, False)])
async def test_a_later_sleep_timer_holds_for_a_light_that_the_image_turns_on(
    make_panel, poster, start, fetch_seconds, is_lit
):
    panel, poster.file = await make_panel(1, 1), file_of("b")
    call = await start("show_image", source=POSTER)
    await panel.call("turn_off_after", duration=3, fade=0)
    await panel.clock.advance(fetch_seconds, 1)
    poster.gate.set()
    await call
    assert any(frame.lit for frame in await panel.watch(0.2)) == is_lit
    await panel.clock.advance(3, 1)
    assert (panel.state()["state"], panel.shown.lit) == ("off", [])
    assert (await panel.on()).lit
    assert "turns_off_at" not in panel.state()


async def test_a_later_turn_off_ends_a_late_sunset(strip, poster, start):
    poster.file = file_of("b")
    call = await start("set_effect", effect="sunset", duration=5, colors_from=POSTER)
    await strip.off()
    poster.gate.set()
    await call
    await strip.on()
    assert strip.state()["effect"] == "off"


async def test_a_later_black_stays(make_panel, poster, start):
    panel, poster.file = await make_panel(1, 1), file_of("b")
    await panel.on(rgb_color=RED)
    call = await start("show_image", source=POSTER)
    await panel.call("set_effect", rgb_color=[0, 0, 0])
    poster.gate.set()
    await call
    await panel.clock.advance()
    assert not panel.shown.lit
