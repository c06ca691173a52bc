"""Offers the intent to language models. Older releases offer every intent unasked."""

from homeassistant.components.llm import LLMTools
from homeassistant.core import HomeAssistant, callback
from homeassistant.helpers.llm import LLM_API_ASSIST, LLMContext

from .const import DOMAIN, INTENT_SET_EFFECT
from .intent import SetEffectHandler
from .lights.targets import assistant_targets
from .util.compat import idempotent_tool


@callback
def async_get_tools(
    hass: HomeAssistant, llm_context: LLMContext, api_id: str
) -> LLMTools | None:
    """Return the tool, if the assistant may reach any segment."""
    assistant = llm_context.assistant
    if api_id != LLM_API_ASSIST or not assistant:
        return None
    if not assistant_targets(hass, assistant):
        return None
    tool = idempotent_tool(
        f"{DOMAIN}__{INTENT_SET_EFFECT}", SetEffectHandler(), "Set LED strip effect"
    )
    return LLMTools(tools=[tool])
