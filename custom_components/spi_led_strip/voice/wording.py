"""Turns a home's names into the hassil templates that match them when said."""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from functools import cache
from itertools import product
import re
from typing import Final, NamedTuple

from hassil.util import remove_punctuation

from homeassistant.util.color import COLORS

from .language import Language
from .templates import template_texts

_WORD: Final = re.compile(r"[^\W_]+(?:['.][^\W_]+)*")
_TEMPLATE_SYNTAX: Final = re.compile(r"[\\()\[\]{}<>|;@]")
# Such as "50", "50 percent" or "2700k", which are a brightness or a temperature.
_AMOUNT: Final = re.compile(r"\d+ ?[^\W\d]*")


class Target(NamedTuple):
    """A light, an area, or a light in an area."""

    name: str | None = None
    area: str | None = None
    # The area that is called what the light is, if there is one.
    namesake: str | None = None


@dataclass(frozen=True)
class Vocabulary:
    """The names of a home's lights, areas and effects that sentences may contain."""

    lights: frozenset[str]
    other_lights: frozenset[str]
    areas: frozenset[str]
    # Each name of a light, with each name of the area that it is in.
    lights_in_areas: frozenset[tuple[str, str]]
    # Each effect or picture, with a name that it is shown by.
    effects: frozenset[tuple[str, str]]


def target_phrases(language: Language, vocabulary: Vocabulary) -> dict[str, Target]:
    """Map hassil templates to targets. Of two equal templates, the earlier wins."""
    # "The desk light" is not our "Desk" if that is what another light is called.
    taken = {phrase(language, name) for name in vocabulary.other_lights}
    taken -= {phrase(language, name) for name in vocabulary.lights}
    lights = [Target(name=name) for name in sorted(vocabulary.lights)]
    phrases: dict[str, Target] = {}
    for targets, forms in (
        (lights, ["{name}"]),
        (
            [Target(area=name) for name in sorted(vocabulary.areas)],
            ["{name}", *language.areas],
        ),
        (lights, language.lights),
        (
            [Target(*pair) for pair in sorted(vocabulary.lights_in_areas)],
            language.lights_in_areas,
        ),
    ):
        for target in targets:
            names = _ways(language, target.name or target.area or "")
            areas = (
                _ways(language, target.area) if target.name and target.area else [""]
            )
            for name, area, form in product(names, areas, forms):
                for spoken in _without(form.format(name=name, area=area), taken):
                    first = phrases.setdefault(spoken, target)
                    if not (first.area or target.name):
                        phrases[spoken] = first._replace(namesake=target.area)
    return phrases


def _ways(language: Language, name: str) -> list[str]:
    """Return a name's templates: without punctuation, and as it is typed."""
    words = phrase(language, name)
    return [words, *_with_signs(name)] if words else []


def effect_phrases(
    language: Language, effects: Iterable[tuple[str, str]]
) -> dict[str, str]:
    """Map spoken phrases to effects, without those that Assist handles itself."""
    phrases: dict[str, str] = {}
    for effect, name in sorted(effects):
        if not (words := phrase(language, name).split()):
            continue
        respelled = (language.spellings.get(word, word) for word in words)
        spoken = (" ".join(words), " ".join(respelled))
        if not any(_is_assists(language, each) for each in spoken):
            phrases |= dict.fromkeys((*spoken, *_with_signs(name)), effect)
    return phrases


def phrase(language: Language, name: str) -> str:
    """Return a name without punctuation, so that none of it is template syntax."""
    words = plain_words(name)
    for article in joined_articles(language):
        if words.startswith(article):
            return words.removeprefix(article)
    return words


def plain_words(text: str) -> str:
    """Return a text's words in lower case. hassil too takes a hyphen for a space."""
    return " ".join(_WORD.findall(text.lower().replace("\u2019", "'")))


def joined_articles(language: Language) -> Iterator[str]:
    """Yield each article with its separator, which is a space or nothing."""
    for article in language.articles:
        yield article if article.endswith("'") else f"{article} "


def _with_signs(name: str) -> list[str]:
    """Return a name as a literal template if it has punctuation, like `Desk (left)`."""
    typed = " ".join(remove_punctuation(name.replace("\u2019", "'")).split())
    # Between letters, hassil itself takes these for a space.
    typed = re.sub(r"(?<=\w)[-_](?=\w)", " ", typed)
    if typed.lower() == plain_words(name):
        return []
    return [_TEMPLATE_SYNTAX.sub(r"\\\g<0>", typed)]


def _without(template: str, taken: set[str]) -> list[str]:
    """Return templates that match all that one does, except for some texts."""
    texts = {plain_words(text) for text in template_texts(template, {})}
    # Spelled out, a template is slower to match, so that is done only where needed.
    return [template] if texts.isdisjoint(taken) else sorted(texts - taken)


def _is_assists(language: Language, spoken: str) -> bool:
    """Return whether some words are a color or setting of Assist's, such as `red`."""
    joined = spoken.replace(" ", "")
    is_named = joined in _light_settings(language) or joined in COLORS
    return is_named or bool(_AMOUNT.fullmatch(spoken))


@cache
def _light_settings(language: Language) -> frozenset[str]:
    """Return the words that Assist sets lights to, without their spaces."""
    return frozenset(
        "".join(text.lower().split())
        for template in language.light_settings
        for text in template_texts(template, language.expansion_rules)
    )
