"""Keeps sentence triggers in line with the segments that are exposed to Assist."""

from collections.abc import Mapping
from functools import partial
from typing import Any, Final, NamedTuple

from homeassistant.components.homeassistant.exposed_entities import (
    async_listen_entity_updates,
    async_should_expose,
)
from homeassistant.components.light import ATTR_EFFECT, ATTR_EFFECT_LIST
from homeassistant.const import (
    ATTR_ENTITY_ID,
    ATTR_FRIENDLY_NAME,
    ATTR_NAME,
    EVENT_HOMEASSISTANT_STOP,
    EVENT_STATE_CHANGED,
    Platform,
)
from homeassistant.core import (
    CALLBACK_TYPE,
    Context,
    EventStateChangedData,
    HomeAssistant,
    callback,
)
from homeassistant.helpers import device_registry as dr, entity_registry as er, intent
from homeassistant.helpers.debounce import Debouncer
from homeassistant.helpers.script import ScriptRunResult
from homeassistant.helpers.trigger import async_initialize_triggers

from ..actions.targets import segment_states
from ..compat import spoken_names
from ..const import DOMAIN, INTENT_SET_EFFECT, LOGGER
from ..engine.looks.effects import NO_EFFECT
from .phrases import effect_in, effect_phrases, phrase, start_sentence, stop_sentence

ASSIST: Final = "conversation"
_SUFFIXES: Final = ("light", "lights", "strip")
_LIGHT_PREFIX: Final = f"{Platform.LIGHT}."
# Setting a strip up changes many states in a row.
_GATHER_SECONDS: Final = 0.3


class _Listening(NamedTuple):
    """What is understood for one name."""

    name: str
    phrases: tuple[str, ...]
    effects: tuple[str, ...]


async def async_setup_sentences(hass: HomeAssistant, _: str) -> None:
    """Start following the lights' names, aliases, effects and exposure."""
    attached: dict[_Listening, CALLBACK_TYPE | None] = {}

    async def async_update() -> None:
        # Whatever changes while a trigger is being attached is caught up with.
        while (wanted := _wanted(hass)) != attached.keys():
            for listening in attached.keys() - wanted:
                if detach := attached.pop(listening):
                    detach()
            for listening in wanted - attached.keys():
                attached[listening] = await _async_attach(hass, listening)

    debouncer = Debouncer(
        hass, LOGGER, cooldown=_GATHER_SECONDS, immediate=False, function=async_update
    )

    @callback
    def async_schedule(*_: object) -> None:
        debouncer.async_schedule_call()

    @callback
    def async_stop(_: object) -> None:
        debouncer.async_shutdown()

    async_listen_entity_updates(hass, ASSIST, async_schedule)
    hass.bus.async_listen(EVENT_STATE_CHANGED, async_schedule, _changes_a_phrase)
    hass.bus.async_listen(er.EVENT_ENTITY_REGISTRY_UPDATED, async_schedule, _is_a_light)
    hass.bus.async_listen_once(EVENT_HOMEASSISTANT_STOP, async_stop)
    await async_update()


@callback
def _is_a_light(data: Mapping[str, Any]) -> bool:
    return bool(data[ATTR_ENTITY_ID].startswith(_LIGHT_PREFIX))


@callback
def _changes_a_phrase(data: EventStateChangedData) -> bool:
    old, new = data["old_state"], data["new_state"]
    return _is_a_light(data) and (
        old is None
        or new is None
        or any(
            old.attributes.get(name) != new.attributes.get(name)
            for name in (ATTR_FRIENDLY_NAME, ATTR_EFFECT_LIST)
        )
    )


def _wanted(hass: HomeAssistant) -> set[_Listening]:
    if not (ours := segment_states(hass, ASSIST)):
        return set()
    taken = {
        phrase(name)
        for state in hass.states.async_all(Platform.LIGHT)
        if async_should_expose(hass, ASSIST, state.entity_id)
        for name in spoken_names(hass, state)
    }
    wanted = set()
    for state in ours:
        effects = state.attributes.get(ATTR_EFFECT_LIST) or ()
        for name in filter(phrase, spoken_names(hass, state)):
            # "The shelf lights" is ours too, unless that is what another one is called.
            longer = {f"{phrase(name)} {suffix}" for suffix in _SUFFIXES} - taken
            phrases = (phrase(name), *sorted(longer))
            wanted.add(
                _Listening(name, phrases, tuple(e for e in effects if e != NO_EFFECT))
            )
    return wanted


async def _async_attach(
    hass: HomeAssistant, listening: _Listening
) -> CALLBACK_TYPE | None:
    effects = effect_phrases(listening.effects)
    sentences = [stop_sentence(listening.phrases)]
    if effects:
        sentences.append(start_sentence(listening.phrases, effects))
    return await async_initialize_triggers(
        hass,
        [{"platform": ASSIST, "command": sentences}],
        partial(_async_answer, hass, listening.name, effects),
        DOMAIN,
        f"{DOMAIN} sentences",
        LOGGER.log,
    )


async def _async_answer(
    hass: HomeAssistant,
    name: str,
    effects: Mapping[str, str],
    variables: Mapping[str, Any],
    _: Context | None = None,
) -> ScriptRunResult:
    """Hand a sentence to the intent, which checks the exposure afresh."""
    heard = variables["trigger"]
    stops = phrase(heard["sentence"]).startswith(("stop ", "end "))
    effect = NO_EFFECT if stops else effect_in(heard["sentence"], effects)
    slots = {ATTR_NAME: name, ATTR_EFFECT: effect}
    device = dr.async_get(hass).async_get(heard["device_id"] or "")
    if device and device.area_id:
        slots["preferred_area_id"] = device.area_id
    try:
        response = await intent.async_handle(
            hass,
            DOMAIN,
            INTENT_SET_EFFECT,
            {slot: {"value": value} for slot, value in slots.items()},
            context=Context(**heard["user_input"]["context"]),
            assistant=ASSIST,
        )
    except intent.MatchFailedError:
        answer = f"Sorry, I cannot tell which LED strip {name} is"
    except intent.IntentError as err:
        answer = f"Sorry. {err}"
    else:
        answer = response.speech["plain"]["speech"]
    return ScriptRunResult(answer, None, {})
