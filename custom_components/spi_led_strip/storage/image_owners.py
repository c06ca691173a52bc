"""Finds out which images the stored files name. All of this blocks."""

from collections.abc import Container, Iterable
from pathlib import Path
import re
from typing import Final

from homeassistant.util.json import json_loads

from ..const import DOMAIN
from ..engine.pixels.paint import DIGEST_LENGTH
from ..parsing.look_fields import IMAGE_FIELDS
from ..parsing.validators import MALFORMED

IMAGE_INFIX: Final = ".image."
DIGEST: Final = re.compile(f"[0-9a-f]{{{DIGEST_LENGTH}}}")
_QUOTED_DIGEST: Final = re.compile(f'"({DIGEST.pattern})'.encode() + rb"\b")
_FIELD: Final = re.compile(rf'"(?:{"|".join(IMAGE_FIELDS)})":\s*"([^"]*)"')


class ImageOwners:
    """The integration's files that are not images, each of which may name some.

    Their bytes are searched, and not parsed. So the files of disabled strips, of later
    releases and those that were kept because of damage all keep their images.
    """

    def __init__(self, folder: Path) -> None:
        """Store the folder that has the files."""
        self._folder = folder
        # By file: its inode, time and size when it was searched, and what was found.
        self._searched: dict[Path, tuple[object, set[str]]] = {}

    def all(self) -> list[Path]:
        """Return every owner."""
        paths = self._folder.glob(f"{DOMAIN}.*")
        return [
            each for each in paths if IMAGE_INFIX not in each.name and each.is_file()
        ]

    def named_by(self, owners: Iterable[Path]) -> set[str]:
        """Return the digests in some files, or raise OSError if one is unreadable."""
        return {digest for path in owners for digest in self._digests(path)}

    def forget(self, owners: Iterable[Path]) -> None:
        """Have some files searched anew, since they have been written or deleted."""
        for path in owners:
            self._searched.pop(path, None)

    def are_all_whole(self, digests: Container[str]) -> bool:
        """Return whether every owner is well-formed, and names only these images."""
        try:
            return all(
                json_loads(text)
                and all(each in digests for each in _FIELD.findall(text))
                for text in (path.read_text("utf-8") for path in self.all())
            )
        except (OSError, *MALFORMED):
            return False

    def _digests(self, path: Path) -> set[str]:
        searched_as, digests = self._searched.pop(path, (None, set()))
        try:
            status = path.stat()
        except FileNotFoundError:
            return set()
        if (mark := (status.st_ino, status.st_mtime_ns, status.st_size)) != searched_as:
            # An editor may have saved it as UTF-16.
            content = path.read_bytes().replace(b"\0", b"")
            digests = {each.decode() for each in _QUOTED_DIGEST.findall(content)}
        self._searched[path] = mark, digests
        return digests
