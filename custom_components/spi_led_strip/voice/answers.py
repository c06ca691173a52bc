"""The intent's spoken responses, in the language of the request."""

from homeassistant.components.conversation.agent_manager import async_get_agent
from homeassistant.components.conversation.default_agent import DefaultAgent
from homeassistant.const import ATTR_ENTITY_ID
from homeassistant.exceptions import HomeAssistantError
from homeassistant.helpers import intent
from homeassistant.helpers.translation import async_get_translations

from ..const import ASSIST, DOMAIN
from .language import async_get_language


async def async_answer(asked: intent.Intent, key: str) -> str | None:
    """Return one of a language's answers, unless the user has written their own."""
    if await _async_has_own_response(asked):
        return None
    language = await async_get_language(asked.hass, asked.language)
    return language.answers[key]


async def async_reason(asked: intent.Intent, error: HomeAssistantError) -> str:
    """Return an error's message, with names as the interface shows them.

    The error itself only ever speaks English, and names things by their ids.
    """
    hass = asked.hass
    language = await async_get_language(hass, asked.language)
    texts = await async_get_translations(hass, language.code, "exceptions", [DOMAIN])
    key = f"component.{error.translation_domain}.exceptions.{error.translation_key}"
    if not (text := texts.get(f"{key}.message")):
        return str(error)
    labels = await async_get_translations(hass, language.code, "selector", [DOMAIN])
    kind = "palette" if error.translation_key == "unknown_palette" else "effect"
    prefix = f"component.{DOMAIN}.selector.{kind}.options."
    facts = dict(error.translation_placeholders or {})
    for name in facts.keys() & {"effect", "known"}:
        ids = facts[name].split(", ")
        facts[name] = ", ".join(labels.get(prefix + each, each) for each in ids)
    if light := hass.states.get(facts.get(ATTR_ENTITY_ID, "")):
        facts[ATTR_ENTITY_ID] = light.name
    return text.format_map(facts)


async def _async_has_own_response(asked: intent.Intent) -> bool:
    # Assist uses the response of a custom sentence only if the intent says nothing.
    agent = async_get_agent(asked.hass) if asked.platform == ASSIST else None
    if not isinstance(agent, DefaultAgent):
        return False
    loaded = await agent.async_get_or_load_intents(asked.language)
    return bool(loaded and loaded.intent_responses.get(asked.intent_type))
