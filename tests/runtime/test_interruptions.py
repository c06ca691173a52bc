"""Whatever is cancelled, and wherever, a strip leaves nothing behind."""

import asyncio
from contextlib import suppress
from itertools import count
import threading

import psutil
import pytest
from pytest_homeassistant_custom_component.common import MockConfigEntry

from homeassistant.config_entries import ConfigEntryState
from homeassistant.core import CoreState
from homeassistant.exceptions import ServiceValidationError

from ..helpers.clock import player_threads
from ..helpers.network import HOST, free_port, udp
from ..helpers.strip import DOMAIN, RED, Strip
from custom_components.spi_led_strip.lights.call import Call
from custom_components.spi_led_strip.lights.commands.runner import async_run
from custom_components.spi_led_strip.lights.commands.switching import turn_on
from custom_components.spi_led_strip.runtime import lifecycle


class Interrupter:
    """Awaits a coroutine, and cancels its task at one of the awaits that suspend it."""

    def __init__(self, at):
        self.at, self.has_fired = at, False

    async def run(self, coroutine):
        self._coroutine = coroutine
        return await self

    def __await__(self):
        resume, value = self._coroutine.send, None
        for number in count():
            try:
                waited_for = resume(value)
            except StopIteration as done:
                return done.value
            if number == self.at:
                self.has_fired = True
                asyncio.get_running_loop().call_soon(asyncio.current_task().cancel)
            try:
                resume, value = self._coroutine.send, (yield waited_for)
            except asyncio.CancelledError as err:
                resume, value = self._coroutine.throw, err


@pytest.fixture
def new_strip(hass, host, socket_enabled):
    """Return a function that adds an entry with two inputs, and does not set it up."""

    def new():
        ports = [free_port(), free_port()]
        whole = {"start": 0, "length": 4}
        subentries = [("segment", "Desk", whole)] + [
            ("live_input", f"Live {port}", whole | {"port": port, "listen_on": HOST})
            for port in ports
        ]
        entry = MockConfigEntry(
            domain=DOMAIN,
            title="Desk",
            data={"device": host.path(), "chip": "sk9822", "led_count": 4},
            options={"transition": 0},
            subentries_data=[
                {"subentry_type": kind, "title": title, "data": data, "unique_id": None}
                for kind, title, data in subentries
            ],
        )
        entry.add_to_hass(hass)
        strip = Strip(hass, host, entry)
        strip.ports = ports
        return strip

    return new


async def lit_strip(new_strip):
    strip = new_strip()
    await strip.hass.config_entries.async_setup(strip.entry.entry_id)
    assert (await strip.on(rgb_color=RED)).lit
    return strip


def held(hass):
    """Return the descriptors, threads, timers and listeners that there are."""
    timers = (
        repr(each._callback) + repr(each._args)
        for each in hass.loop._scheduled
        if not each.cancelled()
    )
    return {
        "descriptors": psutil.Process().num_fds(),
        "threads": [t for t in threading.enumerate() if "strip" in t.name],
        "timers": [each for each in timers if DOMAIN in each or "Strip" in each],
        "stop listeners": hass.bus.async_listeners().get("homeassistant_stop"),
    }


@pytest.fixture
async def assert_nothing_left(hass, host, new_strip):
    # The first strip sets up what all later ones share.
    await (await lit_strip(new_strip)).remove()
    before = held(hass)

    def check(strip):
        assert held(hass) == before
        assert not host.handles
        assert not strip.shown.lit
        for port in strip.ports:
            udp(port=port).close()

    return check


@pytest.mark.parametrize("action", ["reload", "remove"])
async def test_a_cancelled_caller_leaves_the_work_to_finish(
    hass, host, new_strip, assert_nothing_left, action
):
    """A reload is an unload and a setup, and a removal begins with an unload."""
    for at in count():
        strip, interrupter = await lit_strip(new_strip), Interrupter(at)
        first = len(strip.writes)
        work = getattr(hass.config_entries, f"async_{action}")(strip.entry.entry_id)
        await asyncio.create_task(interrupter.run(work))
        await host.clock.advance()
        if action == "reload":
            assert len(player_threads()) == len(host.handles) == 1
            assert strip.state()["state"] == "on"
            assert all(frame.lit for frame in strip.frames(first))
            await strip.remove()
        assert not hass.config_entries.async_entries(DOMAIN)
        assert_nothing_left(strip)
        if not interrupter.has_fired:
            break
    assert at > 0


@pytest.mark.parametrize("work", ["async_setup", "async_unload", "async_remove"])
async def test_cancelled_work_releases_what_it_took(
    hass, host, new_strip, assert_nothing_left, monkeypatch, work
):
    """Home Assistant cancels the work itself only as it stops, but at any await."""
    real = getattr(lifecycle.Lifecycle, work)
    # Entities that are half added are Home Assistant's own concern.
    monkeypatch.setattr(lifecycle, "PLATFORMS", ())
    for at in count():
        strip, interrupter = new_strip(), Interrupter(at)
        entries, entry = hass.config_entries, strip.entry
        await entries.async_setup(entry.entry_id)
        async_run(turn_on, Call(hass), [*entry.runtime_data.segments.values()])
        await host.clock.advance()
        assert strip.shown.lit
        with monkeypatch.context() as patch, suppress(asyncio.CancelledError):
            patch.setattr(
                lifecycle.Lifecycle, work, lambda *a, i=interrupter: i.run(real(*a))
            )
            await entries.async_reload(entry.entry_id)
            await entries.async_remove(entry.entry_id)
        if entries.async_get_entry(entry.entry_id):
            await entries.async_remove(entry.entry_id)
        await host.clock.advance()
        assert_nothing_left(strip)
        if not interrupter.has_fired:
            break
    assert at > 0


async def test_a_setup_that_fails_late_releases_what_it_took(
    hass, new_strip, assert_nothing_left, monkeypatch
):
    strip = await lit_strip(new_strip)
    monkeypatch.setattr(lifecycle, "async_register_devices", lambda *args: 1 / 0)
    await strip.reload()
    assert strip.entry.state is ConfigEntryState.SETUP_ERROR
    assert not player_threads()
    await strip.remove()
    assert_nothing_left(strip)


@pytest.mark.parametrize("ending", ["removed", "disabled"])
async def test_a_strip_that_waits_for_its_bus_is_left_dark(
    hass, host, new_strip, assert_nothing_left, ending
):
    strip = await lit_strip(new_strip)
    host.unplug()
    await strip.reload()
    host.plug()
    await strip.end(ending)
    assert_nothing_left(strip)


async def test_a_reload_as_home_assistant_stops_ends_dark(hass, host, strip):
    await strip.on()
    await hass.config_entries.async_unload(strip.entry.entry_id)
    hass.set_state(CoreState.stopping)
    await hass.config_entries.async_setup(strip.entry.entry_id)
    assert not strip.shown.lit
    assert not host.handles


@pytest.mark.parametrize("on_stop", ["off", "keep"])
async def test_a_shutdown_between_unload_and_setup_follows_on_stop(
    hass, host, make_strip, on_stop
):
    strip = await make_strip(on_stop=on_stop)
    await strip.on()
    await hass.config_entries.async_unload(strip.entry.entry_id)
    assert strip.shown.lit
    strip.stop_home_assistant()
    await strip.clock.settle()
    assert bool(strip.shown.lit) == (on_stop == "keep")
    assert not host.handles


async def test_a_cancelled_form_leaves_no_color_test(hass, host):
    flows = hass.config_entries.flow
    answers = {"name": "Desk", "device": host.path(), "chip": "sk9822", "led_count": 4}
    for at in count():
        step, interrupter = (
            await flows.async_init(DOMAIN, context={"source": "user"}),
            Interrupter(at),
        )
        with suppress(asyncio.CancelledError):
            work = flows.async_configure(step["flow_id"], dict(answers))
            await asyncio.create_task(interrupter.run(work))
        flows.async_abort(step["flow_id"])
        await host.clock.advance()
        assert not host.handles
        assert not player_threads()
        if not interrupter.has_fired:
            break
    assert not any(host.writes["spidev0.0"][-1].data[5:8])


@pytest.mark.parametrize(
    ("action", "entity", "data"),
    [
        ("light.turn_on", "light.desk", {}),
        ("number.set_value", "number.desk_speed", {"value": 1}),
        ("button.press", "button.desk_all_off", {}),
        ("set_effect", "light.desk", {"effect": "fire"}),
    ],
)
async def test_a_call_after_a_shutdown_is_refused(strip, action, entity, data):
    strip.stop_home_assistant()
    await strip.clock.settle()
    with pytest.raises(ServiceValidationError, match="being reloaded or stopped"):
        await strip.call(action, entity, **data)
    assert strip.state()["state"] == "off"
