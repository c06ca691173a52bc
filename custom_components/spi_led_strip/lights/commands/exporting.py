"""The command that returns presets and playlists, in the form that saves them."""

from collections.abc import Mapping
from functools import cache
from typing import Any, Final

from homeassistant.const import ATTR_NAME

from ...const import ATTR_IMAGES
from ...parsing.image_json import write_image
from ...parsing.look_fields import IMAGE_FIELDS
from ...storage.presets import SavedItem, write_items
from ...util.errors import drops_locals, refusal
from ..call import Call
from ..library import async_get_library
from ..targets import async_check_may_control_any

# The answer repeats an image for each preset that has it, and so could take gigabytes.
_MAX_MEGABYTES: Final = 250


@drops_locals
async def async_get_presets(call: Call) -> dict[str, Any]:
    """Return all presets and playlists, or the one that the call names."""
    await async_check_may_control_any(call)
    library, name = async_get_library(call.hass), call.fields.get(ATTR_NAME)
    items = library.with_steps(name) if name else library.presets.by_name
    return await call.hass.async_add_executor_job(
        _as_json, items, call.fields[ATTR_IMAGES]
    )


def _as_json(items: Mapping[str, SavedItem], with_images: bool) -> dict[str, Any]:
    answer, pack, length = write_items(items), cache(write_image), 0
    for look in answer["presets"].values():
        for field in look.keys() & IMAGE_FIELDS:
            image = look.pop(field)
            if with_images:
                look[field] = pack(image)
                length += len(look[field]["frames"])
        if length > _MAX_MEGABYTES * 10**6:
            raise refusal("answer_too_large", limit=_MAX_MEGABYTES)
    return answer
