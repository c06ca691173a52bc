"""Collects the names of exposed lights, areas and effects, and tracks their changes."""

from collections.abc import Callable, Iterable, Mapping
from typing import Any, Final

from homeassistant.components.homeassistant.exposed_entities import (
    async_listen_entity_updates,
    async_should_expose,
)
from homeassistant.components.light import ATTR_EFFECT_LIST
from homeassistant.const import (
    ATTR_ENTITY_ID,
    ATTR_FRIENDLY_NAME,
    EVENT_STATE_CHANGED,
    Platform,
)
from homeassistant.core import EventStateChangedData, HomeAssistant, State, callback
from homeassistant.helpers import (
    area_registry as ar,
    device_registry as dr,
    entity_registry as er,
    intent,
)
from homeassistant.helpers.translation import async_get_translations

from ..const import ASSIST, DOMAIN
from ..engine.effects import NO_EFFECT
from ..lights.targets import assistant_targets
from ..util.compat import spoken_names
from .language import ENGLISH, Language
from .wording import Vocabulary

_LIGHT_PREFIX: Final = f"{Platform.LIGHT}."
_EFFECT_PREFIX: Final = (
    f"component.{DOMAIN}.entity.light.segment.state_attributes.effect.state."
)


async def async_get_vocabulary(hass: HomeAssistant, language: Language) -> Vocabulary:
    """Return the names of the exposed segments, their groups, areas and effects."""
    texts = await async_get_translations(hass, language.code, "entity", [DOMAIN])
    targets = assistant_targets(hass, ASSIST)
    exposed = [
        state
        for state in hass.states.async_all(Platform.LIGHT)
        if async_should_expose(hass, ASSIST, state.entity_id)
    ]
    ours = [state for state in exposed if state.entity_id in targets]
    others = [state for state in exposed if state.entity_id not in targets]
    offered = {
        effect
        for segments in targets.values()
        for segment in segments
        for effect in segment.attributes.get(ATTR_EFFECT_LIST) or ()
    } - {NO_EFFECT}
    effects = {(each, texts.get(_EFFECT_PREFIX + each, each)) for each in offered}
    if language.code == ENGLISH:
        # An effect's own name is English too, and is what automations call it.
        effects |= {(each, each) for each in offered}
    by_area = _lights_by_area(hass, ours) if ours else {}
    return Vocabulary(
        lights=_names(hass, ours),
        other_lights=_names(hass, others),
        areas=frozenset(by_area),
        lights_in_areas=frozenset(
            (name, area)
            for area, states in by_area.items()
            for name in _names(hass, states)
        ),
        effects=frozenset(effects),
    )


@callback
def async_follow_vocabulary(hass: HomeAssistant, changed: Callable[..., None]) -> None:
    """Call back whenever the vocabulary may have changed, while Home Assistant runs."""
    async_listen_entity_updates(hass, ASSIST, changed)
    hass.bus.async_listen(EVENT_STATE_CHANGED, changed, _changes_a_name)
    hass.bus.async_listen(er.EVENT_ENTITY_REGISTRY_UPDATED, changed, _is_a_light)
    hass.bus.async_listen(dr.EVENT_DEVICE_REGISTRY_UPDATED, changed, _moves_a_device)
    hass.bus.async_listen(ar.EVENT_AREA_REGISTRY_UPDATED, changed)


def _names(hass: HomeAssistant, states: Iterable[State]) -> frozenset[str]:
    return frozenset(name for state in states for name in spoken_names(hass, state))


def _lights_by_area(hass: HomeAssistant, states: list[State]) -> dict[str, list[State]]:
    """Return some lights by each name and alias of the areas that they are in."""
    by_area: dict[str, list[State]] = {}
    for area in ar.async_get(hass).async_list_areas():
        constraints = intent.MatchTargetsConstraints(area_name=area.name)
        if (
            found := intent.async_match_targets(hass, constraints, states=states)
        ).is_match:
            by_area |= dict.fromkeys((area.name, *area.aliases), found.states)
    return by_area


@callback
def _is_a_light(data: Mapping[str, Any]) -> bool:
    return bool(data[ATTR_ENTITY_ID].startswith(_LIGHT_PREFIX))


@callback
def _moves_a_device(data: Mapping[str, Any]) -> bool:
    return "area_id" in data.get("changes", ())


@callback
def _changes_a_name(data: EventStateChangedData) -> bool:
    old, new = data["old_state"], data["new_state"]
    return _is_a_light(data) and (
        old is None
        or new is None
        or any(
            old.attributes.get(name) != new.attributes.get(name)
            for name in (ATTR_FRIENDLY_NAME, ATTR_EFFECT_LIST, ATTR_ENTITY_ID)
        )
    )
