"""The controller of a live input's light."""

from typing import override

from homeassistant.core import callback

from ..config.options import OnStart
from ..engine.model.state import LightState
from ..engine.strip import Strip
from ..storage.states import Saved
from .call import Call
from .controller import LightController, Owner


class InputController(LightController):
    """Shows, dims or hides a stream, and may switch on and off with it."""

    def __init__(self, owner: Owner, strip: Strip, key: str) -> None:
        """Start on, as an input is when it is added."""
        super().__init__(owner, strip, key, LightState(on=True))

    @property
    def is_idle(self) -> bool:
        """Return whether the light follows its stream, which now gives no light."""
        return self._follows_stream and not self._stream_gives_light

    @override
    def restore(self, saved: Saved | None) -> None:
        self.state = saved.state if saved else LightState(on=True)

    @override
    def refit(self, on_start: OnStart) -> None:
        """Turn the light off if it has to be dark. `on_start` is for segments only."""
        if self.is_disabled or self.is_idle:
            self._set_state(self.state.turned_off())

    @override
    def turn_off(self, call: Call, transition: float | None = None) -> None:
        """Commit a turn-off, which hides the present stream until that ends."""
        draft = self.draft(call)
        draft.turn_off()
        draft.set_state(
            hides_stream=self.state.hides_stream or self._stream_gives_light
        )
        self.commit(call, draft, transition)

    @callback
    def async_follow_stream(self) -> None:
        """Switch the light as the strip's newest status requires."""
        state = self.state
        hides = state.hides_stream and self.key not in self.owner.data.inputs.ended
        is_on = state.on
        if self._follows_stream:
            is_on = not (hides or self.is_idle or self.is_disabled)
        if (is_on, hides) != (state.on, state.hides_stream):
            draft = self.draft(call := Call(self.owner.hass))
            draft.set_state(on=is_on, hides_stream=hides)
            self.commit(call, draft)
            self.async_update_listeners()

    @property
    def _follows_stream(self) -> bool:
        return self.owner.config.live_inputs[self.key].follows_stream

    @property
    def _stream_gives_light(self) -> bool:
        return self.key in self.owner.data.inputs.giving_light
