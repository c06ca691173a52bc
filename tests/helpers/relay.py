"""A power switch."""

from homeassistant.core import HassJob, callback
from homeassistant.helpers.event import async_call_later

SWITCH = "switch.supply"


class Relay:
    """A switch that follows calls after `latency` seconds, or with None never."""

    def __init__(self, hass, clock):
        self.hass, self.clock, self.latency = hass, clock, 0
        # When we were asked to turn off, and each state with the moment it began.
        self.cuts, self.history = [], []
        self.set("off")
        for action in ("turn_on", "turn_off"):
            hass.services.async_register("switch", action, self._handle)

    @property
    def state(self):
        return self.history[-1][1]

    def drop(self):
        """Report off unasked. An entity still has the context of its last call."""
        self.set("off", self.context)

    def set(self, state, context=None):
        self.history.append((self.clock.now, state))
        if state:
            self.hass.states.async_set(SWITCH, state, context=context)
        else:
            self.hass.states.async_remove(SWITCH)

    @callback
    def _handle(self, call):
        state, self.context = call.service.removeprefix("turn_"), call.context
        if state == "off":
            self.cuts.append(self.clock.now)
        if self.latency:
            job = HassJob(callback(lambda _: self.set(state)), cancel_on_shutdown=True)
            async_call_later(self.hass, self.latency, job)
        elif self.latency == 0:
            self.set(state)
