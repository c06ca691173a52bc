"""Turns one switch entity on and off for the strips that it feeds."""

from collections.abc import Callable
from dataclasses import dataclass
from datetime import datetime
from math import inf
from typing import Final

from homeassistant.const import (
    ATTR_ENTITY_ID,
    SERVICE_TURN_OFF,
    SERVICE_TURN_ON,
    STATE_OFF,
    STATE_ON,
    STATE_UNAVAILABLE,
)
from homeassistant.core import (
    CALLBACK_TYPE,
    Context,
    CoreState,
    Event,
    EventStateChangedData,
    HassJob,
    HomeAssistant,
    callback,
    split_entity_id,
)
from homeassistant.helpers import entity_registry as er
from homeassistant.helpers.event import async_call_later, async_track_state_change_event
from homeassistant.util.hass_dict import HassKey

from ...config.entry import PowerConfig
from ...const import DOMAIN, LOGGER
from ...engine import clock

# How long a switch may take to follow a call.
ANSWER_SECONDS: Final = 5
# Even with no delay, the last, dark frame has to leave first.
_LEAST_OFF_DELAY: Final = 0.25
# Some plugs report on, off and on as they start.
_BOUNCE_SECONDS: Final = 3
_SWITCHES: Final[HassKey[dict[str, "PowerSwitch"]]] = HassKey(f"{DOMAIN}_switches")


def switches(hass: HomeAssistant) -> dict[str, "PowerSwitch"]:
    """Return the switches that have a load, by entity id."""
    return hass.data.setdefault(_SWITCHES, {})


@dataclass(eq=False, kw_only=True)
class Load:
    """One strip's demand on a switch, with the callbacks that reach the strip."""

    config: PowerConfig
    # Given whether to send frames, and whether the switch has failed to turn on.
    on_power: Callable[[bool, bool], object]
    # Called when someone else has turned the switch off.
    on_cut: Callable[[], object]
    # When its last light ended. It is infinite while there is light.
    dark_since: float
    # The strip is gone, and only its delay is left to run.
    is_gone: bool = False

    @property
    def needed_until(self) -> float:
        """Return the time before which the switch must not be turned off."""
        return self.dark_since + max(self.config.off_delay, _LEAST_OFF_DELAY)


class PowerSwitch:
    """Keeps a switch on while any of its loads needs it.

    Every event ends in `async_update`, which derives all that is due from the fields.
    """

    def __init__(self, hass: HomeAssistant, entity_id: str) -> None:
        """Start following a switch, until it has no load left."""
        self.entity_id = entity_id
        self.loads: list[Load] = []
        self._hass = hass
        # Since when the switch is known to be on. Being unavailable does not end that.
        self._on_since = -inf if self._state == STATE_ON else inf
        # When we last asked for each, until the switch follows.
        self._asked_on = self._asked_off = -inf
        # Since when light has been waiting for the switch.
        self._waiting_since = inf
        self._has_failed = False
        # Someone else turned it on, and no light has come since.
        self._is_held = False
        # Of our last call. An entity's changes carry it until it is called again.
        self._context = Context()
        self._has_bounced = False
        self._cancel_timer: CALLBACK_TYPE | None = None
        self._async_track()

    @property
    def _state(self) -> str | None:
        state = self._hass.states.get(self.entity_id)
        return state.state if state else None

    @property
    def _is_missing(self) -> bool:
        """Return whether the switch has no state, and none is to be expected."""
        # One that is being renamed has no state for a moment.
        entity = er.async_get(self._hass).async_get(self.entity_id)
        is_due = entity is not None and not entity.disabled
        is_running = self._hass.state is CoreState.running
        return self._state is None and is_running and not is_due

    @callback
    def async_update(self, _: datetime | None = None) -> None:
        """Turn the switch on or off as needed, notify the loads, and set the timer."""
        now = clock.monotonic()
        if self._state == STATE_ON and now >= self._asked_off + ANSWER_SECONDS:
            self._has_failed, self._waiting_since, self._asked_off = False, inf, -inf
        needed_until = max((each.needed_until for each in self.loads), default=-inf)
        if needed_until == inf:
            due = [self._async_turn_on(now)]
        else:
            due = [needed_until, self._async_turn_off(now, needed_until)]
        due += self._async_tell_loads(now)

        ended_by = inf if self._hass.is_stopping else now
        self.loads = [
            each
            for each in self.loads
            if not each.is_gone or ended_by < each.needed_until
        ]
        if self._cancel_timer:
            self._cancel_timer()
            self._cancel_timer = None
        if not self.loads:
            self._async_untrack()
        elif (soonest := min((at for at in due if at > now), default=inf)) < inf:
            job = HassJob(self.async_update, cancel_on_shutdown=True)
            self._cancel_timer = async_call_later(self._hass, soonest - now, job)

    @callback
    def async_rename(self, entity_id: str) -> None:
        """Follow the switch under a new entity id."""
        self._async_untrack()
        self.entity_id = entity_id
        self._async_track()

    @callback
    def _async_track(self) -> None:
        switches(self._hass)[self.entity_id] = self
        self._stop_tracking = async_track_state_change_event(
            self._hass, self.entity_id, self._async_state_changed
        )

    @callback
    def _async_untrack(self) -> None:
        del switches(self._hass)[self.entity_id]
        self._stop_tracking()

    @callback
    def _async_turn_on(self, now: float) -> float:
        """Call `turn_on`, again if unanswered. Return the time of the next check."""
        self._is_held = False
        is_turning_off = now < self._asked_off + ANSWER_SECONDS
        if self._state == STATE_ON and not is_turning_off:
            return inf
        self._waiting_since = min(self._waiting_since, now)
        if now >= self._asked_on + ANSWER_SECONDS:
            self._asked_on = now
            self._async_call(SERVICE_TURN_ON)
        return (
            min(self._asked_on, self._asked_off if is_turning_off else inf)
            + ANSWER_SECONDS
        )

    @callback
    def _async_turn_off(self, now: float, needed_until: float) -> float:
        """Call `turn_off` once the delay is over. Return the time of the next check."""
        if now < needed_until:
            return inf
        self._waiting_since = inf
        if self._state != STATE_ON or self._is_held or not self.loads:
            return inf
        # While Home Assistant starts, a strip that needs the switch may be yet to come.
        if self._hass.state is not CoreState.running:
            return now + 1
        if now >= self._asked_off + ANSWER_SECONDS:
            self._asked_on, self._asked_off = -inf, now
            # The frames stop first.
            self._async_tell_loads(now)
            self._async_call(SERVICE_TURN_OFF)
        return self._asked_off + ANSWER_SECONDS

    @callback
    def _async_tell_loads(self, now: float) -> list[float]:
        """Tell each load whether to send frames. Return when that may change."""
        gives_up_at = self._waiting_since + (0 if self._is_missing else ANSWER_SECONDS)
        if has_given_up := now >= gives_up_at:
            self._has_failed = True
        is_turning_off = now < self._asked_off + ANSWER_SECONDS
        due = [gives_up_at]
        for load in self.loads:
            ready_at = self._on_since + load.config.on_delay
            is_ready = now >= ready_at and not is_turning_off
            if not load.is_gone:
                load.on_power(is_ready or has_given_up, self._has_failed)
            due.append(ready_at)
        return due

    @callback
    def _async_state_changed(self, event: Event[EventStateChangedData]) -> None:
        old, new = (
            each and each.state
            for each in (event.data["old_state"], event.data["new_state"])
        )
        if old == new or self._hass.is_stopping:
            return
        if new == STATE_ON:
            is_ours = self._asked_on > -inf or event.context.id == self._context.id
            self._is_held |= old == STATE_OFF and not is_ours
            self._on_since, self._asked_on = (
                min(self._on_since, clock.monotonic()),
                -inf,
            )
        elif new == STATE_OFF:
            is_unasked = old == STATE_ON and self._asked_off == -inf
            self._has_bounced = is_unasked and self._is_bounce(event.context)
            self._on_since = self._waiting_since = inf
            self._asked_on = self._asked_off = -inf
            self._is_held = False
            if is_unasked and not self._has_bounced:
                for load in self.loads:
                    load.dark_since = -inf
                    load.on_cut()
        self.async_update()

    def _is_bounce(self, context: Context) -> bool:
        """Return whether an off came by itself, just after our first turn-on."""
        is_early = clock.monotonic() < self._on_since + _BOUNCE_SECONDS
        return is_early and context.id == self._context.id and not self._has_bounced

    @callback
    def _async_call(self, action: str) -> None:
        if self._state not in (None, STATE_UNAVAILABLE) and not self._hass.is_stopping:
            self._context = Context()
            # Not eagerly, so that the switch's answer does not come in mid-update.
            self._hass.async_create_background_task(
                self._async_try(action), f"{DOMAIN} {action}", eager_start=False
            )

    async def _async_try(self, action: str) -> None:
        domain, target = (
            split_entity_id(self.entity_id)[0],
            {ATTR_ENTITY_ID: self.entity_id},
        )
        try:
            await self._hass.services.async_call(
                domain, action, target, blocking=True, context=self._context
            )
        except Exception as err:  # noqa: BLE001
            # It is tried again, and a switch that stays off raises the repair.
            LOGGER.debug("%s failed for %s: %r", action, self.entity_id, err)
