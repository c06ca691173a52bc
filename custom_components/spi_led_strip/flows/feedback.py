"""Puts a form's error or news where it is in view."""

from collections.abc import Container, Mapping
import re
from typing import Any

from homeassistant.const import CONF_NAME
from homeassistant.core import HomeAssistant

from .fields import FormError
from .user_texts import async_user_texts


async def async_feedback(
    hass: HomeAssistant,
    flow: str,
    step_id: str,
    error: FormError | None,
    sections: Mapping[str, Container[str]] | None = None,
    /,
    *,
    news: str | None = None,
    **placeholders: object,
) -> dict[str, Any]:
    """Return `step_id`, `errors` and the placeholders for `async_show_form`.

    `flow` is the key of the flow's texts. `news` is that of one among its errors which
    says what the last submit did, and fills the placeholder `note`.
    """
    texts = await async_user_texts(hass, flow)
    notice = texts[f"error.{news}"] if news else ""
    values = {"note": notice} | {name: str(each) for name, each in placeholders.items()}
    errors = {}
    if error:
        # The frontend shows no error inside a section, so it goes on the section.
        holders = (
            name for name, held in (sections or {}).items() if error.field in held
        )
        section = next(holders, None)
        errors[section or error.field] = error.key
        # A form may return scrolled to its top, which has only `base` and the name.
        if error.field != CONF_NAME:
            errors["base"] = error.key
        under = f"step.{step_id}.sections.{section}" if section else f"step.{step_id}"
        values |= error.placeholders
        values["field"] = texts.get(f"{under}.data.{error.field}", error.field)
        notice = texts[f"error.{error.key}"].format_map(values)
    # Newer releases keep a long form scrolled as it was, so only its title is sure to
    # be in view.
    values["notice"] = _for_title(notice)
    return {"step_id": step_id, "errors": errors, "description_placeholders": values}


def _for_title(text: str) -> str:
    """Return a text's first sentence, without Markdown, to go before a title.

    It comes first, since a long form leaves its title only two lines.
    """
    sentence = re.split(r"\.\**(?:\s|$)", text.removeprefix("**"), maxsplit=1)[0]
    return f"{sentence} \N{EN DASH} " if sentence else ""
