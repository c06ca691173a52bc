"""Cleans text that cannot be encoded."""


def whole_characters(text: str) -> str:
    """Return a text without lone surrogates, such as half of an emoji.

    A template can make one. Home Assistant cannot send a state or an error that has it.
    """
    return text.encode("utf-16", "surrogatepass").decode("utf-16", "ignore")
