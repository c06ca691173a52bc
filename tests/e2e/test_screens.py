"""Home Assistant's own forms and editors, in Chromium."""

import re

from playwright.async_api import expect
import pytest

from homeassistant.const import MAJOR_VERSION

from ..helpers.card import STAIRS, button

INTEGRATION = "/config/integrations/integration/spi_led_strip"
SMALL = {"viewport": {"width": 900, "height": 700}}
newer_screens = pytest.mark.skipif(MAJOR_VERSION < 2026, reason="Older screens differ")


@newer_screens
async def test_an_error_and_a_preview_are_in_view_in_a_long_form(open_page):
    page = await open_page(INTEGRATION, **SMALL)
    await page.get_by_role("button", name="Add segment").click()
    await page.locator("dialog-pick-config-entry").get_by_text("Panel").click()
    form = page.locator("dialog-data-entry-flow")
    await form.get_by_role("spinbutton", name="Length").fill("256")
    await (
        form.locator("ha-selector-boolean", has_text="Preview")
        .locator("ha-switch")
        .click()
    )
    await form.get_by_role("heading", name="Stairs, rings and panels").click()
    await form.get_by_role("spinbutton", name="Panel width").fill("16")
    await form.get_by_role("spinbutton", name="Tile width").fill("8")
    for height, notice in (("7", "Tiles of 8 by 7"), ("8", "showing a preview")):
        await form.get_by_role("spinbutton", name="Tile height").fill(height)
        await button(form, "Submit").click()
        title = form.locator(".dialog-title", has_text=notice)
        await expect(title).to_be_in_viewport(ratio=0.9)
    await button(form, "Close").click()


async def test_a_form_is_in_the_users_language(open_page):
    page = await open_page(INTEGRATION, locale="de")
    await page.get_by_role(
        "button", name=re.compile("^(Streifen|Hub) hinzufügen")
    ).click()
    device = page.locator("dialog-data-entry-flow ha-selector-select").first
    await device.locator("ha-picker-field, ha-combo-box input").first.click()
    options = page.locator("ha-picker-combo-box, vaadin-combo-box-overlay")
    await expect(options.get_by_text("Netzwerk", exact=True).first).to_be_visible()


@newer_screens
@pytest.mark.parametrize("action", ["set_effect", "alert"])
async def test_the_effects_are_listed_for_a_device(api, open_page, action):
    light = await api.command(type="config/entity_registry/get", entity_id=STAIRS)
    call = {
        "action": f"spi_led_strip.{action}",
        "target": {"device_id": light["device_id"]},
        "data": {"effect": "fire"},
    }
    script = {"alias": "Trial", "sequence": [call]}
    await api.request("POST", "/api/config/script/config/trial", json=script)
    page = await open_page("/config/script/edit/trial")
    await page.locator("ha-automation-action-row").click()
    await page.locator("ha-selector-state ha-picker-field").click()
    await expect(
        page.locator("ha-picker-combo-box").get_by_text("Comet")
    ).to_be_visible()
    await api.request("DELETE", "/api/config/script/config/trial")
