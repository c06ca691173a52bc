"""The demo, over its API."""

import asyncio
import re
import subprocess
import sys

import psutil

from ..helpers.translations import ROOT


async def test_a_light_is_switched(api, demo):
    await api.call("light.turn_on", entity_id="light.shelf", rgb_color=[0, 90, 255])
    shelf = await api.state("light.shelf")
    assert (shelf["state"], shelf["attributes"]["rgb_color"]) == ("on", [0, 90, 255])
    await api.call("light.turn_off", entity_id="light.shelf")
    assert (await api.state("light.shelf"))["state"] == "off"
    assert " ERROR " not in demo.log.read_text()


async def test_the_feed_reaches_the_live_input(api, demo):
    port = re.search(r"script/feed --port (\d+)", demo.log.read_text())[1]
    command = [sys.executable, ROOT / "script" / "feed", "--port", port, "--seconds=1"]
    await asyncio.to_thread(subprocess.run, command, check=True)
    assert (await api.state("binary_sensor.live_receiving"))["state"] == "on"


async def test_the_feeds_music_reaches_the_sound_inputs(api, demo):
    options = re.search(r"script/feed (--music --port \d+)", demo.log.read_text())[1]
    command = [sys.executable, ROOT / "script" / "feed", *options.split()]
    await asyncio.to_thread(subprocess.run, [*command, "--seconds=1"], check=True)
    for name in ("sound", "panel_sound"):
        assert (await api.state(f"binary_sensor.{name}_receiving"))["state"] == "on"


async def test_it_listens_on_loopback_only(demo):
    sockets = psutil.Process(demo.process.pid).net_connections()
    assert {each.laddr.ip for each in sockets if not each.raddr} == {"127.0.0.1"}


async def test_a_script_can_be_made(api):
    path, step = "/api/config/script/config/dark", {"action": "light.turn_off"}
    await api.request("POST", path, json={"sequence": [step | {"entity_id": "all"}]})
    await api.call("script.reload")
    assert (await api.state("script.dark"))["state"] == "off"
    await api.request("DELETE", path)
