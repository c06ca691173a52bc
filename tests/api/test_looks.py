"""What the feed tells the card's tools."""

from ..helpers.network import ddp
from ..helpers.presets import save_playlist
from ..helpers.strip import LIGHT, LIVE


async def test_only_the_looks_that_change_are_sent(strip, connect):
    shelf = await strip.add_segment("Shelf", 0, 2)
    viewer = await connect()
    await viewer.subscribe(looks=True)
    (first,) = await viewer.events()
    assert first["looks"].keys() == {LIGHT, shelf}
    assert first["looks"][LIGHT]["may_control"]
    assert await viewer.events() == []

    await strip.call("set_effect", shelf, speed=7, colors="blue")
    (change,) = await viewer.events()
    changed = {"speed": 7, "colors": ["#0000ff"], "palette": "custom"}
    assert change == {"looks": {shelf: first["looks"][shelf] | changed}}

    await strip.call("set_effect", shelf, brightness=9)
    assert await viewer.events() == []

    await save_playlist(strip, effects="Jade, Lapis")
    saved = (await viewer.events())[-1]["saved"]
    assert (saved["Jade"], saved["Party"]["effects"]) == (None, ["Jade", "Lapis"])


async def test_paint_is_unsaved_until_something_would_bring_it_back(strip, connect):
    viewer, seen = await connect(), {}
    await viewer.subscribe(looks=True)

    async def paint_after(action, entity=LIGHT, **data):
        await strip.call(action, entity, **data)
        for event in await viewer.events():
            seen.update(event.get("looks", {}))
        return seen[LIGHT]["paint"]

    assert await paint_after("set_effect", effect="fire") == "none"
    assert await paint_after("set_pixels", colors="red") == "unsaved"
    assert await paint_after("save_pixels", name="Dot") == "saved"
    assert await paint_after("set_effect", effect="fire") == "saved"
    assert await paint_after("forget_pixels", name="Dot") == "unsaved"
    await strip.on(effect="pixels")
    assert await paint_after("save_preset", name="Dot") == "saved"
    assert await paint_after("forget_preset", None, name="Dot") == "unsaved"


async def test_a_viewer_is_told_that_they_may_only_look(
    strip, connect, hass_read_only_access_token
):
    viewer = await connect(hass_read_only_access_token)
    await viewer.subscribe(looks=True)
    assert not (await viewer.events())[0]["looks"][LIGHT]["may_control"]


async def test_a_stream_covers_the_segments_below_it_while_it_shows(
    strip, connect, send
):
    tip, port = await strip.add_segment("Tip", 8, 2), await strip.add_input(length=8)
    viewer, seen = await connect(), {}
    await viewer.subscribe(looks=True)

    async def streams():
        for event in await viewer.events():
            seen.update(event.get("looks", {}))
        return [seen[light]["streams"] for light in (LIGHT, tip)]

    assert await streams() == [{}, {}]
    await send(port, ddp(bytes([255] * 24)))
    assert await streams() == [{LIVE: True}, {}]
    await strip.off(LIVE)
    assert await streams() == [{}, {}]
