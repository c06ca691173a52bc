"""Small Debian 13 systems in folders, which hold the software that judges us."""

from collections.abc import Sequence
from pathlib import Path
import shutil
import subprocess
from typing import Final

ROOT: Final = Path(__file__).resolve().parent.parent
_KEYRING: Final = "/usr/share/keyrings/debian-archive-keyring.gpg"
_ENVIRONMENT: Final = (
    "PATH=/usr/bin:/usr/sbin",
    "LANG=C.UTF-8",
    "HOME=/tmp",
    "PYTHONPATH=/opt",
    "QT_QPA_PLATFORM=offscreen",
)
# The mounts exist only in the command's own namespace, and so end with it.
_WITH_MOUNTS: Final = """
mount -t proc none "$0/proc"
for each in null urandom; do
  touch "$0/dev/$each"
  mount --bind "/dev/$each" "$0/dev/$each"
done
exec "$@"
"""


def run(*command: str | Path, cwd: Path | None = None) -> str:
    """Run a command that has to succeed, and return what it printed."""
    return subprocess.check_output(command, cwd=cwd, text=True)


class System:
    """Debian's packages, unpacked. None is installed, so no script of theirs runs."""

    def __init__(
        self, folder: Path, packages: Sequence[str], architecture: str = "amd64"
    ) -> None:
        """Fetch packages and all they need from this machine's mirror, unless done."""
        self.folder = folder
        self._apt = folder.with_name(f"{folder.name}.apt")
        self._architecture = architecture
        stamp, wanted = self._apt / "unpacked", " ".join(packages)
        if not stamp.exists() or stamp.read_text() != wanted:
            print(f"Fetching {wanted}", flush=True)
            self._fetch(packages)
            self._unpack()
            stamp.write_text(wanted)

    def apt(self, program: str, *arguments: str, cwd: Path | None = None) -> str:
        """Run `apt-get` or `apt-cache` on this system's own lists."""
        options = {
            "Dir::Etc::SourceList": self._apt / "list",
            "Dir::Etc::SourceParts": self._apt / "none",
            "Dir::State::Lists": self._apt / "lists",
            "Dir::State::status": self._apt / "status",
            "Dir::Cache": self._apt / "cache",
            "APT::Architecture": self._architecture,
            "APT::Architectures": self._architecture,
            "APT::Sandbox::User": "root",
        }
        flags = (f"-o{name}={value}" for name, value in options.items())
        return run(program, "-q", *flags, *arguments, cwd=cwd)

    def isolated(self, *command: str) -> list[str]:
        """Return a command line that runs inside, with no network but loopback."""
        folder = str(self.folder)
        return [
            *("unshare", "--net", "--mount", "sh", "-ec", _WITH_MOUNTS, folder),
            *("env", "-i", *_ENVIRONMENT, "chroot", folder, *command),
        ]

    def add_project(self) -> None:
        """Put the engine, the manual and the checks that run inside into /opt."""
        opt = self.folder / "opt"
        shutil.rmtree(opt, ignore_errors=True)
        for source, name in (
            (ROOT / "custom_components" / "spi_led_strip" / "engine", "engine"),
            (ROOT / "verify" / "inside", "inside"),
            (ROOT / "docs", "docs"),
        ):
            shutil.copytree(source, opt / name, ignore=shutil.ignore_patterns("images"))

    def _fetch(self, packages: Sequence[str]) -> None:
        for name in ("lists/partial", "cache/archives/partial", "none"):
            (self._apt / name).mkdir(parents=True, exist_ok=True)
        (self._apt / "status").write_text("")
        source = f"deb [signed-by={_KEYRING}] {_mirror()} trixie main\n"
        (self._apt / "list").write_text(source)
        self.apt("apt-get", "update")
        only_fetch = ("--yes", "--download-only", "--no-install-recommends")
        self.apt("apt-get", "install", *only_fetch, *packages)

    def _unpack(self) -> None:
        for name in ("dev", "etc", "proc", "sys", "tmp"):
            (self.folder / name).mkdir(parents=True, exist_ok=True)
        for name in ("bin", "sbin", "lib", "lib64"):
            (self.folder / "usr" / name).mkdir(parents=True, exist_ok=True)
            _link(self.folder / name, f"usr/{name}")
        for package in (self._apt / "cache" / "archives").glob("*.deb"):
            unpack(package, self.folder, "--keep-directory-symlink")
        # numpy needs the links that update-alternatives would make.
        for name in ("blas/libblas.so.3", "lapack/liblapack.so.3"):
            for library in self.folder.glob(f"usr/lib/*/{name}"):
                _link(library.parent.parent / library.name, name)


def unpack(package: Path, folder: Path, *tar_arguments: str) -> None:
    """Unpack the files of a Debian package."""
    script = 'dpkg-deb --fsys-tarfile "$0" | tar -x "$@"'
    run("sh", "-ec", script, package, "-C", folder, *tar_arguments)


def _link(path: Path, target: str) -> None:
    path.unlink(missing_ok=True)
    path.symlink_to(target)


def _mirror() -> str:
    query = ("apt-get", "indextargets", "--format", "$(REPO_URI)", "Label: Debian")
    if not run(*query):
        run("apt-get", "-qq", "update")
    return min(run(*query).split())
