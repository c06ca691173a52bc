"""The files that hold images. All of this blocks."""

from collections.abc import Collection
from contextlib import suppress
import json
from pathlib import Path
from typing import Any

from homeassistant.util.json import json_loads

from ..const import LOGGER
from ..engine.pixels.paint import Paint
from ..parsing.image_json import read_image, write_image
from ..parsing.look_fields import IMAGE_FIELDS
from .disk import write_whole


class ImageFiles:
    """The images that one stored file names, each in a file beside it.

    They are named by their content, so each is written once however often their
    owner is. No two owners share one, so an owner knows when it may go.
    """

    def __init__(self, owner: Path) -> None:
        """Store the path of the file that names them."""
        self._folder, self._prefix = owner.parent, f"{owner.name}.image."
        # The digests of those that have been read or written whole.
        self._sound: set[str] = set()

    def fill(self, record: Any) -> Any:
        """Return a look's fields with the images that they name, if readable."""
        for field in IMAGE_FIELDS:
            with suppress(OSError, KeyError, TypeError, ValueError):
                record = record | {field: self._read(record[field])}
        return record

    def write(self, image: Paint) -> str:
        """Make sure that an image is on disk, and return its name."""
        path = self._folder / f"{self._prefix}{image.digest}"
        if image.digest not in self._sound or not path.exists():
            write_whole(path, json.dumps(write_image(image)))
            self._sound.add(image.digest)
        return image.digest

    def keep_only(self, names: Collection[str], kept_copies: Collection[Path]) -> None:
        """Delete the others, unless an unread copy of the owner may need them."""
        self._sound.intersection_update(names)
        for path in self._folder.glob(f"{self._prefix}*"):
            if (name := path.name.removeprefix(self._prefix)) in names:
                continue
            try:
                if not any(name.encode() in copy.read_bytes() for copy in kept_copies):
                    path.unlink()
            except OSError as err:
                LOGGER.warning("Cannot delete %s: %s", path.name, err)

    def _read(self, name: str) -> Paint:
        path = self._folder / (self._prefix + name)
        self._sound.discard(name)
        image = read_image(json_loads(path.read_bytes()))
        if image.digest != name:
            raise ValueError(name)
        self._sound.add(name)
        return image
