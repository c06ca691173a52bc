"""A live input that has a panel's LEDs and layout follows the panel's edits."""

import pytest

from ..helpers.network import ddp
from ..helpers.strip import LIGHT

# The first two pixels of the top row.
TOP_LEFT = bytes([255, 0, 0] * 2).ljust(36, b"\0")


async def edit(panel, start=0, length=12, **shape):
    return await panel.segment_form(
        LIGHT, name="Desk", start=start, length=length, shape=shape
    )


async def test_it_follows_each_edit(make_panel, send):
    panel = await make_panel(4, 3)
    port = await panel.add_input()
    for change, lit in (
        ({"width": 4, "wiring": "columns", "see_through": True}, [0, 3]),
        ({"width": 4, "wiring": "rows", "first_led": "top_right"}, [2, 3]),
        ({"start": 6, "length": 6, "width": 2, "wiring": "columns"}, [6, 9]),
        ({"start": 4, "length": 6}, [4, 5]),
        ({"width": 4, "wiring": "columns"}, [0, 3]),
    ):
        await edit(panel, **change)
        await send(port, ddp(TOP_LEFT))
        assert panel.shown.lit == lit


async def test_one_with_a_layout_of_its_own_stays(make_panel, send):
    panel = await make_panel(4, 3)
    port = await panel.add_input(shape={"width": 6, "wiring": "rows"})
    await edit(panel, width=4, wiring="columns")
    await send(port, ddp(TOP_LEFT))
    assert panel.shown.lit == [0, 1]


async def test_an_edit_that_it_could_not_follow_is_refused(make_panel, socket_enabled):
    panel = await make_panel(20, 10)
    await edit(panel, length=100, width=20)
    await panel.add_input(length=100, protocol="e131", stream={"universe": 63999})
    before = panel.entry.subentries[panel.subentry_id()].data
    form = await edit(panel, length=200, width=20)
    assert form["errors"]["base"] == "past_last_universe"
    assert panel.entry.subentries[panel.subentry_id()].data == before


async def test_it_stays_with_its_panel_when_an_overlay_is_edited(make_panel, send):
    panel, shape = await make_panel(4, 3), {"width": 4, "wiring": "rows"}
    port = await panel.add_input()
    sign = await panel.add_segment("Sign", 0, 12, shape=shape | {"see_through": True})
    await panel.segment_form(sign, name="Sign", start=4, length=8, shape=shape)
    await send(port, ddp(TOP_LEFT))
    assert panel.shown.lit == [0, 1]


async def test_one_that_never_had_a_panel_stays_a_line(make_strip, send):
    strip = await make_strip(count=12)
    port = await strip.add_input()
    await edit(strip, width=4, wiring="columns")
    await send(port, ddp(TOP_LEFT))
    assert strip.shown.lit == [0, 1]


@pytest.mark.parametrize("see_through", [False, True])
async def test_it_follows_a_panel_that_has_an_overlay(make_panel, send, see_through):
    panel, shape = await make_panel(4, 3), {"width": 4, "wiring": "rows"}
    port = await panel.add_input()
    await panel.add_segment("Sign", 0, 12, shape=shape | {"see_through": see_through})
    await edit(panel, width=4, wiring="columns")
    await send(port, ddp(TOP_LEFT))
    assert panel.shown.lit == [0, 3]


async def test_of_two_equal_lines_it_follows_its_former_panel(make_strip, send):
    strip = await make_strip(count=12)
    panel = await strip.add_segment("Panel", 0, 12, shape={"width": 4})
    port = await strip.add_input()
    for shape in ({"width": 0}, {"width": 4, "wiring": "columns"}):
        await strip.segment_form(panel, name="Panel", start=0, length=12, shape=shape)
    await send(port, ddp(TOP_LEFT))
    assert strip.shown.lit == [0, 3]


async def test_it_goes_on_following_after_an_edit_of_its_own(make_panel, send):
    panel = await make_panel(4, 3)
    port = await panel.add_input()
    await edit(panel)
    await panel.input_form("light.live", name="Film", port=port, start=0, length=12)
    await edit(panel, width=4, wiring="columns")
    await send(port, ddp(TOP_LEFT))
    assert panel.shown.lit == [0, 3]


async def test_it_takes_and_follows_a_panels_list(make_panel, send):
    panel, shape = await make_panel(4, 3), {"width": 2, "wiring": "columns"}
    await panel.segment_form(
        LIGHT, name="A", shape=shape, placement={"leds": "0 1 8 9"}
    )
    port = await panel.add_input(placement={"leds": "0 1 8 9"})
    await send(port, ddp(TOP_LEFT))
    assert panel.shown.lit == [0, 8]
    await panel.segment_form(LIGHT, name="A", placement={"leds": "11-10, 3-2"})
    await send(port, ddp(TOP_LEFT))
    assert panel.shown.lit == [3, 11]


async def test_fields_that_a_panel_does_not_use_do_not_part_them(make_panel, send):
    panel, unused = await make_panel(4, 3), {"turns": 12, "top": "low_z"}
    await panel.segment_form(LIGHT, name="Desk", length=12, placement=unused)
    port = await panel.add_input()
    await edit(panel, width=4, wiring="columns")
    await send(port, ddp(TOP_LEFT))
    assert panel.shown.lit == [0, 3]
