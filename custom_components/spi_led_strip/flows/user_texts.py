"""Our texts in the language of whoever has a form open.

The frontend translates a form's labels and errors, but not its placeholders, its typed
choices or its preview's errors. A flow is not told its user's language, so that is
worked out as the frontend does it: from the profile, and else from the browser.
"""

from collections.abc import Iterator
from typing import Final

from aiohttp import hdrs

from homeassistant.auth.models import User
from homeassistant.components.http.const import KEY_HASS_USER
from homeassistant.core import HomeAssistant
from homeassistant.generated.languages import LANGUAGES
from homeassistant.helpers.http import current_request
from homeassistant.helpers.translation import async_get_translations

from ..const import DOMAIN
from ..util.compat import async_profile_language

_KNOWN: Final = {each.lower(): each for each in LANGUAGES}


async def async_user_texts(
    hass: HomeAssistant, under: str, user: User | None = None
) -> dict[str, str]:
    """Return the texts under a key such as `config.error`, by the rest of their keys.

    The user is by default the one who made the present HTTP request. If nothing says
    what their language is, the home's is taken.
    """
    tags: list[str] = []
    if (request := current_request.get()) is not None:
        user = user or request.get(KEY_HASS_USER)
        tags += _accepted(request.headers.get(hdrs.ACCEPT_LANGUAGE, ""))
    if user and (chosen := await async_profile_language(hass, user.id)):
        tags.insert(0, str(chosen).lower())
    language = next(filter(None, map(_KNOWN.get, tags)), hass.config.language)
    category, prefix = under.partition(".")[0], f"component.{DOMAIN}.{under}."
    texts = await async_get_translations(hass, language, category, [DOMAIN])
    return {
        key.removeprefix(prefix): text
        for key, text in texts.items()
        if key.startswith(prefix)
    }


def _accepted(header: str) -> Iterator[str]:
    """Yield the tags in an Accept-Language header, each also without its region."""
    for entry in header.lower().split(","):
        yield (tag := entry.partition(";")[0].strip())
        yield tag.partition("-")[0]
