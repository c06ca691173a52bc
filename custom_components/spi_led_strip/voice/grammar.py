"""Fills a language's templates with a home's names, and reads sentences with them."""

from collections.abc import Iterable
from typing import NamedTuple

from hassil.intents import Intents, TextSlotList
from hassil.recognize import recognize

from ..engine.looks.effects import NO_EFFECT
from .language import Language
from .wording import (
    Target,
    Vocabulary,
    effect_phrases,
    joined_articles,
    plain_words,
    target_phrases,
)


class Request(NamedTuple):
    """What a sentence asks for."""

    target: Target
    effect: str


class Grammar:
    """The sentences of one language in one home."""

    def __init__(self, language: Language, vocabulary: Vocabulary) -> None:
        """Work out what can be said. This blocks."""
        self.language = language
        targets = target_phrases(language, vocabulary)
        effects = effect_phrases(language, vocabulary.effects)
        self._targets = {_any_apostrophe(k): v for k, v in targets.items()}
        self._effects = {_any_apostrophe(k): v for k, v in effects.items()}
        templates = {"stop": language.stop} if self._targets else {}
        if self._targets and self._effects:
            templates["start"] = language.start
        self._templates = {
            kind: [_with_small_words(language, each) for each in sentences]
            for kind, sentences in templates.items()
        }

    @property
    def sentences(self) -> list[str]:
        """Return the templates with every name spelled out, for a sentence trigger.

        A trigger's slots are wildcards, which would take Assist's own sentences.
        """
        target, effect = any_of(self._targets), any_of(self._effects)
        return [
            template.format(target=target, effect=effect)
            for templates in self._templates.values()
            for template in templates
        ]

    def read(self, sentence: str) -> Request:
        """Return what a sentence that the trigger matched asks for. This blocks."""
        intents = {
            kind: {"data": [{"sentences": templates}]}
            for kind, templates in self._templates.items()
        }
        result = recognize(
            sentence,
            Intents.from_dict({"language": self.language.code, "intents": intents}),
            slot_lists={
                "target": TextSlotList.from_tuples(self._targets.items()),
                "effect": TextSlotList.from_tuples(self._effects.items()),
            },
        )
        assert result, "the trigger has the same templates"
        slots = {name: entity.value for name, entity in result.entities.items()}
        return Request(slots["target"], slots.get("effect", NO_EFFECT))


def any_of(choices: Iterable[str]) -> str:
    """Return the template that matches any one of some others."""
    return f"({'|'.join(choices)})"


def _any_apostrophe(template: str) -> str:
    # Only newer releases of hassil take the curly one for the straight one.
    return template.replace("'", "('|\u2019)")


def _with_small_words(language: Language, template: str) -> str:
    """Return a template that also takes articles and polite words."""
    article = f"[{'|'.join(joined_articles(language))}]"
    # Triggers know nothing of the words that Assist skips in its own sentences.
    polite = "|".join(dict.fromkeys(map(plain_words, language.polite_words)))
    polite = f"[{polite}]" if polite else ""
    sentence = template.format(
        target=f"{polite} {article}{{target}} {polite}", effect=f"{article}{{effect}}"
    )
    return _any_apostrophe(f"{polite} {polite} {sentence} {polite}")
