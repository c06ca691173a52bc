"""Imports point one way: each part may use only those listed before it."""

import ast
from importlib.util import resolve_name

import pytest

from .helpers.translations import SOURCE

ORDER = [
    "engine.clock",
    "engine.color",
    "engine.render_settings",
    "engine.pixels",
    "engine.sound",
    "engine.effects",
    "engine.model",
    "engine.animation",
    "engine.render",
    "engine.wire",
    "engine.bell",
    "engine.player",
    "engine.meter",
    "engine.host",
    "engine.layout",
    "engine.strip",
    "const",
    "util",
    "config",
    "parsing",
    "images",
    "storage",
    "following",
    "lights",
    "runtime.mdns",
    "runtime.shared_host",
    "runtime.bus_search",
    "runtime.repairs",
    "runtime.monitor",
    "runtime.energy",
    "runtime.power",
    "coordinator",
    "runtime",
]
# These use the parts above, and not one another.
ADAPTERS = ["actions", "api", "entity", "flows", "voice"]


def rank(module):
    """Return a module's place. Those that Home Assistant loads come last."""
    found = [at for at, part in enumerate(ORDER) if f"{module}.".startswith(f"{part}.")]
    assert found or not module.startswith("engine"), f"{module} has no place"
    return found[0] if found else len(ORDER)


@pytest.mark.parametrize(
    "path",
    sorted(set(SOURCE.rglob("*.py")) - {SOURCE / "engine" / "__init__.py"}),
    ids=lambda path: str(path.relative_to(SOURCE)),
)
def test_imports_point_one_way(path):
    parts = path.relative_to(SOURCE).with_suffix("").parts
    package = ".".join(("root", *parts[:-1]))
    imported = {
        resolve_name(
            "." * node.level + ".".join(filter(None, (node.module, alias.name))),
            package,
        )
        for node in ast.walk(ast.parse(path.read_text()))
        if isinstance(node, ast.ImportFrom) and node.level
        for alias in node.names
    }
    names, own = [name.removeprefix("root.") for name in imported], ".".join(parts)
    assert [name for name in names if rank(name) > rank(own)] == []
    if parts[0] in ADAPTERS:
        others = set(ADAPTERS) - {parts[0]}
        assert [name for name in names if name.split(".")[0] in others] == []
