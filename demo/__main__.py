"""Writes the demo's configuration folder, then runs Home Assistant."""

import argparse
from importlib import import_module
from importlib.resources import files
import json
from pathlib import Path
import shutil
import socket
import sys
from typing import Any

import yaml

from homeassistant.__main__ import main as home_assistant
from homeassistant.components import zeroconf
from homeassistant.const import __version__

from . import art

HERE = Path(__file__).resolve().parent
ROOT = HERE.parent
HOST = "127.0.0.1"


def free_port(wanted: int) -> int:
    """Return the wanted port, or any free one if it is taken."""
    try:
        server = socket.create_server((HOST, wanted))
    except OSError:
        server = socket.create_server((HOST, 0))
    with server:
        return int(server.getsockname()[1])


def write_store(folder: Path, key: str, version: int, data: dict[str, Any]) -> None:
    """Write one of Home Assistant's storage files."""
    content = {"version": version, "key": key, "data": data}
    (folder / ".storage" / key).write_text(json.dumps(content), encoding="utf-8")


def create(folder: Path) -> None:
    """Fill a new folder. Later runs keep whatever was changed in the demo."""
    (folder / ".storage").mkdir(parents=True)
    steps = ["user", "core_config", "analytics", "integration"]
    write_store(folder, "onboarding", 4, {"done": steps})
    dashboard = yaml.safe_load((HERE / "dashboard.yaml").read_bytes())
    write_store(folder, "lovelace", 1, {"config": dashboard})
    shutil.copy(HERE / "scenes.yaml", folder)
    (folder / "automations.yaml").write_text("[]\n", encoding="utf-8")


def configure(folder: Path, port: int) -> None:
    """Link the code in, and listen on loopback only."""
    components = folder / "custom_components"
    components.mkdir(exist_ok=True)
    for source in (ROOT / "custom_components" / "spi_led_strip", HERE / "strip_demo"):
        (components / source.name).unlink(missing_ok=True)
        (components / source.name).symlink_to(source)

    config = (HERE / "configuration.yaml").read_text(encoding="utf-8")
    art.draw(folder / "media")
    (folder / "scripts.yaml").touch()
    config = config.replace("MEDIA_FOLDER", json.dumps(str(folder / "media")))
    http = {"server_host": [HOST], "server_port": port}
    if (files("homeassistant") / "components" / "http" / "config.py").is_file():
        # These releases take YAML on trial, and then fall back to all interfaces.
        # What they find in storage counts as confirmed.
        write_store(folder, "http", 1, http)
    else:
        config += yaml.safe_dump({"http": http})
    (folder / "configuration.yaml").write_text(config, encoding="utf-8")


def stay_out_of_multicast_groups(folder: Path) -> None:
    """Keep the inputs from joining any, since the demo listens on loopback alone."""
    sys.path.insert(0, str(folder))
    listener = import_module(
        "custom_components.spi_led_strip.engine.wire.inputs.listener"
    )
    del sys.path[0]
    listener.join_group = lambda *_: socket.socket(type=socket.SOCK_DGRAM)


def run(folder: Path) -> int:
    """Run Home Assistant until it is stopped."""
    # Its name resolver would join mDNS on every interface, and has no setting for it.
    zeroconf._async_get_zc_args = lambda _: {"interfaces": [HOST], "unicast": True}
    # The checkout's custom_components would get in the way of the folder's.
    sys.path = [entry for entry in sys.path if Path(entry).resolve() != ROOT]
    stay_out_of_multicast_groups(folder)
    sys.argv = ["hass", "--skip-pip", "--config", str(folder)]
    return home_assistant()


def main() -> None:
    """Start the demo."""
    parser = argparse.ArgumentParser(prog="script/demo", description=__doc__)
    parser.add_argument("--port", type=int, default=8123, help="0 takes any free one")
    parser.add_argument("--config", type=Path, default=ROOT / ".demo" / __version__)
    args = parser.parse_args()

    folder = args.config.resolve()
    if not (folder / "custom_components" / "strip_demo").is_symlink():
        if folder.exists() and any(folder.iterdir()):
            parser.error(f"{folder} is not empty, and is not a demo's folder")
        create(folder)
    configure(folder, free_port(args.port))

    print("Starting Home Assistant...", flush=True)
    sys.exit(run(folder))


main()
