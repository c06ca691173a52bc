"""Damages a stored file."""

from copy import deepcopy
import json
import random

# None of these is good anywhere in any file.
JUNK = ([[]], {"?": []}, -(2**50), -1e20)


def places(tree):
    """Yield each container and key in some JSON."""
    for key, value in tree.items() if isinstance(tree, dict) else enumerate(tree):
        yield tree, key
        if isinstance(value, dict | list):
            yield from places(value)


def damaged_versions(good):
    """Yield a file's bytes, damaged in every part and in many ways."""
    seeded, tree = random.Random(16), json.loads(good)
    yield from (b"", b"{}", b"[]", b"null", bytes(len(good)), good + good, b"[" * 9999)
    yield from (good.decode().encode("utf-16"), seeded.randbytes(300))
    yield from (good[: seeded.randrange(1, len(good) - 1)] for _ in range(4))
    for header in ({"version": 99}, {"version": "2"}, {"version": 0}, {"data": None}):
        yield json.dumps(tree | header).encode()
    for number, _ in enumerate(places(tree["data"])):
        copy = deepcopy(tree)
        container, key = list(places(copy["data"]))[number]
        container[key] = seeded.choice(JUNK)
        yield json.dumps(copy).encode()
