"""Expands hassil templates, on each supported release of hassil."""

from collections.abc import Iterable, Mapping
from typing import Any

from hassil.parse_expression import parse_sentence
from hassil.sample import sample_expression


def template_texts(template: str, rules: Mapping[str, str]) -> Iterable[str]:
    """Return every text that a hassil template matches, given its language's rules."""
    sentence: Any = parse_sentence(template)
    # Parsing all of a language's rules would be slow, and most templates have none.
    parsed = {name: parse_sentence(rules[name]) for name in rules if "<" in template}
    # Before hassil 3, a sentence was its own expression.
    expression = getattr(sentence, "expression", sentence)
    return sample_expression(expression, expansion_rules=parsed)
