"""The demo, over its API."""

import asyncio
from contextlib import asynccontextmanager
import re
import subprocess
import sys

import psutil

from ..helpers.card import expect_state
from ..helpers.translations import ROOT


async def test_a_light_is_switched(api, demo):
    await api.call("light.turn_on", entity_id="light.shelf", rgb_color=[0, 90, 255])
    shelf = await api.state("light.shelf")
    assert (shelf["state"], shelf["attributes"]["rgb_color"]) == ("on", [0, 90, 255])
    await api.call("light.turn_off", entity_id="light.shelf")
    assert (await api.state("light.shelf"))["state"] == "off"
    assert " ERROR " not in demo.log.read_text()


@asynccontextmanager
async def feeding(demo, pattern):
    """Run `script/feed` meanwhile, with the options that the demo printed."""
    options = re.search(f"script/feed ({pattern})", demo.log.read_text())[1].split()
    command = [sys.executable, ROOT / "script" / "feed", *options]
    process = await asyncio.to_thread(subprocess.Popen, [*command, "--seconds=60"])
    try:
        yield
    finally:
        process.terminate()
        process.wait()
    # Left to itself, it ends on time and without an error.
    await asyncio.to_thread(subprocess.run, [*command, "--seconds=1"], check=True)


async def test_the_feed_reaches_the_live_input(api, demo):
    async with feeding(demo, r"--port \d+"):
        await expect_state(api, "binary_sensor.live_receiving", "on")


async def test_the_feeds_music_reaches_the_sound_inputs(api, demo):
    async with feeding(demo, r"--music --port \d+"):
        for name in ("sound", "panel_sound"):
            await expect_state(api, f"binary_sensor.{name}_receiving", "on")


async def test_it_listens_on_loopback_only(demo):
    sockets = psutil.Process(demo.process.pid).net_connections()
    assert {each.laddr.ip for each in sockets if not each.raddr} == {"127.0.0.1"}


async def test_a_script_can_be_made(api):
    path, step = "/api/config/script/config/dark", {"action": "light.turn_off"}
    await api.request("POST", path, json={"sequence": [step | {"entity_id": "all"}]})
    await api.call("script.reload")
    assert (await api.state("script.dark"))["state"] == "off"
    await api.request("DELETE", path)
