"""Names as they are spoken, and the sentences that they go into."""

from collections.abc import Iterable, Mapping
import re
from typing import Final

from homeassistant.util.color import COLORS

_BRITISH: Final = {"color": "colour", "theater": "theatre"}


def phrase(name: str) -> str:
    """Return a name's words alone, so that nothing in it reads as sentence syntax."""
    words = re.findall(r"[^\W_]+(?:['.-][^\W_]+)*", name.lower().replace("\u2019", "'"))
    return " ".join(words).removeprefix("the ")


def effect_phrases(names: Iterable[str]) -> dict[str, str]:
    """Return effects by how they are said. A color's name is left to Assist."""
    phrases = {}
    for name in names:
        words = phrase(name).split()
        if words and "".join(words) not in COLORS:
            phrases[" ".join(words)] = name
            phrases[" ".join(_BRITISH.get(word, word) for word in words)] = name
    return phrases


def start_sentence(lights: Iterable[str], effects: Iterable[str]) -> str:
    """Return the sentence that starts an effect.

    Effects are spelled out. A wildcard would take "set the shelf to red" from Assist.
    """
    return f"(set|change|switch) [the] {_any(lights)} to [the] {_any(effects)} [effect]"


def stop_sentence(lights: Iterable[str]) -> str:
    """Return the sentence that stops one."""
    return f"(stop|end) [the] effect (on|in|of) [the] {_any(lights)}"


def effect_in(sentence: str, effects: Mapping[str, str]) -> str | None:
    """Return the effect that a start sentence ends on."""
    said = phrase(sentence)
    for spoken in sorted(effects, key=len, reverse=True):
        if re.search(rf" to (the )?{re.escape(spoken)}( effect)?$", said):
            return effects[spoken]
    return None


def _any(choices: Iterable[str]) -> str:
    return f"({'|'.join(choices)})"
