"""Keeps the lists of effects and palettes. Run it through `script/generate`."""

from collections.abc import Iterable
import json
from pathlib import Path
import re
import textwrap

from custom_components.spi_led_strip.engine.color.palettes import PALETTE_NAMES
from custom_components.spi_led_strip.engine.effects import EFFECT_NAMES, EFFECTS
from custom_components.spi_led_strip.engine.effects.grid import Axis
from custom_components.spi_led_strip.engine.effects.registry import Needs

ROOT = Path(__file__).parent.parent
SOURCE = ROOT / "custom_components" / "spi_led_strip"
OWN_LABELS = {"clock_12h": "12-hour clock", "vu_meter": "VU meter"}


def between(text: str, name: str, lines: Iterable[str]) -> str:
    """Return the text with new lines between a list's two marks."""
    marks = rf"^( *)(\S+ Generated: {name}\b[^\n]*\n).*?(^ *\S+ End of {name})"
    found = re.search(marks, text, re.MULTILINE | re.DOTALL)
    assert found, f"the marks of {name} are missing"
    block = textwrap.indent("".join(f"{line}\n" for line in lines), found[1])
    return text[: found.end(2)] + block + text[found.start(3) :]


def labels(names: Iterable[str]) -> dict[str, str]:
    """Return each name as the interface shows it."""
    plain = {name: name.replace("_", " ").capitalize() for name in names}
    return {name: OWN_LABELS.get(name, label) for name, label in plain.items()}


def translations(text: str) -> str:
    """Name every choice in the actions' forms and on the entities."""
    tree = json.loads(text)
    selectors, entities = tree["selector"], tree["entity"]
    effect = entities["light"]["segment"]["state_attributes"]["effect"]
    effect["state"] = selectors["effect"]["options"] = labels(EFFECT_NAMES)
    palette = entities["select"]["palette"]
    palette["state"] = selectors["palette"]["options"] = labels(PALETTE_NAMES)
    return json.dumps(tree, indent=2, ensure_ascii=False) + "\n"


def actions(text: str) -> str:
    """List the palettes that `set_effect` offers."""
    return between(text, "palettes", (f'- "{name}"' for name in PALETTE_NAMES))


def manual(text: str) -> str:
    """Describe each effect in the words of its docstring."""
    rows = [
        "| Effect | What it does | Intensity is | Own colors | On a panel |",
        "|---" * 5 + "|",
    ]
    for name in EFFECT_NAMES[1:]:
        effect = EFFECTS[name]
        summary = str(effect.draw.__doc__).splitlines()[0].rstrip(".")
        does, _, intensity = summary.partition(". Intensity is ")
        setting = intensity.capitalize() or "Unused"
        own = "The light's" if effect.tinted else "Its own"
        colors = f"`{effect.palette}`" if effect.palette else own
        panel = "Runs across" if effect.axis is Axis.REPEATED else "2D"
        panel = panel if effect.needs is Needs.ANYTHING else "Panels only"
        does += ". Needs a [sound input](music.md)" * effect.hears
        rows.append(f"| `{name}` | {does} | {setting} | {colors} | {panel} |")
    names = ", ".join(f"`{name}`" for name in PALETTE_NAMES)
    text = between(text, "palettes", textwrap.wrap(f"The palettes are {names}.", 100))
    return between(text, "effects", ["", *rows, ""])


FILES = {
    SOURCE / "translations" / "en.json": translations,
    SOURCE / "services.yaml": actions,
    ROOT / "docs" / "effects.md": manual,
}

if __name__ == "__main__":
    for path, rewrite in FILES.items():
        path.write_text(rewrite(path.read_text("utf-8")), "utf-8")
        print(f"Wrote {path.relative_to(ROOT)}")
