"""The home's one store of images, in which each is a file named by its content."""

from collections.abc import Collection, Iterator
from contextlib import contextmanager, suppress
import json
from pathlib import Path
from typing import Any
from weakref import WeakValueDictionary

from homeassistant.core import HomeAssistant, callback
from homeassistant.helpers.singleton import singleton
from homeassistant.helpers.storage import STORAGE_DIR
from homeassistant.util.json import json_loads

from ..const import DOMAIN, LOGGER
from ..engine.pixels.paint import Paint
from ..parsing.image_json import read_image, write_image
from ..parsing.look_fields import IMAGE_FIELDS
from ..parsing.validators import MALFORMED
from .disk import delete, delete_half_written, write_whole
from .image_owners import DIGEST, IMAGE_INFIX, ImageOwners
from .write_gate import async_get_write_gate


class ImageStore:
    """Reads, writes and deletes image files.

    An image is written before a file that names it, and deleted once none does. All
    methods but `async_tidy` block, and all but `fill` need a turn at the write gate.
    """

    def __init__(self, hass: HomeAssistant) -> None:
        """Start with nothing read."""
        self._hass = hass
        self._folder = Path(hass.config.path(STORAGE_DIR))
        self._owners = ImageOwners(self._folder)
        # By digest: the images in memory whose files were read or written whole.
        self._sound: WeakValueDictionary[str, Paint] = WeakValueDictionary()
        # Those from before a start at which a file was damaged, and may lack names.
        self._spared: set[str] = set()

    async def async_tidy(self) -> None:
        """Clear up after a power cut or an upgrade, before any file is read."""
        async with async_get_write_gate(self._hass).turn():
            await self._hass.async_add_executor_job(self._tidy)

    def fill(self, record: Any) -> Any:
        """Return a look's fields with the images that they name, if readable."""
        for field in IMAGE_FIELDS:
            with suppress(KeyError, TypeError):
                if image := self._find(record[field]):
                    record = record | {field: image}
        return record

    @contextmanager
    def changing(
        self, owners: Collection[Path], images: Collection[Paint] = ()
    ) -> Iterator[None]:
        """Surround the writing or deleting of some files, which will name `images`.

        Those are written first. Afterwards, even if that or the change failed, any
        image of theirs that is left without an owner is deleted.
        """
        digests = {each.digest for each in images}
        with suppress(OSError):
            digests |= self._owners.named_by(owners)
        try:
            for image in images:
                self._write(image)
            yield
        finally:
            self._owners.forget(owners)
            self._delete_unowned(digests)

    def _path(self, digest: str) -> Path:
        return self._folder / f"{DOMAIN}{IMAGE_INFIX}{digest}"

    def _old_paths(self, digest: str = "*") -> Iterator[Path]:
        """Yield the copies that 2.2.0 wrote, each with its owner's name in its own."""
        yield from self._folder.glob(f"{DOMAIN}.*{IMAGE_INFIX}{digest}")

    def _find(self, digest: str) -> Paint | None:
        if not DIGEST.fullmatch(digest):
            return None
        # An old copy is still there if it could not be moved.
        old_copies = (_read(path) for path in self._old_paths(digest))
        return self._stored(digest) or next(filter(None, old_copies), None)

    def _stored(self, digest: str) -> Paint | None:
        """Return an image if its file is whole. Each is read only once."""
        path = self._path(digest)
        if image := (path.exists() and self._sound.get(digest)) or _read(path):
            self._sound[digest] = image
        return image

    def _write(self, image: Paint) -> None:
        if not self._stored(image.digest):
            write_whole(self._path(image.digest), json.dumps(write_image(image)))
            self._sound[image.digest] = image

    def _delete_unowned(self, digests: set[str]) -> None:
        if not (digests := digests - self._spared):
            return
        try:
            digests -= self._owners.named_by(self._owners.all())
        except OSError as err:
            LOGGER.debug("Keeping images that an unread file may name: %s", err)
            return
        for digest in digests:
            for path in (self._path(digest), *self._old_paths(digest)):
                delete(path)

    def _tidy(self) -> None:
        self._sound.clear()
        delete_half_written(self._folder)
        for old in list(self._old_paths()):
            try:
                self._move_in(old)
            except OSError as err:
                LOGGER.warning("Cannot move %s: %s", old.name, err)
        files = self._folder.glob(self._path("*").name)
        found = set(filter(DIGEST.fullmatch, map(_digest_of, files)))
        self._spared = (
            found if found and not self._owners.are_all_whole(found) else set()
        )
        self._delete_unowned(found)

    def _move_in(self, old: Path) -> None:
        """Move an old copy into the store. Each step is atomic, and loses nothing."""
        new = self._path(_digest_of(old))
        if new.exists() and (new.read_bytes() == old.read_bytes() or _read(new)):
            old.unlink()
        elif not new.exists() or _read(old):
            old.replace(new)


def _digest_of(path: Path) -> str:
    return path.name.rpartition(IMAGE_INFIX)[2]


def _read(path: Path) -> Paint | None:
    """Return the image in a file, unless that is unreadable or is not as named."""
    try:
        image = read_image(json_loads(path.read_bytes()))
    except (OSError, *MALFORMED):
        return None
    return image if image.digest == _digest_of(path) else None


@callback
@singleton(f"{DOMAIN}_image_store")
def async_get_image_store(hass: HomeAssistant) -> ImageStore:
    """Return the home's one store."""
    return ImageStore(hass)
