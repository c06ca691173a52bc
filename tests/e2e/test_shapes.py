"""A tree and a roofline, from the segment's form to the card, in Chromium."""

import asyncio

from playwright.async_api import expect
import pytest

from homeassistant.const import MAJOR_VERSION

from ..helpers.card import TYPE, alone, button, card, expect_state

TREE, ROOF = "light.tree", "light.roof"
GABLE = "index;x;y\r\n0;0;1,5\r\n30;2;0\r\n59;4;1,5\r\n"
# The box round the red dots, in shares of the dark area behind them.
FIND_RED = """canvas => {
  const { data, width, height } = canvas.getContext("2d")
    .getImageData(0, 0, canvas.width, canvas.height);
  const box = (test) => {
    const [xs, ys] = [[], []];
    for (let at = 0; at < width * height; at++) {
      if (!test(...data.subarray(4 * at, 4 * at + 4))) continue;
      xs.push(at % width);
      ys.push(Math.floor(at / width));
    }
    const ends = (all) => [all.reduce((a, b) => Math.min(a, b), Infinity),
      all.reduce((a, b) => Math.max(a, b), 0)];
    return [ends(xs), ends(ys)];
  };
  const area = box((r, g, b, a) => a > 0);
  const dots = box((r, g) => r > 200 && g < 60);
  return dots.flatMap((ends, axis) =>
    ends.map((end) => (end - area[axis][0]) / (area[axis][1] - area[axis][0])));
}"""


async def expect_red(canvas, wanted):
    """Wait until the red dots span a left, a right, a top and a bottom."""
    for _ in range(100):
        seen = await canvas.evaluate(FIND_RED)
        if None not in seen and seen == pytest.approx(wanted, abs=0.09):
            return
        await asyncio.sleep(0.1)
    pytest.fail(f"The red dots span {seen}")


async def test_a_tree_is_drawn_as_a_tree_and_can_be_painted(api, open_page):
    bar = {"effect": "progress", "intensity": 50, "rgb_color": "red", "brightness": 255}
    page = await open_page(await alone(api, {"type": TYPE, "entity": TREE}))
    await api.call("spi_led_strip.set_effect", entity_id=TREE, **bar)
    canvas = card(page, "Garden").locator(".leds")
    await expect(canvas).to_have_count(1)
    await expect_red(canvas, [0, 1, 0.5, 1])

    await button(card(page, "Garden"), "Paint").click()
    await button(card(page, "Garden"), "Red").click()
    width = (await canvas.bounding_box())["width"]
    # There is no LED beside the tip, and one that is only near is taken.
    for right in (100, 8):
        await canvas.click(position={"x": width / 2 + right, "y": 6})
    await expect_red(canvas, [0.5, 0.5, 0, 0])
    for key in ("End", "ArrowUp", "ArrowDown", "ArrowDown", "Enter"):
        await canvas.press(key)
    await expect_red(canvas, [0.5, 0.7, 0, 1])


@pytest.mark.skipif(MAJOR_VERSION < 2026, reason="Older screens differ")
async def test_a_map_is_uploaded_mended_and_saved(api, open_page):
    page = await open_page("/config/integrations/integration/spi_led_strip")
    await page.get_by_role("button", name="Add segment").click()
    await page.locator("dialog-pick-config-entry").get_by_text("Cove").click()
    form = page.locator("dialog-data-entry-flow")
    await form.get_by_role("textbox", name="Name").fill("Roof")
    await form.get_by_role("spinbutton", name="Length").fill("40")
    await form.get_by_role("heading", name="Several runs").click()
    file = {
        "name": "roof.csv",
        "mimeType": "text/csv",
        "buffer": GABLE.encode("utf-16"),
    }
    await form.locator("input[type=file]").set_input_files(file)
    await expect(form.get_by_text("roof.csv")).to_be_visible()
    await button(form, "Submit").click()
    await expect(form.locator(".dialog-title")).to_contain_text("Line 4 of the map")
    text = form.locator("textarea")
    await text.fill((await text.input_value()).replace("59", "39").replace("30", "20"))
    await button(form, "Submit").click()
    await expect(button(form, "Submit")).to_have_count(0)

    await expect_state(api, ROOF, "off")
    light = await api.command(type="config/entity_registry/get", entity_id=ROOF)
    assert "spiral" in (await api.state(ROOF))["attributes"]["effect_list"]
    await api.command(
        type="config_entries/subentries/delete",
        entry_id=light["config_entry_id"],
        subentry_id=light["config_subentry_id"],
    )
