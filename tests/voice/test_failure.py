"""A fault in Assist's libraries costs the sentences, and nothing else."""

import subprocess
import sys

import hassil.util

from homeassistant.setup import async_setup_component

from ..helpers.translations import ROOT


async def test_the_lights_outlive_a_missing_function(
    hass, make_strip, monkeypatch, caplog
):
    assert await async_setup_component(hass, "conversation", {})
    monkeypatch.delattr(hassil.util, "remove_punctuation")
    for module in ("sentences", "grammar", "vocabulary", "wording"):
        name = f"custom_components.spi_led_strip.voice.{module}"
        monkeypatch.delitem(sys.modules, name, raising=False)
    strip = await make_strip()
    assert (await strip.call("set_effect", effect="rainbow")).lit
    assert "Assist cannot set effects" in caplog.text
    assert "remove_punctuation" in caplog.text


def test_the_lights_are_imported_without_hassil():
    code = (
        "import sys; sys.modules['hassil'] = None;"
        "from custom_components.spi_led_strip import config_flow, light"
    )
    done = subprocess.run([sys.executable, "-c", code], cwd=ROOT, check=False)
    assert done.returncode == 0
