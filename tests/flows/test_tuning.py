"""Tuning white by eye."""

import pytest

from homeassistant.const import UnitOfTemperature

from ..helpers.room import SK9822, black_body, off_by
from ..helpers.strip import BLUE, DOMAIN
from ..helpers.translations import ENGLISH, assert_described, assert_error


class Tuner:
    """Someone at the sliders, whose browser does as the frontend does."""

    def __init__(self, strip, client):
        self.strip, self.client, self.subscription = strip, client, None
        self.flows = strip.hass.config_entries.options

    async def open(self, **options):
        leds = {"tune_white": True} | options.pop("leds", {})
        self.step = await self.strip.configure(leds=leds, **options)
        return self.step

    async def send(self, **message):
        await self.client.send_json_auto_id(message)
        return await self.client.receive_json()

    async def move(self, **values):
        if self.subscription:
            await self.send(type="unsubscribe_events", subscription=self.subscription)
            await self.strip.clock.advance(0.05)
        self.answer = await self.send(
            type=f"{DOMAIN}/start_preview",
            flow_id=self.step["flow_id"],
            flow_type="options_flow",
            user_input=values,
        )
        self.subscription = self.answer["success"] and self.answer["id"]
        if self.subscription:
            self.event = (await self.client.receive_json())["event"]
        await self.strip.clock.advance()
        return self.strip.shown

    async def submit(self, **values):
        step = await self.flows.async_configure(self.step["flow_id"], values)
        await self.strip.clock.advance()
        return step


@pytest.fixture
async def strip(make_strip):
    strip = await make_strip(count=30, color_profile="typical")
    await strip.on(rgb_color=BLUE, brightness=30)
    return strip


@pytest.fixture
async def tuner(hass, strip, hass_ws_client):
    return Tuner(strip, await hass_ws_client(hass))


async def test_two_sliders_bring_every_temperature_near(strip, tuner):
    """The LEDs are as the SK9822's sheet says, and the eye takes the best of each."""
    step, before = await tuner.open(max_fps=50), strip.shown
    assert (step["step_id"], step["preview"]) == ("white", DOMAIN)
    assert_described("options", step)
    trims = {"green_trim": 0, "blue_trim": 0}
    assert off_by(await tuner.move(**trims), black_body(2700), SK9822) > 0.02
    assert tuner.event["state"] == "2700"
    assert tuner.event["attributes"]["unit_of_measurement"] == UnitOfTemperature.KELVIN
    first = len(strip.writes)
    for name in ("green_trim", "blue_trim", "green_trim"):
        errors = {
            value: off_by(
                await tuner.move(**trims | {name: value}), black_body(2700), SK9822
            )
            for value in range(-100, 101, 10)
        }
        trims[name] = min(errors, key=errors.get)
    assert all(frame.ma[:, 0].all() for frame in strip.frames(first))

    assert (await tuner.submit(**trims))["type"] == "create_entry"
    assert (strip.shown.ma == before.ma).all()
    assert strip.entry.options.items() >= (trims | {"max_fps": 50}).items()
    assert not strip.entry.options.keys() & {"tune_white", "reference_kelvin"}
    for kelvin in (2000, 2700, 4000, 6500):
        shown = await strip.on(color_temp_kelvin=kelvin, brightness=200)
        assert off_by(shown, black_body(kelvin), SK9822) < 0.018


async def test_the_white_stays_for_as_long_as_the_form_shows_it(strip, tuner):
    await tuner.open()
    white = await tuner.move(green_trim=50)
    await strip.clock.advance(3600)
    assert (strip.shown.ma == white.ma).all()


@pytest.mark.parametrize(
    "typed", [{"max_current_ma": 40}, {"white_balance": [255, 200, 120]}], ids=str
)
async def test_the_preview_is_the_strip_with_the_forms_settings(strip, tuner, typed):
    before = strip.shown
    await tuner.open(**typed)
    first = len(strip.writes)
    seen = await tuner.move(green_trim=10)
    tuner.flows.async_abort(tuner.step["flow_id"])
    await strip.clock.advance()
    # Its light and its settings begin and end in one frame each.
    frames = [frame.ma.tolist() for frame in strip.frames(first)]
    assert frames == [seen.ma.tolist(), before.ma.tolist()]
    await strip.configure(**typed, leds={"color_profile": "typical", "green_trim": 10})
    assert (
        seen.ma == (await strip.on(color_temp_kelvin=2700, brightness=160)).ma
    ).all()


@pytest.mark.parametrize("leaving", ["form closed", "connection lost"])
async def test_leaving_changes_nothing(strip, tuner, leaving):
    before, options = strip.shown, strip.entry.options
    await tuner.open(max_fps=50)
    assert (await tuner.move(green_trim=50)).ma.all()
    if leaving == "form closed":
        tuner.flows.async_abort(tuner.step["flow_id"])
    else:
        await tuner.client.close()
    await strip.clock.advance(0.4)
    await strip.clock.advance()
    assert (strip.shown.ma == before.ma).all()
    assert strip.entry.options == options


async def test_it_tries_the_unsaved_profile_within_the_limit(strip, tuner):
    await strip.configure(max_current_ma=200, leds={"color_profile": "none"})
    await tuner.open(leds={"color_profile": "typical"})
    shown = await tuner.move(reference_kelvin=4000)
    assert off_by(shown, black_body(4000)) < 0.012
    assert 190 < strip.total_ma(shown) <= 200


@pytest.mark.parametrize(
    ("field", "value", "limits"),
    [
        ("green_trim", 101, "-100 to 100"),
        ("blue_trim", -101, "-100 to 100"),
        ("reference_kelvin", 1000, "2000 to 6500"),
    ],
)
async def test_a_value_out_of_range_is_refused(strip, tuner, field, value, limits):
    before, options = strip.shown, strip.entry.options
    await tuner.open()
    assert (await tuner.move(**{field: value})).lit == before.lit
    assert limits in tuner.answer["error"]["message"]
    label = ENGLISH["options"]["step"]["white"]["data"][field]
    assert label in tuner.answer["error"]["message"]
    assert_error(
        "options", await tuner.submit(**{field: value}), field, f"{label}.*{limits}"
    )
    assert strip.entry.options == options


async def test_what_cannot_be_tuned_says_why(host, strip, tuner):
    assert_error("options", await tuner.open(curve="linear"), "curve", "perceptual")
    await tuner.open()
    host.unplug()
    await strip.clock.advance(3, 1)
    await tuner.move()
    assert "unavailable" in tuner.answer["error"]["message"]
    assert_error("options", await tuner.open(), "leds", "unavailable")
    await tuner.move()
    assert "no longer open" in tuner.answer["error"]["message"]


async def test_a_strip_that_was_rewired_is_not_previewed(strip, tuner):
    await tuner.open()
    await strip.reconfigure(led_count=20)
    await tuner.move()
    assert "no longer open" in tuner.answer["error"]["message"]


async def test_only_admins_may(
    hass, tuner, hass_ws_client, hass_read_only_access_token
):
    await tuner.open()
    tuner.client = await hass_ws_client(hass, hass_read_only_access_token)
    await tuner.move()
    assert tuner.answer["error"]["code"] == "unauthorized"


async def test_a_previews_error_is_in_the_homes_language(hass, tuner):
    await hass.config.async_update(language="de")
    await tuner.open()
    tuner.flows.async_abort(tuner.step["flow_id"])
    await tuner.move()
    assert "Formular" in tuner.answer["error"]["message"]


@pytest.mark.parametrize(("chip", "says"), [("sk9822", False), ("sk6812_rgbw", True)])
async def test_the_form_says_when_white_leds_leave_little_to_tune(
    make_strip, chip, says
):
    step = await (await make_strip(chip)).configure(leds={"tune_white": True})
    assert ("white LEDs" in step["description_placeholders"]["note"]) == says
