"""Many images at once take bounded memory, and each source has its own time."""

import asyncio
import weakref

from PIL import Image
import pytest

from homeassistant.exceptions import ServiceValidationError

from ..helpers.images import CAMERA, PLAYER, POSTER, Door, Radio, add_entity, file_of
from ..helpers.stall import stalled
from ..helpers.strip import DOMAIN, LIGHT


@pytest.fixture
async def panel(make_panel):
    return await make_panel(1, 1)


@pytest.fixture
def ask(hass):
    """Return a function that starts a call. Its task returns any refusal's key."""

    async def call(fields):
        try:
            data = {"entity_id": LIGHT, **fields}
            await hass.services.async_call(DOMAIN, "show_image", data, blocking=True)
        except ServiceValidationError as err:
            return err.translation_key

    return lambda **fields: hass.async_create_task(call(fields))


async def pass_time(panel, seconds):
    panel.clock.jump(seconds)
    for _ in range(200):
        await asyncio.sleep(0)


@pytest.mark.parametrize(
    ("source", "seconds"), [(POSTER, 10), (CAMERA, 10), (PLAYER, 30)]
)
async def test_a_stalled_source_has_its_time_and_holds_up_no_other(
    hass, panel, poster, media, ask, source, seconds
):
    door = await add_entity(hass, "camera", Door())
    radio = await add_entity(hass, "media_player", Radio())
    for entity in (poster, door, radio):
        entity.gate.clear()
    calls = [ask(source=source) for _ in range(8)]
    assert await ask(media=media("g")) is None
    await pass_time(panel, seconds - 1)
    assert not any(each.done() for each in calls)
    await pass_time(panel, 1.1)
    assert {each.result() for each in calls} == {"image_timeout"}
    await panel.clock.advance()
    assert panel.letters() == "g"


async def test_a_source_is_not_asked_while_two_of_its_files_wait(panel, poster, ask):
    poster.file = file_of("r")
    with stalled(Image, "open"):
        calls = [ask(source=POSTER) for _ in range(2)]
        poster.asked.clear()
        calls += [ask(source=POSTER) for _ in range(98)]
        assert await ask(source=POSTER) == "too_many_calls_for_source"
        # The source is not to blame for this wait.
        await pass_time(panel, 15)
        assert not poster.asked.is_set()
        poster.file = file_of("b")
    assert set(await asyncio.gather(*calls)) == {None}
    await panel.clock.advance()
    assert panel.letters() == "b"


async def test_waiting_files_are_limited_to_120_mb(panel, media, ask, tmp_path):
    file, addresses = file_of("r").ljust(20_000_000, b"\0"), []
    for folder in "abcdefg":
        (tmp_path / "media" / folder).mkdir()
        addresses.append(media(file, f"{folder}/red.png"))
    with stalled(Image, "open"):
        calls = [ask(media=each) for each in addresses]
        assert await next(asyncio.as_completed(calls)) == "too_many_images_at_once"
    assert (await asyncio.gather(*calls)).count(None) == len(calls) - 1
    # Those of one folder take turns, and so all get through.
    in_turn = [ask(media=addresses[0]) for _ in addresses]
    assert set(await asyncio.gather(*in_turn)) == {None}
    assert await ask(media=media(file + b"\0")) == "image_too_many_bytes"


async def test_a_cancelled_call_gives_its_slot_back(panel, poster, ask):
    poster.gate.clear()
    for call in [ask(source=POSTER) for _ in range(100)]:
        call.cancel()
    await pass_time(panel, 0)
    poster.file = file_of("b")
    poster.gate.set()
    assert await ask(source=POSTER) is None


async def test_a_call_that_waits_for_a_camera_can_be_cancelled(hass, panel, ask):
    (door := await add_entity(hass, "camera", Door())).gate.clear()
    call = ask(source=CAMERA)
    await door.asked.wait()
    call.cancel()
    with pytest.raises(asyncio.CancelledError):
        await call


async def test_a_refusal_that_is_kept_keeps_no_pixels(panel, media, monkeypatch):
    opened, real = weakref.WeakValueDictionary(), Image.open
    monkeypatch.setattr(
        Image, "open", lambda *a, **k: opened.setdefault(0, real(*a, **k))
    )
    with pytest.raises(ServiceValidationError, match="damaged") as kept:
        await panel.call("show_image", media=media(file_of("rgb", kind="BMP")[:-9]))
    assert kept.value.__cause__
    assert not opened
