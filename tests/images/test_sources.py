"""Where images come from, and who may have them."""

import pytest

from homeassistant.components import media_source
from homeassistant.core import Context
from homeassistant.exceptions import ServiceValidationError, Unauthorized

from ..helpers.images import CAMERA, PLAYER, POSTER, Door, Radio, add_entity, file_of
from ..helpers.strip import DOMAIN, LIGHT

ART = "rg bw"


@pytest.fixture
async def panel(make_panel):
    return await make_panel(2, 2)


@pytest.mark.parametrize("name", ["Grüße (2).PNG", "wrong.jpg", "song.mp3", "bare"])
async def test_files_by_any_name(panel, media, name):
    await panel.call("show_image", media={"media_content_id": media(ART, name)})
    assert panel.letters() == ART


async def test_entities(hass, panel, poster):
    door = await add_entity(hass, "camera", Door())
    radio = await add_entity(hass, "media_player", Radio())
    for entity, field, art in (
        (poster, {"source": " Image.Poster "}, "r"),
        (radio, {"source": PLAYER}, "g"),
        (door, {"source": CAMERA}, "b"),
        (door, {"media": f"Media-Source://camera/{CAMERA} "}, "w"),
    ):
        entity.file = file_of(art)
        await panel.call("show_image", **field)
        assert panel.letters() == f"{art * 2} {art * 2}"


async def test_a_media_source_that_gives_an_address(
    hass, panel, media, aioclient_mock, monkeypatch
):
    url = "http://127.0.0.1/photo?token=secret"

    async def resolve(*_):
        return media_source.PlayMedia(url, "image/png")

    monkeypatch.setattr(media_source, "async_resolve_media", resolve)
    aioclient_mock.get(url, content=file_of(ART))
    await panel.call("show_image", media="media-source://album/1")
    assert panel.letters() == ART

    aioclient_mock.clear_requests()
    aioclient_mock.get(url, status=404)
    with pytest.raises(ServiceValidationError, match="HTTP 404") as refusal:
        await panel.call("show_image", media="media-source://album/1")
    assert "secret" not in str(refusal.value)


@pytest.mark.parametrize(
    ("fields", "cause"),
    [
        ({}, "media_or_source"),
        ({"source": POSTER, "media": "media-source://a/b"}, "media_or_source"),
        ({"source": POSTER}, "source_has_no_image"),
        ({"source": POSTER, "fit": "stretch"}, "unknown_fit"),
        ({"source": "image.nowhere"}, "source_not_found"),
        ({"source": LIGHT}, "invalid_source"),
        ({"media": "http://127.0.0.1/a.png"}, "invalid_media"),
        ({"media": {"media_content_id": "/etc/a.png"}}, "invalid_media"),
        ({"media": "media-source://media_source/local/no.png"}, "source_not_found"),
        ({"media": "media-source://media_source/local/../a"}, "image_unreadable"),
        ({"media": "media-source://nowhere/a.png"}, "image_unreadable"),
    ],
)
async def test_a_refusal_changes_nothing(panel, media, poster, fields, cause):
    await panel.call("show_image", media=media(ART))
    before = panel.state()
    with pytest.raises(ServiceValidationError) as refusal:
        await panel.call("show_image", brightness=9, **fields)
    assert refusal.value.translation_key == cause
    await panel.clock.advance()
    assert (panel.state(), panel.letters()) == (before, ART)


async def test_the_caller_has_to_be_allowed_to_see_the_entity(
    hass, panel, poster, hass_read_only_user
):
    poster.file = file_of(ART)
    hass_read_only_user.mock_policy({"entities": {"domains": {"light": True}}})
    for action, fields in (
        ("show_image", {"media": f"media-source://image/{POSTER}"}),
        ("set_effect", {"colors_from": POSTER}),
    ):
        with pytest.raises(Unauthorized):
            await hass.services.async_call(
                DOMAIN,
                action,
                {"entity_id": LIGHT, **fields},
                blocking=True,
                context=Context(user_id=hass_read_only_user.id),
            )
    assert not poster.asked.is_set()
