"""Keeps one sentence trigger for each language that the home speaks."""

import asyncio
from collections.abc import Mapping
from functools import partial
from typing import Any, Final

from homeassistant.components.light import ATTR_EFFECT
from homeassistant.const import (
    ATTR_NAME,
    EVENT_CORE_CONFIG_UPDATE,
    EVENT_HOMEASSISTANT_STOP,
)
from homeassistant.core import CALLBACK_TYPE, Context, HomeAssistant, callback
from homeassistant.helpers import device_registry as dr, entity_registry as er, intent
from homeassistant.helpers.debounce import Debouncer
from homeassistant.helpers.script import ScriptRunResult
from homeassistant.helpers.trigger import async_initialize_triggers
from homeassistant.setup import async_when_setup

from ..const import ASSIST, ATTR_AREA, DOMAIN, INTENT_SET_EFFECT, LOGGER
from .grammar import Grammar
from .language import Language, async_get_language
from .vocabulary import async_follow_vocabulary, async_get_vocabulary
from .wording import Vocabulary

# Its data is read by this name. As a dependency, it would bring its audio libraries.
_PIPELINES: Final = "assist_pipeline"
# Setting a strip up changes many states in a row.
_GATHER_SECONDS: Final = 0.3


@callback
def async_setup_sentences(hass: HomeAssistant) -> None:
    """Register the triggers, and update them when languages or names change."""
    attached: dict[tuple[Language, Vocabulary], CALLBACK_TYPE | None] = {}
    changed = asyncio.Event()

    async def async_update() -> None:
        # The debouncer drops a call that comes while this runs.
        while changed.is_set():
            changed.clear()
            wanted = await _async_wanted(hass)
            for each in wanted - attached.keys():
                grammar = await hass.async_add_executor_job(Grammar, *each)
                attached[each] = await _async_attach(hass, grammar)
            for each in attached.keys() - wanted:
                if detach := attached.pop(each):
                    detach()

    debouncer = Debouncer(
        hass, LOGGER, cooldown=_GATHER_SECONDS, immediate=False, function=async_update
    )

    @callback
    def async_schedule(*_: object) -> None:
        changed.set()
        debouncer.async_schedule_call()

    async def async_pipelines_changed(*_: object) -> None:
        async_schedule()

    async def async_follow_pipelines(*_: object) -> None:
        store = hass.data[_PIPELINES].pipeline_store
        store.async_add_change_set_listener(async_pipelines_changed)
        async_schedule()

    @callback
    def async_stop(_: object) -> None:
        debouncer.async_shutdown()

    async_follow_vocabulary(hass, async_schedule)
    async_when_setup(hass, _PIPELINES, async_follow_pipelines)
    hass.bus.async_listen(EVENT_CORE_CONFIG_UPDATE, async_schedule)
    hass.bus.async_listen_once(EVENT_HOMEASSISTANT_STOP, async_stop)
    async_schedule()


async def _async_wanted(hass: HomeAssistant) -> set[tuple[Language, Vocabulary]]:
    tags = {hass.config.language}
    if pipelines := hass.data.get(_PIPELINES):
        tags |= {each.language for each in pipelines.pipeline_store.async_items()}
    languages = {await async_get_language(hass, tag) for tag in tags}
    return {(each, await async_get_vocabulary(hass, each)) for each in languages}


async def _async_attach(hass: HomeAssistant, grammar: Grammar) -> CALLBACK_TYPE | None:
    if not (sentences := grammar.sentences):
        return None
    return await async_initialize_triggers(
        hass,
        [{"platform": ASSIST, "command": sentences}],
        partial(_async_answer, hass, grammar),
        DOMAIN,
        f"{DOMAIN} sentences",
        LOGGER.log,
    )


async def _async_answer(
    hass: HomeAssistant,
    grammar: Grammar,
    variables: Mapping[str, Any],
    _: Context | None = None,
) -> ScriptRunResult:
    """Pass a matched sentence to the intent, which checks entity exposure again."""
    heard, language = variables["trigger"], grammar.language
    request = await hass.async_add_executor_job(grammar.read, heard["sentence"])
    if request is None:
        answer = language.answers["unclear"].format(name=heard["sentence"])
        return ScriptRunResult(answer, None, {})
    target, effect = request
    slots = {
        ATTR_NAME: target.name,
        ATTR_AREA: target.area,
        ATTR_EFFECT: effect,
        "preferred_area_id": _area_of_speaker(hass, heard),
    }
    try:
        response = await intent.async_handle(
            hass,
            DOMAIN,
            INTENT_SET_EFFECT,
            {slot: {"value": value} for slot, value in slots.items() if value},
            context=Context(**heard["user_input"]["context"]),
            language=language.code,
            assistant=ASSIST,
        )
    except intent.MatchFailedError:
        answer = language.answers["unclear"].format(name=target.name or target.area)
    except intent.IntentError as err:
        answer = language.answers["failed"].format(reason=err)
    else:
        answer = response.speech["plain"]["speech"]
    return ScriptRunResult(answer, None, {})


def _area_of_speaker(hass: HomeAssistant, heard: Mapping[str, Any]) -> str | None:
    """Return the area of the satellite that heard a sentence, or else its device's."""
    satellite = er.async_get(hass).async_get(heard.get("satellite_id") or "")
    if satellite and satellite.area_id:
        return satellite.area_id
    device_id = heard["device_id"] or (satellite and satellite.device_id)
    device = dr.async_get(hass).async_get(device_id or "")
    return device.area_id if device else None
