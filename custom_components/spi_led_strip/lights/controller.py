"""The controller of one light, which owns that light's state."""

from abc import ABC, abstractmethod
from collections.abc import Callable
from typing import Protocol

from homeassistant.const import Platform
from homeassistant.core import CALLBACK_TYPE, Context, HomeAssistant, callback
from homeassistant.helpers import entity_registry as er

from ..config.entry import StripConfig
from ..config.options import OnStart
from ..const import DOMAIN
from ..engine.model.state import LightState
from ..engine.strip import Status, Strip
from ..storage.pictures import PictureStore
from ..storage.states import Saved, StateStore
from ..util.errors import refusal
from .call import Call
from .draft import POWER, Draft


def unique_id(owner_id: str, entity_key: str) -> str:
    """Return the unique id of an entry's or a subentry's entity."""
    return f"{owner_id}_{entity_key}"


class Owner(Protocol):
    """What a controller uses of its strip's coordinator."""

    hass: HomeAssistant
    config: StripConfig
    data: Status
    states: StateStore
    pictures: PictureStore

    @property
    def is_active(self) -> bool:
        """Return whether the strip may run timers, so is neither disabled nor gone."""

    def check_is_open(self) -> None:
        """Refuse a call while the strip is not being driven."""

    def async_show_soon(self) -> None:
        """Send the strip's changes in its next frame."""


class LightController(ABC):
    """Holds a light's state, and passes each change to the engine, disk and entities.

    A change is made in two steps, so that a call can change all of its lights before
    anything hears of it: `commit`, and then `async_update_listeners`.
    """

    def __init__(self, owner: Owner, strip: Strip, key: str, state: LightState) -> None:
        """Store the arguments. `key` is the light's subentry id."""
        self.owner = owner
        self.key = key
        self.state = state
        self.is_deleted = False
        self._strip = strip
        # By part: the number of the last call that named it.
        self._last_named: dict[str, int] = {}
        self._listeners: list[Callable[[Context | None], object]] = []

    @property
    def entity_id(self) -> str | None:
        """Return the id of the light's entity, once that is registered."""
        return er.async_get(self.owner.hass).async_get_entity_id(
            Platform.LIGHT, DOMAIN, unique_id(self.key, Platform.LIGHT)
        )

    @property
    def is_available(self) -> bool:
        """Return whether frames are reaching the strip, and an input's port is open."""
        return self.owner.data.is_available(self.key)

    @property
    def is_disabled(self) -> bool:
        """Return whether the user has disabled the light's entity."""
        entity = er.async_get(self.owner.hass).async_get(self.entity_id or "")
        return entity is not None and entity.disabled

    @property
    def saved(self) -> Saved:
        """Return what the state file holds for the light."""
        return Saved(self.state, self._strip.effect_age(self.key))

    def check_is_running(self) -> None:
        """Refuse a call if the strip has stopped, or the light has been deleted."""
        self.owner.check_is_open()
        if self.is_deleted:
            raise refusal("light_deleted")

    def check_is_enabled(self) -> None:
        """Refuse to show anything on a light that nobody could turn off again."""
        if self.is_disabled:
            raise refusal("light_disabled", entity_id=self.entity_id)

    def draft(self, call: Call) -> Draft:
        """Return a draft for a call, which starts from the present state."""
        return Draft(self.state, self._named_after(call))

    def commit(self, call: Call, draft: Draft, transition: float | None = None) -> None:
        """Fade to a draft's state, over `transition` or else the strip's default."""
        state = self._accept(call, draft)
        if state.on or POWER in draft.parts:
            self._strip.command(self.key, state, transition, draft.aspects)
        else:
            # A fade to off goes on.
            self._strip.adjust(self.key, state)

    def commit_settings(self, call: Call, draft: Draft) -> None:
        """Take a draft's settings, without cutting a fade short."""
        self._strip.adjust(self.key, self._accept(call, draft))

    def turn_off(self, call: Call, transition: float | None = None) -> None:
        """Commit a turn-off."""
        draft = self.draft(call)
        draft.turn_off()
        self.commit(call, draft, transition)

    def darken(self, call: Call, transition: float | None = None) -> None:
        """Commit a turn-off, and end all else that the light shows."""
        self.turn_off(call, transition)

    @abstractmethod
    def restore(self, saved: Saved | None) -> None:
        """Take the state from the file, or the default. `refit` has to follow."""

    @abstractmethod
    def refit(self, on_start: OnStart) -> None:
        """Fit the state to the strip's config, before the engine is given both."""

    @callback
    def async_delete(self) -> None:
        """Refuse all further calls, since the light's subentry is gone."""
        self.is_deleted = True

    @callback
    def async_add_listener(
        self, listener: Callable[[Context | None], object]
    ) -> CALLBACK_TYPE:
        """Call a listener after each change, and return a function that stops that."""
        self._listeners.append(listener)
        return lambda: self._listeners.remove(listener)

    @callback
    def async_update_listeners(self, context: Context | None = None) -> None:
        """Tell the light's entities of a change, and of the context that caused it."""
        for listener in list(self._listeners):
            listener(context)

    def _named_after(self, call: Call) -> set[str]:
        """Return the parts that later calls than this one have named."""
        return {part for part, last in self._last_named.items() if last > call.number}

    def _accept(self, call: Call, draft: Draft) -> LightState:
        """Make a draft's state the present one, and return it."""
        self._set_state(draft.finish())
        self._last_named |= dict.fromkeys(draft.parts, call.number)
        self.owner.async_show_soon()
        return self.state

    def _set_state(self, state: LightState) -> None:
        if state != self.state:
            self.owner.states.async_save_soon()
        self.state = state
