"""The card and the forms, in Chromium."""

import asyncio
import re

from playwright.async_api import expect

from homeassistant.const import MAJOR_VERSION

from ..helpers.card import STAIRS, TYPE, alone, button, card, expect_leds


async def test_the_card_draws_and_follows_a_color(api, open_page):
    await api.call("light.turn_on", entity_id=STAIRS, effect="rainbow", brightness=255)
    page = await open_page()
    first = await expect_leds(page, "(?=.*r)(?=.*g)(?=.*b).{60}")
    await expect_leds(page, f"(?!{first}).{{60}}")
    await api.call("light.turn_on", entity_id=STAIRS, color_name="blue")
    await expect_leds(page, "b{60}")
    await api.call("homeassistant.reload_config_entry", entity_id=STAIRS)
    await api.call("light.turn_on", entity_id=STAIRS, color_name="red")
    await expect_leds(page, "r{60}")


async def test_tapping_a_segment_opens_its_light(open_page):
    page = await open_page()
    canvas = card(page, "Living room").locator(".leds:visible")
    await expect(canvas).to_be_visible()
    box = await canvas.bounding_box()
    await canvas.click(position={"x": box["width"] - 12, "y": box["height"] - 14})
    await expect(
        page.locator("ha-more-info-dialog").get_by_text("Shelf").first
    ).to_be_visible()


async def test_the_card_picks_up_after_a_restart(api, demo, open_page):
    await api.call("light.turn_on", entity_id=STAIRS, color_name="lime", effect="off")
    page = await open_page()
    await expect_leds(page, "g{60}")
    await asyncio.to_thread(demo.stop)
    await expect(card(page).get_by_role("status")).to_have_text("Connecting…")
    await expect_leds(page, "-{60}")
    await asyncio.to_thread(demo.start)
    await expect_leds(page, "g{60}")


async def submit(page, **fields):
    dialog = page.locator("dialog-data-entry-flow")
    for label, value in fields.items():
        role = "textbox" if isinstance(value, str) else "spinbutton"
        await dialog.get_by_role(role, name=label.replace("_", " ")).fill(str(value))
    await dialog.get_by_role("button", name="Submit").click()


async def test_a_strip_and_a_segment_are_added_through_the_forms(api, open_page):
    path = "/config/integrations/integration/spi_led_strip"
    page = await open_page(path)
    await page.get_by_role(
        "button", name=re.compile("Add (strip|hub)", re.IGNORECASE)
    ).click()
    # Chosen outright, since a host with SPI would offer a real bus.
    device = page.locator("dialog-data-entry-flow ha-selector-select").first
    # The form moves as it loads, so a click on the selector may hit its help text.
    await device.locator("ha-picker-field, ha-combo-box input").first.click()
    options = page.locator("ha-picker-combo-box, vaadin-combo-box-overlay")
    await options.get_by_text("Virtual", exact=True).first.click()
    await expect(options.locator("visible=true")).to_have_count(0)
    await submit(page, Name="Attic", Number_of_LEDs=10_001)
    await expect(page.get_by_text("at most 10000 SK9822 LEDs").first).to_be_visible()
    await submit(page, Number_of_LEDs=20)
    await expect(page.locator("step-flow-create-entry")).to_be_attached()

    name = "<b>Beam</b>"
    await page.goto(path)
    if MAJOR_VERSION < 2026:
        await (
            page.locator(".config_entry")
            .first.get_by_role("button", name="Menu")
            .click()
        )
        await page.get_by_role("menuitem", name="Add segment").first.click()
    else:
        await page.get_by_role("button", name="Add segment").click()
        await page.locator("dialog-pick-config-entry").get_by_text("Attic").click()
    await submit(page, Name=name, First_LED=5, Length=10)
    await expect(page.locator("step-flow-create-entry")).to_be_attached()

    # A card for the new strip shows the name as text, and then the strip's end.
    await page.goto("/")
    kitchen = card(page, "Kitchen")
    await kitchen.evaluate("card => card.setConfig({ entity: 'light.attic' })")
    await expect(card(page, "Attic").get_by_role("button", name=name)).to_have_text(
        name
    )
    assert (await api.state("light.b_beam_b"))["state"] == "off"
    entries = await api.request("GET", "/api/config/config_entries/entry")
    (attic,) = (entry["entry_id"] for entry in entries if entry["title"] == "Attic")
    await api.request("DELETE", f"/api/config/config_entries/entry/{attic}")
    await expect(page.get_by_text("light.attic was not found.")).to_be_visible()


async def test_the_card_is_in_the_picker_and_has_an_editor(open_page):
    page = await open_page()
    await expect(card(page)).to_be_visible()
    listed = await page.evaluate("customCards.map((each) => each.type)")
    assert listed == ["spi-led-strip-card"]
    await page.goto("/lovelace/0?edit=1")
    await page.locator("hui-card-edit-mode", has=card(page)).click(
        position={"x": 60, "y": 60}
    )
    editor = page.locator("hui-dialog-edit-card")
    await editor.get_by_role("textbox", name="Title").fill("Steps")
    await expect(editor.get_by_role("heading", name="Steps")).to_be_visible()


async def test_another_light_can_be_chosen_for_one_that_is_gone(api, open_page):
    path = await alone(api, {"type": TYPE, "entity": "light.gone"})
    page = await open_page(f"{path}?edit=1")
    await expect(page.get_by_role("alert")).to_have_text(
        "light.gone was not found. Choose another light in the card's editor."
    )
    await page.locator("hui-card-edit-mode").click(position={"x": 60, "y": 60})
    editor = page.locator("hui-dialog-edit-card")
    field = editor.locator("ha-entity-picker").first
    await field.locator("ha-picker-field, ha-combo-box input").first.click()
    await page.keyboard.press("ControlOrMeta+a")
    await page.keyboard.type("light.cove")
    options = page.locator("ha-picker-combo-box, vaadin-combo-box-overlay")
    await options.get_by_text("Cove", exact=True).first.click()
    await expect(editor.get_by_role("heading", name="Cove")).to_be_visible()


async def test_the_card_is_suggested_for_our_lights_alone(open_page):
    page = await open_page()
    await expect(card(page)).to_be_visible()
    suggest = """(entity) => customCards[0]
      .getEntitySuggestion(document.querySelector("home-assistant").hass, entity)"""
    suggested = await page.evaluate(suggest, STAIRS)
    assert suggested == {"config": {"type": TYPE, "entity": STAIRS}}
    assert await page.evaluate(suggest, "number.stairs_speed") is None


async def test_someone_who_may_only_look_is_offered_no_tools(open_as):
    page = await open_as("system-read-only")
    await expect(button(card(page), "Steps")).to_be_visible()
    await expect(card(page).locator("header button")).to_have_count(0)
