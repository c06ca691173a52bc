"""Copies the shipped blueprints to a home, and renews the copies nobody has edited.

A stored file lists the digests of every version that the home has been given. So a
change to a blueprint needs no bookkeeping, and a listed blueprint that is missing is
known to have been deleted.
"""

from collections.abc import Iterator
from contextlib import contextmanager, suppress
from dataclasses import dataclass
from pathlib import Path
from typing import Any, Final

import voluptuous as vol

from homeassistant.core import HomeAssistant
from homeassistant.exceptions import HomeAssistantError
from homeassistant.util.json import json_loads

from ..const import DOMAIN, LOGGER
from ..parsing.validators import MALFORMED
from .blueprint_digest import as_imported, content_digest, import_url, text_digest
from .disk import write_whole
from .file import Content, StoredFile

STORAGE_VERSION: Final = (1, 1)

SHIPPED: Final = Path(__file__).parent.parent / "blueprints"
# The versions that people copied by hand, up to 2.2.0. This list never grows.
_COPIED_BY_HAND: Final = SHIPPED / "copied_by_hand.json"
_DIGESTS: Final = vol.Schema({str: [str]})

# By file name.
type Digests = dict[str, list[str]]


@dataclass(slots=True)
class Changes:
    """What an installation has written."""

    has_added: bool = False
    has_renewed: bool = False


async def async_install(hass: HomeAssistant) -> Changes:
    """Add the new blueprints and renew the outdated. A failed write is only logged."""
    file = StoredFile(hass, None, ".blueprints", STORAGE_VERSION)
    before = await file.async_read(_parse) or {}
    installer = _Installer(Path(hass.config.path("blueprints", "automation")), before)
    async with file.turn_to_write():
        await hass.async_add_executor_job(installer.run)
        if installer.given != before:
            try:
                await file.async_write(lambda: {"blueprints": installer.given})
            except HomeAssistantError as err:
                LOGGER.warning("Cannot record the installed blueprints: %s", err)
    return installer.changes


def _parse(content: Content) -> Digests:
    try:
        given: Digests = _DIGESTS(content.data["blueprints"])
    except vol.Invalid as err:
        raise ValueError(str(err)) from err
    return given


class _Installer:
    """One pass over a home's folder of automation blueprints. It blocks."""

    def __init__(self, root: Path, given: Digests) -> None:
        self._root = root
        self.given = dict(given)
        self.changes = Changes()

    def run(self) -> None:
        """Install each shipped blueprint."""
        with _logging_failure(folder := self._root / DOMAIN):
            if folder.is_symlink():
                LOGGER.warning("%s is a link, so no blueprint is put in it", folder)
                return
            by_hand: Any = json_loads(_COPIED_BY_HAND.read_bytes())
            for source in sorted(SHIPPED.glob("*.yaml")):
                self._install(source, by_hand.get(source.name, []))

    def _install(self, source: Path, by_hand: list[str]) -> None:
        name, text = source.name, source.read_text("utf-8")
        current = {text_digest(text), content_digest(text)}
        given = self.given.get(name, [])
        outdated = {*by_hand, *given} - current
        own = self._root / DOMAIN / name
        with _logging_failure(own):
            if not given and _is_missing(own):
                own.parent.mkdir(parents=True, exist_ok=True)
                write_whole(own, text)
                self.changes.has_added = True
            # This is skipped after a failure, so that the next start tries again.
            self.given[name] = sorted({*given, *current})
        # An import is saved in a folder that is named after its source.
        for path in self._root.glob(f"*/{name}"):
            with _logging_failure(path):
                self._renew(path, text, outdated)

    def _renew(self, path: Path, text: str, outdated: set[str]) -> None:
        """Replace a copy in our folder, or an import in any, if it is outdated."""
        # A link leads to a file that someone maintains elsewhere.
        if path.is_symlink() or path.parent.is_symlink():
            return
        # This reads CRLF as LF, and drops a byte order mark.
        old, is_own = path.read_text("utf-8-sig"), path.parent.name == DOMAIN
        if url := import_url(old):
            if _imported_digest(old) not in outdated:
                return
            write_whole(path, text if is_own else as_imported(text, url))
        elif is_own and text_digest(old) in outdated:
            write_whole(path, text)
        else:
            return
        self.changes.has_renewed = True


def _is_missing(path: Path) -> bool:
    """Return whether a name is free. Unlike `exists`, this raises if it cannot tell."""
    try:
        path.lstat()
    except FileNotFoundError:
        return True
    return False


def _imported_digest(text: str) -> str | None:
    """Return an import's digest, or None if it lacks the structure of ours."""
    with suppress(*MALFORMED):
        return content_digest(text)
    return None


@contextmanager
def _logging_failure(path: Path) -> Iterator[None]:
    try:
        yield
    except (OSError, UnicodeError) as err:
        LOGGER.warning("Cannot install or renew a blueprint at %s: %s", path, err)
