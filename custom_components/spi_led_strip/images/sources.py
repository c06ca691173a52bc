"""Fetches an image file from one of Home Assistant's entities or media sources."""

import asyncio
from collections.abc import Mapping
from contextlib import suppress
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

from ..util.compat import local_path
from ..util.errors import quoted, refusal
from .limits import check_bytes

_SECONDS: Final = 10
_SCHEME: Final = "media-source://"
_LOCAL: Final = f"{_SCHEME}media_source/"
_DOMAINS: Final = (Platform.IMAGE, Platform.CAMERA, Platform.MEDIA_PLAYER)


def entity_source(value: Any) -> str:
    """Return the id of an entity that can have a picture."""
    with suppress(vol.Invalid):
        entity_id = cv.entity_id(cv.string(value).strip())
        if split_entity_id(entity_id)[0] in _DOMAINS:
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


def is_entity(source: str) -> bool:
    """Return whether a source is an entity id, and not a media address."""
    return not source.startswith(_SCHEME)


async def async_fetch(hass: HomeAssistant, source: str) -> bytes:
    """Return the file behind an entity id or a media address, or refuse."""
    fetch = _async_from_entity if is_entity(source) else _async_from_media
    try:
        async with asyncio.timeout(_SECONDS) as timeout:
            data = await fetch(hass, source)
    except ServiceValidationError:
        raise
    # The code that fails is any other integration's.
    except Exception as err:
        if timeout.expired():
            raise refusal("image_timeout", source=source, seconds=_SECONDS) from err
        raise refusal("image_unreadable", source=source, reason=_reason(err)) from err
    if data is None:
        raise refusal("source_has_no_image", source=source)
    return data


async def async_read_stream(stream: aiohttp.StreamReader) -> bytes:
    """Return the body of a request or a response, unless it is past the limit."""
    data = bytearray()
    async for chunk in stream.iter_any():
        data += chunk
        check_bytes(len(data))
    return bytes(data)


async def _async_from_entity(hass: HomeAssistant, entity_id: str) -> bytes | None:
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


async def _async_from_media(hass: HomeAssistant, address: str) -> bytes:
    try:
        media = await media_source.async_resolve_media(hass, address, None)
    except AssertionError:
        if not address.startswith(_LOCAL):
            raise
        # It has checked the path, and only failed to tell a type from its extension.
        media = media_source.PlayMedia(f"/media/{address.removeprefix(_LOCAL)}", "")
    if path := local_path(hass, media):
        return await hass.async_add_executor_job(_read, path, address)
    if media.mime_type.startswith(("audio/", "video/")):
        raise refusal("not_an_image")
    url = async_process_play_media_url(hass, media.url)
    async with async_get_clientsession(hass).get(url) as reply:
        reply.raise_for_status()
        return await async_read_stream(reply.content)


def _read(path: Path, address: str) -> bytes:
    if not path.is_file():
        raise refusal("source_not_found", source=address)
    check_bytes(path.stat().st_size)
    return path.read_bytes()


def _reason(err: Exception) -> str:
    """Return why a fetch failed, without an address, which may have a token in it."""
    if isinstance(err, aiohttp.ClientResponseError):
        return f"HTTP {err.status}"
    if isinstance(err, HomeAssistantError):
        return str(err)
    return getattr(err, "strerror", None) or type(err).__name__
