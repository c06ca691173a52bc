"""The rules of hassfest and HACS, and the files that have to agree with the code."""

from importlib.metadata import requires
import json
import re
import subprocess
import sys
import tomllib
from zipfile import ZipFile

from packaging.requirements import Requirement
from PIL import Image
import pytest
import yaml

from homeassistant.const import MAJOR_VERSION
from homeassistant.helpers import config_validation as cv, entity_registry as er
from homeassistant.helpers.service import async_get_all_descriptions
from homeassistant.util.yaml import load_yaml_dict

from .helpers.strip import DOMAIN
from .helpers.translations import ENGLISH, FLOWS, ROOT, SOURCE, fields_of
from custom_components import spi_led_strip
from custom_components.spi_led_strip.actions import register
from custom_components.spi_led_strip.config.maps import Top
from custom_components.spi_led_strip.config.options import OnStart, OnStop
from custom_components.spi_led_strip.engine.color.correction import ColorProfile
from custom_components.spi_led_strip.engine.color.curve import Curve
from custom_components.spi_led_strip.engine.color.palettes import PALETTE_NAMES
from custom_components.spi_led_strip.engine.effects import EFFECT_NAMES
from custom_components.spi_led_strip.engine.model.fade_style import FadeStyle
from custom_components.spi_led_strip.engine.pixels.outlines import Outline
from custom_components.spi_led_strip.engine.render_settings import Dimming
from custom_components.spi_led_strip.engine.wire.chips import CHIPS
from custom_components.spi_led_strip.engine.wire.faults import Fault
from script import dimming, generate, whites

MANIFEST = json.loads((SOURCE / "manifest.json").read_bytes())
ICONS = json.loads((SOURCE / "icons.json").read_bytes())
ACTIONS = yaml.safe_load((SOURCE / "services.yaml").read_bytes())


def leaves(tree):
    for key, value in tree.items():
        yield key, value if isinstance(value, str) else None
        if isinstance(value, dict):
            yield from leaves(value)


def test_manifest():
    keys = list(MANIFEST)
    assert keys == ["domain", "name", *sorted(keys[2:])]
    assert {"codeowners", "documentation", "issue_tracker", "iot_class"} <= set(keys)
    assert MANIFEST["domain"] == SOURCE.name
    project = tomllib.loads((ROOT / "pyproject.toml").read_text())["project"]
    assert MANIFEST["version"] == project["version"]
    assert spi_led_strip.CONFIG_SCHEMA({}) == {}


@pytest.mark.skipif(
    MAJOR_VERSION < 2026, reason="2025.4 has numpy itself, and later releases do not"
)
def test_the_manifest_requires_nothing_that_home_assistant_has_itself():
    ours, theirs = (
        {Requirement(each).name.lower() for each in listed}
        for listed in (MANIFEST["requirements"], requires("homeassistant"))
    )
    assert "pillow" in theirs
    assert not ours & theirs


def test_hacs():
    hacs = json.loads((ROOT / "hacs.json").read_bytes())
    assert hacs == {"name": MANIFEST["name"], "homeassistant": "2025.4.0"}
    for name, size in (("icon.png", 256), ("icon@2x.png", 512)):
        with Image.open(SOURCE / "brand" / name) as icon:
            assert icon.size == (size, size)


def test_translations_are_plain_full_text_under_slug_keys():
    for key, text in leaves(ENGLISH):
        assert re.fullmatch(r"[a-z0-9]+([_-][a-z0-9]+)*", key)
        if text is not None:
            assert text == text.strip() != ""
            assert not re.search(r"://|<\w|\[%key|'\{", text), text


@pytest.mark.parametrize("fault", Fault)
def test_every_fault_has_a_text(fault):
    assert ENGLISH["exceptions"][fault]["message"] == FLOWS["config"]["error"][fault]


@pytest.mark.parametrize(
    ("selector", "choices"),
    {
        "chip": CHIPS,
        "color_order": [*CHIPS["sk6812"].color_orders, *CHIPS["ws2814"].color_orders],
        "color_profile": ColorProfile,
        "zone_order": CHIPS["ws2811_white"].color_orders,
        "curve": Curve,
        "device": ["network", "virtual"],
        "dimming": Dimming,
        "effect": EFFECT_NAMES,
        "fade_style": FadeStyle,
        "on_start": OnStart,
        "on_stop": OnStop,
        "outline": Outline,
        "palette": PALETTE_NAMES,
        "top": Top,
    }.items(),
)
def test_every_choice_has_a_name(selector, choices):
    assert set(ENGLISH["selector"][selector]["options"]) == set(choices)


async def test_entities_have_names_and_icons(hass, make_panel, socket_enabled):
    await (await make_panel(5, 5)).add_input()
    entities = er.async_get(hass).entities.values()
    keys = {(each.domain, each.translation_key) for each in entities}
    classed = {
        (e.domain, e.translation_key)
        for e in entities
        if e.original_device_class and e.domain != "light"
    }
    # An input's light is named after its device, and has no effects to name.
    named = keys - {("light", "live_input")}
    for tree, wanted in ((ENGLISH, named), (ICONS, keys - classed)):
        listed = {
            (kind, key) for kind, names in tree["entity"].items() for key in names
        }
        assert listed == wanted
    light, select = ENGLISH["entity"]["light"], ENGLISH["entity"]["select"]
    effects = light["segment"]["state_attributes"]["effect"]["state"]
    assert effects == ENGLISH["selector"]["effect"]["options"]
    assert select["palette"]["state"] == ENGLISH["selector"]["palette"]["options"]


async def test_actions_agree_with_their_descriptions(hass, strip):
    registered = hass.services.async_services_for_domain(DOMAIN)
    described = (await async_get_all_descriptions(hass))[DOMAIN]
    assert set(registered) == set(ICONS["services"]) == set(ENGLISH["services"])
    for name in registered:
        schema = register.ACTIONS[name].fields
        schema = {k: v for k, v in schema.items() if k not in cv.ENTITY_SERVICE_FIELDS}
        fields = fields_of(described[name])
        assert set(map(str, schema)) == set(fields)
        assert list(fields) == list(ENGLISH["services"][name].get("fields", ()))
        for marker, validate in schema.items():
            field = fields_of(ACTIONS[name])[str(marker)]
            assert field.get("required", False) == (type(marker).__name__ == "Required")
            assert not field.get("required") or {"default", "example"} & field.keys()
            limits = field["selector"].get("number", {})
            for value in (field.get("example"), limits.get("min"), limits.get("max")):
                assert value is None or validate(value) is not None
    selectors = {
        k: each["selector"] for k, each in fields_of(described["set_effect"]).items()
    }
    assert selectors["palette"]["select"]["options"] == list(PALETTE_NAMES)
    if MAJOR_VERSION < 2026:
        assert selectors["effect"]["select"]["options"] == list(EFFECT_NAMES)
    else:
        assert selectors["effect"]["state"]["attribute"] == "effect"
    assert all(cv.icon(icon) for _, icon in leaves(ICONS) if icon)


@pytest.mark.parametrize("path", generate.FILES, ids=lambda path: path.name)
def test_generated_lists_are_current(path):
    text = path.read_text()
    assert generate.FILES[path](text) == text, "run script/generate"


def test_the_table_of_dimming_is_current():
    text = dimming.PAGE.read_text()
    assert dimming.with_table(text, dimming.families()) == text, "run script/dimming"


def test_the_table_of_whites_is_current():
    text = whites.PAGE.read_text()
    assert whites.with_table(text) == text, "run script/whites"


def test_the_quality_scale_gives_a_reason_for_every_rule_that_is_not_done():
    rules = yaml.safe_load((SOURCE / "quality_scale.yaml").read_bytes())["rules"]
    for rule in rules.values():
        assert rule == "done" or (
            rule["status"] in ("done", "exempt", "todo") and rule["comment"]
        )


def anchors(page):
    headings = re.findall(r"(?m)^#+ (.+)", page.read_text().lower())
    return [re.sub(r"[^\w -]", "", each).replace(" ", "-") for each in headings]


def test_the_docs_name_everything_and_their_links_work():
    effects, chips = (
        (ROOT / "docs" / page).read_text() for page in ("effects.md", "chips.md")
    )
    assert [n for n in (*EFFECT_NAMES, *PALETTE_NAMES) if f"`{n}`" not in effects] == []
    assert [key for key in CHIPS if f"`{key}`" not in chips] == []
    for page in (ROOT / "README.md", *(ROOT / "docs").glob("*.md")):
        for link in re.findall(r"\]\((?!https?:)([^)]+)", page.read_text()):
            name, _, anchor = link.partition("#")
            assert (target := page.parent / (name or page.name)).exists(), (page, link)
            assert not anchor or anchor in anchors(target), (page, link)


def test_a_pip_install_does_not_hide_other_integrations(tmp_path):
    (tmp_path / "custom_components" / "other").mkdir(parents=True)
    code = (
        f"import sys; sys.path.insert(0, {str(tmp_path)!r}); import custom_components;"
        "del sys.path[0]; import custom_components.other"
    )
    assert (
        subprocess.run([sys.executable, "-c", code], cwd=ROOT, check=False).returncode
        == 0
    )


def test_the_zip_holds_the_integration_at_its_root(tmp_path):
    target = tmp_path / "release.zip"
    subprocess.run([sys.executable, ROOT / "script" / "package", target], check=True)
    files = (path for path in SOURCE.rglob("*") if path.is_file())
    wanted = {str(p.relative_to(SOURCE)) for p in files if "__pycache__" not in p.parts}
    with ZipFile(target) as archive:
        assert set(archive.namelist()) == wanted | {"LICENSE"}


def test_home_assistant_reads_the_actions_without_a_warning(caplog):
    assert load_yaml_dict(SOURCE / "services.yaml") == ACTIONS
    assert not caplog.records
