"""The sources of image files: entities, Home Assistant's media, and uploads."""

from collections.abc import Mapping
from contextlib import suppress
from functools import partial
from pathlib import Path
from typing import Any, Final, cast

import aiohttp
import voluptuous as vol

from homeassistant.components import media_source
from homeassistant.components.image import ImageEntity
from homeassistant.components.media_player import (
    MediaPlayerEntity,
    async_process_play_media_url,
)
from homeassistant.const import Platform
from homeassistant.core import HomeAssistant, split_entity_id
from homeassistant.exceptions import HomeAssistantError, ServiceValidationError
from homeassistant.helpers import config_validation as cv
from homeassistant.helpers.aiohttp_client import async_get_clientsession
from homeassistant.helpers.entity_component import DATA_INSTANCES
from homeassistant.helpers.importlib import async_import_module

from ..const import PICTURE_DOMAINS
from ..util.compat import local_path
from ..util.errors import quoted, refusal
from .queue import Reserve, Source

_SECONDS: Final = 10
# As long as Home Assistant itself waits for a cover.
_COVER_SECONDS: Final = 30
_UPLOAD_SECONDS: Final = 60
_SCHEME: Final = "media-source://"
_LOCAL: Final = f"{_SCHEME}media_source/"


def entity_source(value: Any) -> str:
    """Return the id of an entity that can have a picture."""
    with suppress(vol.Invalid):
        entity_id = cv.entity_id(cv.string(value).strip())
        if split_entity_id(entity_id)[0] in PICTURE_DOMAINS:
            return entity_id
    raise refusal("invalid_source", value=quoted(value))


def media_address(value: Any) -> str:
    """Return the address of a choice in the media selector, or one that was typed.

    That of a camera or an image entity gives its entity id, since it would resolve to
    an endless stream.
    """
    given = value.get("media_content_id") if isinstance(value, Mapping) else value
    if not isinstance(given, str) or not given.strip().lower().startswith(_SCHEME):
        raise refusal("invalid_media", value=quoted(given or value), scheme=_SCHEME)
    domain, _, item = given.strip()[len(_SCHEME) :].partition("/")
    if domain.lower() in (Platform.CAMERA, Platform.IMAGE):
        return entity_source(item)
    return f"{_SCHEME}{domain.lower()}/{item}"


def named_source(hass: HomeAssistant, name: str) -> Source:
    """Return the source for what `entity_source` or `media_address` returned."""
    if name.startswith(_SCHEME):
        # The files of one folder are on one disk, and are best read in turn.
        key = name.rpartition("/")[0] if name.startswith(_LOCAL) else name
        fetch = partial(_async_from_media, hass, name)
        return Source(key, _SECONDS, fetch, partial(_explain, name, _SECONDS))
    is_player = split_entity_id(name)[0] == Platform.MEDIA_PLAYER
    seconds = _COVER_SECONDS if is_player else _SECONDS
    fetch = partial(_async_from_entity, hass, name)
    return Source(name, seconds, fetch, partial(_explain, name, seconds), name)


def upload_source(body: aiohttp.StreamReader) -> Source:
    """Return the source for a request's body. Each upload has a lane of its own."""
    return Source(
        object(),
        _UPLOAD_SECONDS,
        partial(_async_from_stream, body),
        lambda _: refusal("upload_failed", seconds=_UPLOAD_SECONDS),
    )


async def _async_from_stream(stream: aiohttp.StreamReader, reserve: Reserve) -> bytes:
    data = bytearray()
    async for chunk in stream.iter_any():
        reserve(len(data) + len(chunk))
        data += chunk
    return bytes(data)


async def _async_from_entity(
    hass: HomeAssistant, entity_id: str, reserve: Reserve
) -> bytes:
    if (data := await _async_picture(hass, entity_id)) is None:
        raise refusal("source_has_no_image", source=entity_id)
    reserve(len(data))
    return data


async def _async_picture(hass: HomeAssistant, entity_id: str) -> bytes | None:
    domain = split_entity_id(entity_id)[0]
    component = hass.data.get(DATA_INSTANCES, {}).get(domain)
    entity = component.get_entity(entity_id) if component else None
    if entity is None:
        raise refusal("source_not_found", source=entity_id)
    if not entity.available:
        return None
    if domain == Platform.CAMERA:
        # It needs libraries that only homes with a camera have.
        camera = await async_import_module(hass, "homeassistant.components.camera")
        snapshot = await camera.async_get_image(hass, entity_id, 2 * _SECONDS)
        return cast(bytes, snapshot.content)
    if domain == Platform.IMAGE:
        return await cast(ImageEntity, entity).async_image()
    return (await cast(MediaPlayerEntity, entity).async_get_media_image())[0]


async def _async_from_media(
    hass: HomeAssistant, address: str, reserve: Reserve
) -> bytes:
    try:
        media = await media_source.async_resolve_media(hass, address, None)
    except AssertionError:
        if not address.startswith(_LOCAL):
            raise
        # It has checked the path, and only failed to tell a type from its extension.
        media = media_source.PlayMedia(f"/media/{address.removeprefix(_LOCAL)}", "")
    if path := local_path(hass, media):
        reserve(await hass.async_add_executor_job(_file_length, path, address))
        return await hass.async_add_executor_job(path.read_bytes)
    if media.mime_type.startswith(("audio/", "video/")):
        raise refusal("not_an_image")
    url = async_process_play_media_url(hass, media.url)
    async with async_get_clientsession(hass).get(url) as reply:
        reply.raise_for_status()
        return await _async_from_stream(reply.content, reserve)


def _file_length(path: Path, address: str) -> int:
    if not path.is_file():
        raise refusal("source_not_found", source=address)
    return path.stat().st_size


def _explain(name: str, seconds: int, err: Exception | None) -> ServiceValidationError:
    if err is None:
        return refusal("image_timeout", source=name, seconds=seconds)
    return refusal("image_unreadable", source=name, reason=_reason(err))


def _reason(err: Exception) -> str:
    """Return why a fetch failed, without an address, which may have a token in it."""
    if isinstance(err, aiohttp.ClientResponseError):
        return f"HTTP {err.status}"
    if isinstance(err, HomeAssistantError):
        return str(err)
    return getattr(err, "strerror", None) or type(err).__name__
