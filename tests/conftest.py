"""Fixtures. Importing the integration here is what lets Home Assistant find it."""

from asyncio import BaseEventLoop
import gc
import os
from pathlib import Path
from threading import Event, Semaphore
from traceback import StackSummary

import freezegun
from hypothesis import settings
import pytest
from pytest_homeassistant_custom_component.common import MockConfigEntry

from homeassistant.components import conversation
from homeassistant.core import Context
from homeassistant.setup import async_setup_component

from .helpers.clock import Clock, ClockBell, player_threads
from .helpers.disk import Disk
from .helpers.host import FakeSpiDev, Host
from .helpers.images import Poster, add_entity, file_of, letters_of
from .helpers.network import HOST, Controller, udp
from .helpers.strip import DOMAIN, LIGHT, RemoteStrip, Strip
from custom_components.spi_led_strip.engine import clock as engine_clock, player
from custom_components.spi_led_strip.engine.render import ahead
from custom_components.spi_led_strip.engine.wire.inputs import listener
from custom_components.spi_led_strip.engine.wire.inputs.receiver import Receiver
from custom_components.spi_led_strip.engine.wire.outputs import (
    board,
    buses,
    spi,
    stopwatch,
)
from custom_components.spi_led_strip.runtime.repairs import wled

settings.register_profile("seeded", derandomize=True, deadline=None, database=None)
settings.load_profile("seeded")
# Freezing time searches every loaded module. These are large, and read no clock for us.
freezegun.configure(
    extend_ignore_list=["hypothesis", "numpy", "PIL", "playwright", "sqlalchemy"]
)


def pytest_collection_finish():
    """Spare the garbage collection after each module a walk through all imports."""
    gc.collect()
    gc.freeze()


@pytest.fixture(autouse=True)
def no_stack_for_each_callback(monkeypatch):
    """Keep the checks of asyncio's debug mode, without what takes half of the time."""
    monkeypatch.setattr(StackSummary, "extract", lambda *_, **__: StackSummary())


@pytest.fixture(autouse=True)
def executor_jobs_always_suspend(monkeypatch):
    """Start each executor job only once the loop has a future for it.

    On Python 3.14, a job that ends before then is awaited without suspending, so
    the order in which tasks run would depend on how the threads were scheduled.
    """
    real = BaseEventLoop.run_in_executor

    def run_in_executor(loop, executor, function, *args):
        has_future = Event()

        def wait_and_call():
            has_future.wait()
            return function(*args)

        try:
            return real(loop, executor, wait_and_call)
        finally:
            has_future.set()

    monkeypatch.setattr(BaseEventLoop, "run_in_executor", run_in_executor)


@pytest.fixture
def clock(freezer, hass, monkeypatch):
    clock = Clock(hass, freezer)
    monkeypatch.setattr(engine_clock, "monotonic", clock)
    monkeypatch.setattr(ahead, "thread_time", clock)
    monkeypatch.setattr(player, "Bell", lambda: ClockBell(clock))
    return clock


def no_web_server(hass):
    raise ConnectionRefusedError


@pytest.fixture
async def host(hass, enable_custom_integrations, clock, tmp_path, monkeypatch):
    """Stand in for the kernel, and fail a test that leaks a bus or a thread."""
    host = Host(tmp_path, clock)
    hass.config.config_dir = str(tmp_path)
    monkeypatch.setattr(spi, "SpiDev", lambda: FakeSpiDev(host))
    monkeypatch.setattr(spi, "ioctl", host.ioctl)
    monkeypatch.setattr(buses.library_bufsiz, "_frozen", None)
    monkeypatch.setattr(stopwatch, "sleep", host.sleep)
    monkeypatch.setattr(stopwatch, "perf_counter", lambda: host.stopwatch_time)
    monkeypatch.setattr(buses, "CONTROLLERS", tmp_path / "spi_master")
    monkeypatch.setattr(board, "DEVICE_TREE_MODEL", tmp_path / "model")
    monkeypatch.setattr(board, "CPUINFO", tmp_path / "cpuinfo")
    # Multicast is tried only in a network namespace: see test_multicast.py.
    monkeypatch.setattr(listener, "join_group", lambda *args: udp())
    monkeypatch.setattr(buses, "DEV", host.dev)
    monkeypatch.setattr(buses, "BUFSIZ_FILE", host.bufsiz_file)
    monkeypatch.setattr(
        Path, "is_char_device", lambda path: path.is_file() and not path.stat().st_size
    )
    # No web server is asked but those that test_wled.py sets up.
    monkeypatch.setattr(wled, "async_get_clientsession", no_web_server)
    assert await async_setup_component(hass, "homeassistant", {})
    yield host

    host.hung.clear()
    await clock.settle()
    for flow in hass.config_entries.flow.async_progress():
        hass.config_entries.flow.async_abort(flow["flow_id"])
    for entry in hass.config_entries.async_entries(DOMAIN):
        await hass.config_entries.async_remove(entry.entry_id)
    await clock.settle()
    assert not host.handles
    assert not player_threads()


@pytest.fixture
def disk(monkeypatch):
    disk = Disk()
    monkeypatch.setattr(os, "fsync", disk.fsync)
    return disk


@pytest.fixture
def make_strip(hass, host):
    """Return a function that sets up a strip with one segment, and no default fade."""

    async def make(chip="sk9822", count=10, node="spidev0.0", name="Desk", **options):
        whole = {"start": 0, "length": count, "reverse": False, "mirror": False}
        entry = MockConfigEntry(
            domain=DOMAIN,
            title=name,
            unique_id=f"spi{node[6]}",
            data={"device": host.path(node), "chip": chip, "led_count": count},
            options={"transition": 0, **options},
            subentries_data=[
                {
                    "data": whole,
                    "subentry_id": name.lower(),
                    "subentry_type": "segment",
                    "title": name,
                    "unique_id": None,
                }
            ],
        )
        entry.add_to_hass(hass)
        await hass.config_entries.async_setup(entry.entry_id)
        await host.clock.advance()
        return Strip(hass, host, entry, node)

    return make


@pytest.fixture
async def strip(make_strip):
    return await make_strip()


@pytest.fixture
async def say(hass, host):
    assert await async_setup_component(hass, "conversation", {})

    async def say(text, language="en", **more):
        # Sentences follow the lights a moment later.
        await host.clock.advance(0.5)
        result = await conversation.async_converse(
            hass, text, None, Context(), language, **more
        )
        await host.clock.advance()
        return result.response.speech["plain"]["speech"]

    return say


@pytest.fixture
def controller(socket_enabled):
    controller = Controller()
    yield controller
    controller.socket.close()


@pytest.fixture
def start_remote(hass, host, controller):
    """Return a function that answers the first two steps, and returns the next."""

    async def start(chip="ws2812b", count=3, name="Desk", test=False, **address):
        flows = hass.config_entries.flow
        step = await flows.async_init(DOMAIN, context={"source": "user"})
        strip = {"name": name, "device": " Network", "chip": chip, "led_count": count}
        step = await flows.async_configure(
            step["flow_id"], strip | {"test_colors": test}
        )
        address = {"host": HOST, "port": controller.port} | address
        step = await flows.async_configure(step["flow_id"], address)
        await host.clock.advance()
        return step

    return start


@pytest.fixture
def make_remote(hass, host, start_remote):
    async def make(*strip, options=None, **address):
        remote = RemoteStrip(
            hass, host, (await start_remote(*strip, **address))["result"]
        )
        await remote.configure(transition=0, **options or {})
        return remote

    return make


@pytest.fixture
def make_panel(make_strip):
    """Return a function that sets up a strip whose one segment is a matrix."""

    async def make(columns, rows, **shape):
        strip = await make_strip(
            "sk9826" if columns * rows <= 1024 else "sk9822", columns * rows
        )
        shape = {"width": columns, "wiring": "rows"} | shape
        await strip.segment_form(LIGHT, name="Desk", length=columns * rows, shape=shape)
        strip.rows = lambda frame: frame.ma.sum(axis=1).reshape(rows, columns)
        strip.letters = lambda frame=None: letters_of(
            (frame or strip.shown).ma, columns, (frame or strip.shown).ma.max() or 1
        )
        return strip

    return make


@pytest.fixture
def make_string(make_strip):
    """Return a function that sets up a strip whose colors are sent as they are."""
    return lambda count: make_strip("ws2812b", count, curve="linear", dithering=False)


@pytest.fixture
def send(hass, host, socket_enabled, monkeypatch):
    """Return a function that sends packets, and waits until they are dealt with."""
    taken, flush, waiting = Semaphore(0), Receiver.flush, {}

    def counted_flush(receiver, now):
        due = flush(receiver, now)
        total = receiver.counts.total()
        for _ in range(total - waiting.get(receiver, 0)):
            taken.release()
        waiting[receiver] = total
        return due

    monkeypatch.setattr(Receiver, "flush", counted_flush)

    async def send(port, *packets, source=HOST, inputs=1, wait=0.02):
        for packet in packets:
            with udp(source) as connection:
                connection.sendto(packet, (HOST, port))
            for _ in range(inputs):
                assert taken.acquire(timeout=10)
        await host.clock.advance(wait)

    return send


@pytest.fixture
async def media(hass, host, tmp_path):
    """Return a function that adds a file to the media, and returns its address."""
    (folder := tmp_path / "media").mkdir()
    hass.config.media_dirs = {"local": str(folder)}
    assert await async_setup_component(hass, "media_source", {})

    def media(file, name="picture.png"):
        (folder / name).write_bytes(file_of(file) if isinstance(file, str) else file)
        return f"media-source://media_source/local/{name}"

    return media


@pytest.fixture
async def poster(hass, host):
    return await add_entity(hass, "image", Poster(hass))
