"""Fills a language's templates with a home's names, and reads sentences with them."""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from itertools import product
import re
from typing import Final, NamedTuple

from hassil.intents import Intents, TextSlotList
from hassil.recognize import recognize
from hassil.util import remove_punctuation

from homeassistant.const import ATTR_NAME
from homeassistant.util.color import COLORS

from ..compat import template_texts
from ..const import ATTR_AREA
from ..engine.looks.effects import NO_EFFECT
from .language import Language

_WORD: Final = re.compile(r"[^\W_]+(?:['.][^\W_]+)*")
# Template syntax other than round brackets, and what hassil takes for a space.
_UNMATCHABLE: Final = re.compile(r"[\\\[\]{}<>|;@_-]")
# Such as "50", "50 percent" or "2700k", which are a brightness or a temperature.
_AMOUNT: Final = re.compile(r"\d+ ?[^\W\d]*")


class Target(NamedTuple):
    """A slot of the intent, and its value."""

    slot: str
    name: str


class Request(NamedTuple):
    """What a sentence asks for."""

    target: Target
    effect: str


@dataclass(frozen=True)
class Vocabulary:
    """The names that a home gives to things."""

    lights: frozenset[str]
    other_lights: frozenset[str]
    areas: frozenset[str]
    # Each effect or picture, with a name that it is shown by.
    effects: frozenset[tuple[str, str]]


class Grammar:
    """The sentences of one language in one home."""

    def __init__(self, language: Language, vocabulary: Vocabulary) -> None:
        """Work out what can be said. This blocks."""
        self.language = language
        targets = _target_phrases(language, vocabulary)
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


def phrase(language: Language, name: str) -> str:
    """Return a name's words alone, so that none of it reads as template syntax."""
    words = _words(name)
    for article in _articles(language):
        if words.startswith(article):
            return words.removeprefix(article)
    return words


def effect_phrases(
    language: Language, effects: Iterable[tuple[str, str]]
) -> dict[str, str]:
    """Return effects by how they are said, leaving out what Assist would act on."""
    phrases: dict[str, str] = {}
    for effect, name in sorted(effects):
        if not (words := phrase(language, name).split()):
            continue
        respelled = (language.spellings.get(word, word) for word in words)
        spoken = (" ".join(words), " ".join(respelled))
        if not any(_is_assists(language, each) for each in spoken):
            phrases |= dict.fromkeys((*spoken, *_with_signs(name)), effect)
    return phrases


def any_of(choices: Iterable[str]) -> str:
    """Return the template that matches any one of some others."""
    return f"({'|'.join(choices)})"


def _words(text: str) -> str:
    # hassil takes a hyphen in what was said for a space.
    return " ".join(_WORD.findall(text.lower().replace("\u2019", "'")))


def _with_signs(name: str) -> list[str]:
    """Return a name as it is typed, if it has more than words, as `Desk (left)` has."""
    typed = remove_punctuation(_UNMATCHABLE.sub(" ", name.replace("\u2019", "'")))
    typed = " ".join(typed.split())
    return [] if typed.lower() == _words(name) else [re.sub("[()]", r"\\\g<0>", typed)]


def _any_apostrophe(template: str) -> str:
    # Only newer releases of hassil take the curly one for the straight one.
    return template.replace("'", "('|\u2019)")


def _is_assists(language: Language, spoken: str) -> bool:
    """Return whether Assist itself sets lights to some words, as it does to `red`."""
    joined = spoken.replace(" ", "")
    is_named = joined in language.light_settings or joined in COLORS
    return is_named or bool(_AMOUNT.fullmatch(spoken))


def _articles(language: Language) -> Iterator[str]:
    """Yield each article with what joins it to the next word."""
    for article in language.articles:
        yield article if article.endswith("'") else f"{article} "


def _target_phrases(language: Language, vocabulary: Vocabulary) -> dict[str, Target]:
    """Return the targets by template. Of two that sound alike, the earlier wins."""
    # "The desk light" is not our "Desk" if that is what another light is called.
    taken = {phrase(language, name) for name in vocabulary.other_lights}
    taken -= {phrase(language, name) for name in vocabulary.lights}
    phrases: dict[str, Target] = {}
    for slot, names, forms in (
        (ATTR_NAME, vocabulary.lights, ["{name}"]),
        (ATTR_AREA, vocabulary.areas, ["{name}", *language.areas]),
        (ATTR_NAME, vocabulary.lights, language.lights),
    ):
        for name in sorted(names):
            words = phrase(language, name)
            ways = [words, *_with_signs(name)] if words else []
            for said, form in product(ways, forms):
                for spoken in _without(form.format(name=said), taken):
                    phrases.setdefault(spoken, Target(slot, name))
    return phrases


def _without(template: str, taken: set[str]) -> list[str]:
    """Return templates that match all that one does, except for some texts."""
    texts = {_words(text) for text in template_texts(template, {})}
    # Spelled out, a template is slower to match, so that is done only where needed.
    return [template] if texts.isdisjoint(taken) else sorted(texts - taken)


def _with_small_words(language: Language, template: str) -> str:
    """Return a template that also takes articles and polite words."""
    article = f"[{'|'.join(_articles(language))}]"
    # Triggers know nothing of the words that Assist skips in its own sentences.
    polite = "|".join(dict.fromkeys(map(_words, language.polite_words)))
    polite = f"[{polite}]" if polite else ""
    sentence = template.format(
        target=f"{polite} {article}{{target}} {polite}", effect=f"{article}{{effect}}"
    )
    return _any_apostrophe(f"{polite} {polite} {sentence} {polite}")
