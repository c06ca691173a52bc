"""Digests that identify a version of a blueprint in a home's copy of it."""

from collections.abc import Iterator
from contextlib import suppress
from hashlib import sha256
import json
from typing import Any, Final

from homeassistant.exceptions import HomeAssistantError
from homeassistant.util.yaml import Input, dump, parse_yaml

from ..parsing.validators import MALFORMED

_LENGTH: Final = 16
# What Home Assistant fills in when it validates a selector, besides false values.
_SELECTOR_DEFAULTS: Final = (("mode", "slider"), ("step", 1))


def text_digest(text: str) -> str:
    """Return the digest of a copied file, which any edit changes, even a comment."""
    return sha256(text.encode()).hexdigest()[:_LENGTH]


def content_digest(text: str) -> str:
    """Return a digest of the parsed YAML, which an import does not change.

    An import adds `source_url`, and normalizes the selectors in a way that depends on
    the release of Home Assistant.
    """
    content: Any = parse_yaml(text)
    content["blueprint"].pop("source_url", None)
    for field in content["blueprint"]["input"].values():
        field["selector"] = list(_settings(field["selector"]))
    return text_digest(json.dumps(content, sort_keys=True, default=_input_tag))


def import_url(text: str) -> str | None:
    """Return the `source_url` of a file that is laid out as an import writes it."""
    if "source_url:" not in text:
        return None
    with suppress(HomeAssistantError, *MALFORMED):
        content: Any = parse_yaml(text)
        # Parsing drops comments, so a file with one fails this comparison.
        if dump(content) == text:
            return str(content["blueprint"]["source_url"])
    return None


def as_imported(text: str, url: str) -> str:
    """Return a blueprint as an import from a URL would write it."""
    content: Any = parse_yaml(text)
    content["blueprint"]["source_url"] = url
    return dump(content)


def _input_tag(tag: Input) -> dict[str, str]:
    return {"!input": tag.name}


def _settings(node: Any, path: tuple[str, ...] = ()) -> Iterator[object]:
    """Yield a selector's type and non-default values. A list of one is its item."""
    if isinstance(node, dict):
        for key in sorted(node):
            if not path:
                yield key
            yield from _settings(node[key], (*path, key))
    elif isinstance(node, list):
        for item in node:
            yield from _settings(item, path)
    elif node and (path[-1], node) not in _SELECTOR_DEFAULTS:
        yield path, float(node) if isinstance(node, int) else node
