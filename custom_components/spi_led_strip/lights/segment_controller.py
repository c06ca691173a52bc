"""The controller of a segment's light."""

from dataclasses import replace
from typing import Final, override

from lru import LRU

from homeassistant.core import HomeAssistant, callback

from ..config.emitters import Emitters
from ..config.options import OnStart
from ..engine.model.look import Look
from ..engine.model.overlay import Overlay
from ..engine.model.playlist import PlaylistStep
from ..engine.model.state import LightState, Picture, Preset, SleepTimer, Source
from ..engine.pixels.pixel_map import PixelMap
from ..engine.strip import Strip
from ..storage.states import Saved
from ..util.localize import async_get_text
from .call import Call
from .controller import LightController, Owner
from .draft import EFFECT, POWER, SLEEP_TIMER, Draft
from .fitting import Capabilities
from .library import async_get_library
from .segment_library import SegmentLibrary
from .sleep_alarm import SleepAlarm, on_wall_clock
from .undo import UndoHistory

# Parts that are ordered as a state's are: all alerts at once, and the saved name.
_ALL_ALERTS: Final = "alerts"
_NAME: Final = "name"
# Far more ids than are used while one call waits for its image.
_REMEMBERED_IDS: Final = 256


class SegmentController(LightController):
    """Adds the segment's saved names, alerts, sleep timer and undo history."""

    def __init__(self, owner: Owner, strip: Strip, key: str) -> None:
        """Start off, with the default look."""
        super().__init__(owner, strip, key, _first_state(owner.hass))
        self.library = self._new_library()
        self.undo = UndoHistory()
        # The last one that was asked for, even if the light was off at the time.
        self._asked_timer: SleepTimer | None = None
        # By id, or None: the number of the last call that showed or cleared that alert.
        self._alert_calls: LRU[str | None, int] = LRU(_REMEMBERED_IDS)
        self._alarm = SleepAlarm(owner.hass, self._async_end_sleep_timer)

    @property
    def pixel_map(self) -> PixelMap:
        """Return the segment's pixel map."""
        return self.library.capabilities.pixel_map

    @property
    def emitters(self) -> Emitters:
        """Return the emitters of the strip's LEDs."""
        return self.library.capabilities.emitters

    @property
    def shown_look(self) -> Look:
        """Return the look, which during a playlist is that of its present step."""
        own = self.state.look
        if not (step := self._playlist_step):
            return own
        look = self.state.with_step(step).look
        return replace(look, **look.filters.within(own.filters)._asdict())

    @property
    def effect_name(self) -> str:
        """Return the effect to report, which is never a name that was forgotten."""
        # The state keeps a forgotten source until that is written, which may fail.
        if (source := self.state.source) and self.library.is_forgotten(source):
            return self.shown_look.effect
        return self.state.effect_name

    @property
    def effect_has_ended(self) -> bool:
        """Return whether the effect has an end, as a sunset does, and is past it."""
        return self._strip.effect_has_ended(self.key)

    @property
    def fading_brightness(self) -> int | None:
        """Return the brightness that a fade has reached, if the light is fading."""
        return self._strip.fading_brightness(self.key)

    @property
    def alert_ids(self) -> set[str | None]:
        """Return the ids of the alerts that have time left."""
        return self._strip.alert_ids(self.key)

    @property
    def messages_left(self) -> int:
        """Return how many messages are passing or waiting."""
        return self._strip.messages_left(self.key)

    @override
    def draft(self, call: Call) -> Draft:
        """Return a draft. A late one gets any sleep timer that was asked for since."""
        state, taken = self.state, self._named_after(call)
        if SLEEP_TIMER in taken and not state.on and (timer := self._asked_timer):
            state = replace(state, sleep_timer=timer)
            if timer.seconds_left <= 0:
                taken.add(POWER)
        return Draft(state, taken)

    def add_alert(
        self, call: Call, overlay: Overlay, seconds: float, name: str | None = None
    ) -> None:
        """Show an alert, unless a later call has cleared or replaced it already."""
        later = max(
            self._alert_calls.get(name, 0), self._last_named.get(_ALL_ALERTS, 0)
        )
        if call.number >= later:
            self._alert_calls[name] = call.number
            self._strip.add_alert(self.key, overlay, seconds, name, call.number)
            self.owner.async_show_soon()

    def add_message(self, call: Call, overlay: Overlay, seconds: float) -> None:
        """Show a message, after the segment's earlier ones."""
        self._strip.add_message(self.key, overlay, seconds, call.number)
        self.owner.async_show_soon()

    def clear_alerts(self, call: Call, name: str | None = None) -> None:
        """End the alert with an id, or with None all alerts and messages."""
        if name is None:
            self._claim(call, _ALL_ALERTS)
        else:
            self._alert_calls[name] = call.number
        self._strip.clear_alerts(self.key, name)
        self.owner.async_show_soon()

    @override
    def darken(self, call: Call, transition: float | None = None) -> None:
        """Commit a turn-off, and end all alerts and messages."""
        self.clear_alerts(call)
        super().darken(call, transition)

    @override
    def restore(self, saved: Saved | None) -> None:
        self._update_library()
        self.state = (
            self.library.fitted(saved.state) if saved else _first_state(self.owner.hass)
        )

    @override
    def refit(self, on_start: OnStart) -> None:
        """Fit the state to the segment, and turn it on or off as it has to be."""
        self._update_library()
        state = self.library.fitted(self.state)
        has_slept = state.sleep_timer and state.sleep_timer.seconds_left <= 0
        if has_slept or self.is_disabled or on_start is OnStart.OFF:
            state = state.turned_off()
        elif on_start is OnStart.ON:
            state = state.turned_on()
        self._set_state(state)

    @callback
    @override
    def async_delete(self) -> None:
        super().async_delete()
        self.async_stop()

    @callback
    def async_take_name(self, call: Call, saved: Source) -> None:
        """Set the source to what a call has just saved, unless a later call set one."""
        is_latest = EFFECT not in self._named_after(call) and self._claim(call, _NAME)
        if is_latest and self.owner.is_active and not self.is_deleted:
            state = self.state.with_choice(saved)
            if isinstance(saved, Preset):
                # Its settings were made for it, so the light has none of its own.
                state = replace(state, own_settings=None)
            self._async_update(state, call)

    @callback
    def async_follow_presets(self) -> None:
        """Show a replaced preset or playlist as it is now. A forgotten look stays."""
        state = self.state
        if state.source and not isinstance(state.source, Picture):
            state = self.library.fitted(state, self._playlist_step)
        self._async_update(state)

    @callback
    def async_follow_pictures(self) -> None:
        """Drop the name of a picture that is gone. The paint stays."""
        if not self.is_deleted:
            self._async_update(self.library.without_lost_picture(self.state))

    @callback
    def async_follow_wall_clock(self) -> None:
        """Correct the time that the sleep timer shows, if the clock was stepped."""
        if (timer := self.state.sleep_timer) and (new := on_wall_clock(timer)) != timer:
            self._async_update(replace(self.state, sleep_timer=new))

    @callback
    def async_stop(self) -> None:
        """Stop waiting for the sleep timer, until the next `refit`."""
        self._alarm.async_set(None)

    @property
    def _playlist_step(self) -> PlaylistStep | None:
        return self._strip.playlist_step(self.key) if self.state.playlist else None

    @override
    def _accept(self, call: Call, draft: Draft) -> LightState:
        if SLEEP_TIMER in draft.parts:
            self._asked_timer = draft.state.sleep_timer
        return super()._accept(call, draft)

    @override
    def _set_state(self, state: LightState) -> None:
        if isinstance(state.source, Preset) and not state.own_settings:
            defaults = self.library.fitted(_first_state(self.owner.hass)).settings
            state = replace(state, own_settings=defaults)
        super()._set_state(state)
        self._alarm.async_set(state.sleep_timer if self.owner.is_active else None)

    def _update_library(self) -> None:
        """Replace the library only if it has to be, since it holds caches."""
        if (library := self._new_library()).capabilities != self.library.capabilities:
            self.library = library

    def _new_library(self) -> SegmentLibrary:
        owner, config = self.owner, self.owner.config
        capabilities = Capabilities(
            config.segments[self.key], config.emitters, bool(config.sound_inputs)
        )
        library = async_get_library(owner.hass)
        return SegmentLibrary(library, owner.pictures, self.key, capabilities)

    def _claim(self, call: Call, part: str) -> bool:
        """Name a part for a call, and return whether no later call has named it."""
        self._last_named[part] = max(call.number, self._last_named.get(part, 0))
        return self._last_named[part] == call.number

    @callback
    def _async_update(self, state: LightState, call: Call | None = None) -> None:
        """Take a state that names no part, and so overrides no call that waits."""
        call = call or Call(self.owner.hass)
        if state != self.state:
            self.commit(call, Draft(state))
        self.async_update_listeners(call.context)

    @callback
    def _async_end_sleep_timer(self) -> None:
        self.turn_off(Call(self.owner.hass))
        self.async_update_listeners()


def _first_state(hass: HomeAssistant) -> LightState:
    """Return the default state, with its words in the home's language."""
    colors = (
        async_get_text(hass, f"selector.color.options.{each}")
        for each in ("red", "white")
    )
    look = Look(text=async_get_text(hass, "selector.text.options.first"))
    return LightState(look=look, typed_colors=", ".join(colors).lower())
