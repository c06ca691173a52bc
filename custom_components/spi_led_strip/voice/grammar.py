"""Builds one language's hassil templates, and parses sentences with them."""

from collections.abc import Iterable
import re
from typing import Final, NamedTuple

from hassil.intents import Intents, SlotList, TextSlotList
from hassil.recognize import recognize

from ..engine.effects import NO_EFFECT
from .language import Language
from .wording import (
    Target,
    Vocabulary,
    effect_phrases,
    joined_articles,
    plain_words,
    target_phrases,
)

_STOP: Final = "stop"


class Request(NamedTuple):
    """The target and the effect that a sentence names."""

    target: Target
    effect: str


class Grammar:
    """The sentences of one language in one home."""

    def __init__(self, language: Language, vocabulary: Vocabulary) -> None:
        """Build hassil templates from the names of lights and effects. This blocks."""
        self.language = language
        targets = target_phrases(language, vocabulary)
        effects = effect_phrases(language, vocabulary.effects)
        self._targets = {_any_apostrophe(k): v for k, v in targets.items()}
        self._lights = {k: v for k, v in self._targets.items() if v.name}
        self._effects = {_any_apostrophe(k): v for k, v in effects.items()}
        # Every light has effects, unless it is unavailable.
        can_speak = self._lights and self._effects
        templates = {_STOP: language.stop, "start": language.start} if can_speak else {}
        self._templates = {
            kind: [_with_small_words(language, each) for each in sentences]
            for kind, sentences in templates.items()
        }

    @property
    def sentences(self) -> list[str]:
        """Return the templates with every name spelled out, for a sentence trigger.

        A trigger's slots are wildcards, which would take Assist's own sentences.
        """
        target, light = any_of(self._targets), any_of(self._lights)
        effect = any_of(self._effects)
        return [
            template.format(target=target, light=light, effect=effect)
            for templates in self._templates.values()
            for template in templates
        ]

    def read(self, sentence: str) -> Request | None:
        """Parse a sentence that the trigger matched into a request. This blocks."""
        data = {
            kind: {"data": [{"sentences": templates}]}
            for kind, templates in self._templates.items()
        }
        intents = Intents.from_dict({"language": self.language.code, "intents": data})
        lists: dict[str, SlotList] = {
            "target": TextSlotList.from_tuples(self._targets.items()),
            "light": TextSlotList.from_tuples(self._lights.items()),
            "effect": TextSlotList.from_tuples(self._effects.items()),
        }
        # A trigger passes over some signs in a name that a list of names does not.
        words = plain_words(sentence)
        result = recognize(sentence, intents, lists) or recognize(words, intents, lists)
        if result is None:
            return None
        light = result.entities.get("light")
        named = light or result.entities["target"]
        target: Target = named.value
        if not light and target.namesake and self._follows_inside(words, named.text):
            target = Target(area=target.namesake)
        stops = result.intent.name == _STOP
        return Request(target, NO_EFFECT if stops else result.entities["effect"].value)

    def _follows_inside(self, words: str, name: str) -> bool:
        """Return whether a name comes after a word such as "in" in a sentence."""
        inside, articles = map(
            any_of, (self.language.inside, joined_articles(self.language))
        )
        return bool(
            re.search(rf"\b{inside} {articles}?{re.escape(plain_words(name))}", words)
        )


def any_of(choices: Iterable[str]) -> str:
    """Return the template that matches any one of some others."""
    return f"({'|'.join(choices)})"


def _any_apostrophe(template: str) -> str:
    # Only newer releases of hassil take the curly one for the straight one.
    return template.replace("'", "('|\u2019)")


def _with_small_words(language: Language, template: str) -> str:
    """Return a template that also accepts articles and polite words."""
    article = f"[{'|'.join(joined_articles(language))}]"
    # Triggers know nothing of the words that Assist skips in its own sentences.
    polite = "|".join(dict.fromkeys(map(plain_words, language.polite_words)))
    polite = f"[{polite}]" if polite else ""
    sentence = template.format(
        target=f"{polite} {article}{{target}} {polite}",
        light=f"{polite} {article}{{light}} {polite}",
        effect=f"{article}{{effect}}",
    )
    return _any_apostrophe(f"{polite} {polite} {sentence} {polite}")
