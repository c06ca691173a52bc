"""A gauge that is made from the card alone, and a panel's pages, in Chromium."""

from playwright.async_api import expect

from ..helpers.card import (
    STAIRS,
    TYPE,
    alone,
    button,
    card,
    expect_leds,
    expect_state,
    save_as,
)

SOLAR = "input_number.solar_power"


async def test_a_gauge_is_made_and_saved(api, open_page):
    await api.call("input_number.set_value", entity_id=SOLAR, value=1500)
    red = {"rgb_color": "red", "brightness": 255, "effect": "off"}
    await api.call("spi_led_strip.set_effect", entity_id=STAIRS, **red)
    page = await open_page(await alone(api, {"type": TYPE, "entity": STAIRS}))
    own = card(page)
    await button(own, "Effects").click()
    await expect(own.get_by_label("Backwards")).to_have_count(0)
    await own.get_by_text("Follow an entity").click()
    await own.get_by_label("Search for an entity").fill("POWER sol")
    await own.get_by_role("button", name=SOLAR).click()
    await expect(own.get_by_text("Stairs follows Solar power.")).to_be_visible()
    await expect(own.get_by_label("Drives")).to_be_focused()
    await own.get_by_label("Drives").select_option("Intensity")
    await expect_leds(page, "-{30}r{15}-{15}")

    await own.get_by_label("Low end").fill("0")
    await own.get_by_label("Low end").press("Enter")
    await expect_leds(page, "r{30}-{30}")
    await own.get_by_label("Backwards").check()
    await own.get_by_label("Background", exact=True).fill("#0000ff")
    await expect_leds(page, "b{30}r{30}")
    await save_as(own, "Gauge", "Save as preset")
    await expect_state(api, STAIRS, "Gauge", "effect")
    await api.call("input_number.set_value", entity_id=SOLAR, value=3000)
    await expect_leds(page, "r{60}")

    await button(own, "Stop").click()
    await expect(own.get_by_text("Stairs follows")).to_have_count(0)
    await api.call("spi_led_strip.forget_preset", name="Gauge")


async def test_a_text_with_the_placeholder_keeps_the_value(api, open_page):
    light = "light.clock"
    await api.call("spi_led_strip.show_text", entity_id=light, follow=SOLAR)
    page = await open_page(await alone(api, {"type": TYPE, "entity": light}))
    own = card(page, "Panel")
    await button(own, "Effects").click()
    await expect(box := own.get_by_role("textbox", name="Text")).to_have_value("{}")
    picker = own.locator("spi-led-strip-picker")
    for text, follows in (("P {}", SOLAR), ("Hi", None), ("W {}", None)):
        await box.fill(text)
        await box.press("Enter")
        await expect_state(api, "text.clock_text", text)
        await expect_state(api, light, follows, "follows")
        # The card hears of it a moment later, and the next step goes by what it knows.
        await expect(picker).to_have_js_property("remote.look.text", text)
        await expect(own.get_by_text("follows Solar")).to_have_count(int(bool(follows)))

    await own.get_by_text("Follow an entity").click()
    await own.get_by_label("Search for an entity").fill("solar_power")
    await own.get_by_label("Search for an entity").press("Enter")
    await expect(own.get_by_text("{} stands for the value")).to_be_visible()
    await expect(box).to_have_value("W {}")


async def test_a_white_background_does_not_look_like_none(api, open_page):
    light = "light.cove"
    look = {"effect": "progress", "background": [10, 0, 0, 100, 20]}
    await api.call("spi_led_strip.set_effect", entity_id=light, **look)
    page = await open_page(await alone(api, {"type": TYPE, "entity": light}))
    own = card(page, "Cove")
    await button(own, "Effects").click()
    await own.get_by_text("Follow an entity").click()
    await expect(own.get_by_label("Background", exact=True)).to_have_value("#827878")
    await api.call("spi_led_strip.set_effect", entity_id=light, effect="off")
