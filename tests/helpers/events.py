"""The random events of the stateful test. Each happens to a strip and to its model."""

import asyncio
from base64 import b64encode
from contextlib import suppress
import json
from random import Random
from typing import NamedTuple
import zlib

import pytest

from homeassistant.exceptions import ServiceValidationError

from .backup import Backup
from .host import FAULTS
from .images import COLORS, Poster, add_entity, file_of
from .model import HOLD, NEVER, PLAYLIST, STEPS, Light, Look, Model
from .presets import get_presets, save_look
from .relay import SWITCH, Relay
from .strip import DOMAIN, LEVEL, LIGHT
from .translations import repairs

PANEL, TIP = "light.panel", "light.tip"
PANEL_LEDS = range(2, 8)
# One row, so that a bar fills it as it does a line.
PANEL_SHAPE = {"width": 6, "wiring": "rows"}
ON_DELAY, OFF_DELAY, FETCH_SECONDS = 0.25, 3, 10
EFFECTS, PRESETS = ("off", "progress"), (*STEPS, "Loose")
KEPT = "Kept"

# Each event's method, how likely it is, and when it can happen.
EVENTS = []


def event(weight, when=lambda scenario: scenario.is_available):
    def register(method):
        EVENTS.append((method, weight, when))
        return method

    return register


class Fetch(NamedTuple):
    """A call of `show_image` that waits for its gate to open."""

    task: asyncio.Task
    poster: Poster
    gate: asyncio.Event
    began: float
    light: Light
    number: int
    color: tuple
    fields: dict


class Scenario:
    """A strip with three lights and a power switch, to which things happen."""

    def __init__(self, host, poster, seed):
        self.hass, self.host, self.clock = poster.hass, host, host.clock
        self.posters, self.random = [poster], Random(seed)
        self.relay = Relay(self.hass, self.clock)
        lights = {LIGHT: range(10), PANEL: PANEL_LEDS, TIP: range(6, 10)}
        self.model = Model(self.clock, lights)
        self.fault, self.fetches = None, []
        # The image of a preset that no light chooses, as `get_presets` gives it.
        self.kept_image = None
        self.backup, self.waiting_saves = Backup(self.hass, host), []
        # When the last fade is over.
        self.calm_at = 0
        self.bounced_at = self.restarted_at = 0

    async def set_up(self, make_strip):
        self.posters.append(await add_entity(self.hass, "image", Poster(self.hass)))
        self.hass.states.async_set(LEVEL, 0)
        power = {"power_on_delay": ON_DELAY, "power_off_delay": OFF_DELAY}
        self.strip = await make_strip("sk9826", power_switch=SWITCH, **power)
        await self.strip.add_segment("Panel", 2, 6, shape=PANEL_SHAPE)
        await self.strip.add_segment("Tip", 6, 4)
        for name in STEPS:
            await self.save_preset(name)
        await self.save_playlist()

    async def tear_down(self):
        await self.cancel_fetches()
        if self.backup.is_running:
            await self.end_the_backup()
        if self.fault:
            await self.mend_the_bus()
        await self.strip.remove()
        if self.kept_image:
            await self.forget_the_image()

    async def next_event(self):
        methods, weights = zip(
            *((method, weight) for method, weight, when in EVENTS if when(self)),
            strict=True,
        )
        (method,) = self.random.choices(methods, weights)
        print(f"{self.clock.now:.2f} {method.__name__}")  # noqa: T201
        await method(self)

    @property
    def is_sound(self):
        return self.model.is_enabled and not self.fault

    @property
    def is_available(self):
        return self.model.is_enabled and self.strip.state()["state"] != "unavailable"

    @property
    def can_save(self):
        return not self.backup.is_running

    async def call(self, action, entity, **data):
        print(f"    {entity} {data}")  # noqa: T201
        self.fades_for(data.get("transition", 0))
        await self.strip.call(action, entity, **data)

    def fades_for(self, seconds):
        waits = 0 if self.is_powered else 2 * ON_DELAY
        self.calm_at = max(self.calm_at, self.clock.now + seconds + waits)

    @property
    def is_powered(self):
        changed_at, state = self.relay.history[-1]
        return state == "on" and self.clock.now > changed_at + ON_DELAY + 0.1

    def any_light(self):
        """Return an entity id and its model. Most often it is one that waits."""
        lights = self.model.lights
        weights = [5 if light.waiting else 1 for light in lights.values()]
        return self.random.choices(list(lights.items()), weights)[0]

    def any_color(self):
        return tuple(self.random.sample(range(256), 3))

    def any_transition(self):
        return self.random.choice([0] * 10 + [0.3, 0.3, 2])

    def some_of(self, **fields):
        return {
            name: each for name, each in fields.items() if self.random.random() < 0.4
        }

    # Lights

    @event(16)
    async def turn_on(self):
        entity, light = self.any_light()
        fields = self.some_of(
            brightness=self.random.randint(1, 255),
            rgb_color=self.any_color(),
            effect=self.random.choice([*EFFECTS, *PRESETS, PLAYLIST, PLAYLIST]),
        )
        known = {*EFFECTS, *self.model.presets, self.model.has_playlist and PLAYLIST}
        if fields.get("effect", "off") in known:
            self.model.turn_on(light, **fields)
            fields["transition"] = self.any_transition()
            await self.call("light.turn_on", entity, **fields)
        else:
            with pytest.raises(ServiceValidationError):
                await self.call("light.turn_on", entity, **fields)

    @event(8)
    async def turn_off(self):
        entity, light = self.any_light()
        light.turn_off()
        await self.call("light.turn_off", entity, transition=self.any_transition())

    @event(3)
    async def set_intensity(self):
        (entity, light), value = self.any_light(), self.random.randint(0, 100)
        self.model.change(light, intensity=value)
        number = entity.replace("light", "number") + "_intensity"
        await self.call("number.set_value", number, value=value)

    @event(4)
    async def set_a_filter(self):
        entity, light = self.any_light()
        if light.waiting:
            return
        name, value = self.random.choice(
            [("backwards", not light.look.backwards), ("background", self.any_color())]
        )
        self.model.change(light, **{name: value})
        await self.call("set_effect", entity, **{name: value})

    @event(6)
    async def turn_off_after(self):
        entity, light = self.any_light()
        # No event happens at just such a moment.
        duration = self.random.choice([0, 1.013, 1.013, 7.013])
        light.set_timer(self.clock.now + duration if duration else NEVER)
        await self.call("turn_off_after", entity, duration=duration, fade=0)

    @event(2)
    async def ask_all_for_what_none_can(self):
        with pytest.raises(ServiceValidationError):
            await self.call("set_effect", "all", effect="vu_meter", brightness=9)

    # Following

    @event(5)
    async def follow(self):
        (entity, light), fields = self.any_light(), self.some_of(backwards=True)
        if light.look.effect != "progress" or light.name == PLAYLIST or light.waiting:
            return
        fields["follow"] = self.random.choice([LEVEL, LEVEL, None])
        self.model.change(light, **fields)
        await self.call("set_effect", entity, **fields)

    @event(6, when=lambda self: True)
    async def change_the_level(self):
        value = self.random.choice(["unavailable", *range(0, 101, 7)])
        self.model.level = value if isinstance(value, int) else 0
        self.hass.states.async_set(LEVEL, value)
        self.fades_for(0.3)
        await self.clock.advance()

    # Alerts

    @event(4)
    async def alert(self):
        (entity, light), fields = self.any_light(), self.some_of(id="door")
        color, duration = self.any_color(), self.random.choice([2, 9])
        # The tip is left out, since an edit may take its pixels away.
        if entity != TIP:
            fields |= self.some_of(pixels=self.random.sample(range(6), 2))
        self.model.alert(
            light, fields.get("id"), color, duration, pixels=fields.get("pixels")
        )
        fields |= {"effect": "off", "rgb_color": color, "duration": duration}
        await self.call("alert", entity, **fields)

    @event(3)
    async def clear_alert(self):
        (entity, light), fields = self.any_light(), self.some_of(id="door")
        if fields:
            light.alerts.pop("door", None)
            light.named(("alert", "door"))
        else:
            light.clear_alerts()
        await self.call("clear_alert", entity, **fields)

    # Presets and playlists

    @event(4, when=lambda self: self.can_save)
    async def save_preset(self, name=None):
        name, effect = name or self.random.choice(PRESETS), self.random.choice(EFFECTS)
        look = Look(effect, self.any_color(), self.random.randint(0, 100))
        look = look._replace(**self.some_of(background=self.any_color()))
        if effect == "progress":
            look = look._replace(**self.some_of(backwards=True, follow=LEVEL))
        self.model.presets[name] = look
        await save_look(self.strip, name, **look._asdict())

    @event(3, when=lambda self: self.is_available and self.can_save)
    async def save_from_a_light(self):
        (entity, light), name = self.any_light(), self.random.choice(PRESETS)
        if light.look.effect == "image" or self.model.is_between_steps(light):
            return
        if light.name == PLAYLIST:
            light.look = self.model.presets[self.model.step(light)].within(light.look)
        self.model.presets[name], light.name = light.look, name
        light.own_intensity = None
        await self.call("save_preset", entity, name=name)

    @event(2, when=lambda self: self.can_save and "Loose" in self.model.presets)
    async def forget_preset(self):
        del self.model.presets["Loose"]
        await self.call("forget_preset", None, name="Loose")

    @event(3, when=lambda self: self.can_save)
    async def save_playlist(self):
        self.model.has_playlist = True
        fields = {"effects": STEPS, "hold": HOLD, "transition": 0}
        await self.call("save_playlist", None, name=PLAYLIST, **fields)

    @event(
        1,
        when=lambda self: (
            self.can_save and self.model.has_playlist and self.model.is_settled
        ),
    )
    async def forget_playlist(self):
        self.model.forget_playlist()
        await self.call("forget_preset", None, name=PLAYLIST)

    # Slow images

    @property
    def free_posters(self):
        """Return the posters that would be asked at once. Each has two slots."""
        busy = [fetch.poster for fetch in self.fetches if not fetch.task.done()]
        return [each for each in self.posters if busy.count(each) < 2]

    @event(
        6,
        when=lambda self: (
            self.is_available and PANEL in self.model.lights and self.free_posters
        ),
    )
    async def ask_for_an_image(self):
        letter, poster = self.random.choice("rgb"), self.free_posters[0]
        fields = self.some_of(brightness=self.random.randint(1, 255), duration=9)
        if "duration" in fields:
            fields |= self.some_of(id="door")
        light, number = self.model.lights[PANEL], self.model.next_number()
        light.waiting[number] = set()
        poster.file, poster.gate = file_of(letter * 6), asyncio.Event()
        poster.asked.clear()
        data = {"entity_id": PANEL, "source": poster.entity_id, **fields}
        print(f"    {letter} {fields}")  # noqa: T201
        call = self.hass.services.async_call(DOMAIN, "show_image", data, True)
        task, now = asyncio.create_task(call), self.clock.now
        await poster.asked.wait()
        self.fetches.append(
            Fetch(task, poster, poster.gate, now, light, number, COLORS[letter], fields)
        )

    @event(14, when=lambda self: self.fetches)
    async def deliver_an_image(self):
        fetch = self.fetches.pop(self.random.randrange(len(self.fetches)))
        print(f"    of {fetch.began:.2f}")  # noqa: T201
        fetch.gate.set()
        refusal = None
        try:
            await fetch.task
        except ServiceValidationError as err:
            refusal = err.translation_key
        if refusal == "image_timeout":
            assert self.clock.now - fetch.began > FETCH_SECONDS - 0.1
        elif refusal == "strip_stopped":
            assert not self.is_available
        else:
            assert self.model.is_enabled
            is_deleted = self.model.lights.get(PANEL) is not fetch.light
            assert refusal == ("light_deleted" if is_deleted else None)
        if refusal:
            del fetch.light.waiting[fetch.number]
        else:
            self.model.show_image(
                fetch.light, fetch.number, fetch.color, **fetch.fields
            )
            self.fades_for(0)
        await self.clock.advance()

    async def cancel_fetches(self):
        while self.fetches:
            fetch = self.fetches.pop()
            del fetch.light.waiting[fetch.number]
            fetch.task.cancel()
            with suppress(asyncio.CancelledError, ServiceValidationError):
                await fetch.task

    # Stored images and backups

    @event(3, when=lambda self: True)
    async def keep_an_image(self):
        """Save a preset whose image is often the very one that the panel has."""
        rgb = bytes(COLORS[self.random.choice("rgb")]) * len(PANEL_LEDS)
        frames = b64encode(zlib.compress(rgb)).decode()
        self.kept_image = {
            "columns": len(PANEL_LEDS),
            "milliseconds": [],
            "frames": frames,
        }
        data = {"name": KEPT, "look": {"effect": "image", "image": self.kept_image}}
        save = self.hass.services.async_call(DOMAIN, "save_preset", data, True)
        task = self.hass.async_create_task(save)
        await self.clock.advance()
        assert task.done() == self.can_save
        self.waiting_saves.append(task)

    @event(2, when=lambda self: self.kept_image and self.can_save)
    async def forget_the_image(self):
        self.kept_image = None
        await self.call("forget_preset", None, name=KEPT)

    @event(2, when=lambda self: self.can_save)
    async def begin_a_backup(self):
        await self.backup.begin()

    @event(8, when=lambda self: self.backup.is_running)
    async def end_the_backup(self):
        await self.backup.end()
        while self.waiting_saves:
            self.waiting_saves.pop().result()

    # Power

    @event(2, when=lambda self: self.model.is_enabled and self.relay.state == "on")
    async def turn_the_switch_off(self):
        for light in self.model.lights.values():
            light.turn_off()
            light.clear_alerts()
        self.relay.set("off")
        await self.clock.advance()

    @event(10, when=lambda self: self.may_bounce)
    async def bounce(self):
        self.relay.drop()
        self.bounced_at = self.clock.now
        self.calm_at += 2 * ON_DELAY
        self.fades_for(0)
        await self.clock.advance()

    @property
    def may_bounce(self):
        """Return whether the switch has just been turned on, for the first time."""
        *_, (off_at, _), (on_at, state) = [(0, "off"), *self.relay.history]
        is_new = state == "on" and self.clock.now < on_at + 2
        return is_new and self.bounced_at < off_at and self.restarted_at < on_at

    # Time, edits and interruptions

    @event(14, when=lambda self: True)
    async def wait(self):
        seconds = self.random.choice([0.6, 0.6, 0.6, 1, 5])
        await self.clock.advance(seconds, min(seconds / 4, 0.25))

    @event(2, when=lambda self: self.can_save and not self.fetches)
    async def wait_for_hours(self):
        """Let the strip use some watt-hours. Its power has to come up first."""
        await self.clock.advance(1, 0.25)
        await self.clock.advance(6 * 3600)
        await self.clock.advance(1, 0.25)

    @event(1, when=lambda self: self.is_sound)
    async def edit_the_options(self):
        await self.strip.configure(max_fps=self.random.randint(55, 65))

    @event(1, when=lambda self: self.is_sound)
    async def move_the_tip(self):
        start, length = self.random.randint(0, 6), self.random.randint(1, 4)
        self.model.lights[TIP].leds = range(start, start + length)
        span = {"start": start, "length": length, "placement": {}}
        await self.strip.segment_form(TIP, name="Tip", **span)

    @event(1, when=lambda self: self.is_sound)
    async def scatter_the_tip(self):
        leds = self.random.sample(range(10), self.random.randint(1, 4))
        self.model.lights[TIP].leds = leds
        await self.strip.segment_form(TIP, name="Tip", placement={"leds": leds})

    @event(2, when=lambda self: self.is_sound and PANEL in self.model.lights)
    async def map_the_panel(self):
        """Keep its row of pixels, and give those to its LEDs in another order."""
        order = self.random.sample(range(len(PANEL_LEDS)), len(PANEL_LEDS))
        ledmap = {"width": len(order), "map": order}
        positions = [[order.index(led), 0] for led in range(len(order))]
        text = json.dumps(self.random.choice([ledmap, positions]))
        self.model.lights[PANEL].leds = [PANEL_LEDS[each] for each in order]
        fields = {"start": 2, "length": 6, "shape": {}, "placement": {"map": text}}
        await self.strip.segment_form(PANEL, name="Panel", **fields)

    @event(1, when=lambda self: self.is_sound and PANEL in self.model.lights)
    async def delete_the_panel(self):
        del self.model.lights[PANEL]
        await self.strip.delete(PANEL)

    @event(10, when=lambda self: self.is_sound and PANEL not in self.model.lights)
    async def add_the_panel(self):
        self.model.lights[PANEL] = Light(PANEL_LEDS)
        await self.strip.add_segment("Panel", 2, 6, shape=PANEL_SHAPE)

    @event(2, when=lambda self: self.is_sound)
    async def reload(self):
        await self.strip.reload()

    @event(2, when=lambda self: self.is_sound)
    async def disable(self):
        self.model.is_enabled = False
        await self.strip.disable()

    @event(12, when=lambda self: not self.model.is_enabled)
    async def enable(self):
        self.model.enable()
        self.fades_for(0)
        await self.strip.enable()

    @event(2, when=lambda self: self.is_sound and self.can_save)
    async def restart(self):
        await self.cancel_fetches()
        for light in self.model.lights.values():
            light.alerts = {}
        self.fades_for(0)
        self.restarted_at = self.clock.now
        await self.strip.restart()
        assert not [each for each in repairs(self.hass) if "could not be read" in each]
        kept = (await get_presets(self.hass))["presets"].get(KEPT, {})
        assert kept.get("image") == self.kept_image

    @event(2, when=lambda self: self.is_sound)
    async def break_the_bus(self):
        self.fault = self.random.choice(list(FAULTS))
        FAULTS[self.fault][0](self.host)
        if self.fault == "unplugged" and self.random.random() < 0.7:
            await self.strip.reload()

    @event(12, when=lambda self: self.fault)
    async def mend_the_bus(self):
        FAULTS[self.fault][1](self.host)
        self.fault = None
        await self.clock.advance(3, 0.25)
