"""The card says why something is not seen, or could not be done."""

from playwright.async_api import expect

from ..helpers.card import STAIRS, STEPS, button, card, expect_state


async def test_the_picker_says_what_covers_its_segment(api, open_page):
    stairs = card(await open_page())
    await api.call("light.turn_on", entity_id=[STAIRS, STEPS])
    await button(stairs, "Effects").click()
    await button(stairs, "Stairs").click()
    await expect(stairs).to_contain_text("It is covered by Steps.")
    await button(stairs, "Turn off").click()
    await expect_state(api, STEPS, "off")
    await expect(stairs).not_to_contain_text("It is covered")
