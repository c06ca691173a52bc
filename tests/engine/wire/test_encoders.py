"""Properties of the way from linear light to bytes, for every chip."""

from dataclasses import replace

from hypothesis import given, strategies as st
from hypothesis.extra.numpy import arrays
import numpy as np
import pytest

from ...helpers.wire import SHEETS, decode, total_ma
from custom_components.spi_led_strip.config.entry import read_settings
from custom_components.spi_led_strip.engine.render.dimmer import Dimmer
from custom_components.spi_led_strip.engine.render.power_limiter import PowerLimiter
from custom_components.spi_led_strip.engine.wire.chips import CHIPS
from custom_components.spi_led_strip.engine.wire.encoders import create_encoder

pytestmark = pytest.mark.parametrize("chip", SHEETS)


def options_for(chip):
    options = {
        "dithering": st.booleans(),
        "is_fleeting": st.booleans(),
        "bare_leds": st.sampled_from([0, 0, 5]),
    }
    if CHIPS[chip].leds.has_level:
        options["max_level"] = st.integers(CHIPS[chip].leds.min_level, 31)
        options["dimming"] = st.sampled_from(["global", "pwm"])
    else:
        options["lowest_value"] = st.just(1) | st.integers(1, 16)
    return st.fixed_dictionaries(options)


def lights(chip, top=1.0):
    shape = st.tuples(st.just(len(SHEETS[chip].order)), st.integers(1, 20))
    values = st.floats(2.0**-30, top, width=32) | st.just(0)
    return arrays(np.float32, shape, elements=values)


def settings_for(chip, light, settings):
    wiring = {"device": "virtual", "chip": chip, "led_count": light.shape[1]}
    bare_leds = ((0, settings.get("bare_leds", 0)),)
    return replace(read_settings(wiring, settings), bare_leds=bare_leds)


def show(chip, light, options, levels=None):
    settings = settings_for(chip, light, options)
    dimmer, is_fleeting = Dimmer(settings), options.get("is_fleeting", False)
    levels = levels or dimmer.quantize(light, is_fleeting=is_fleeting)
    data = create_encoder(settings).encode(levels)
    return decode(chip, data, settings.clock_hz)


def step_ma(chip, level):
    """Return the current of one PWM step."""
    if chip == "sk9826":
        return (1.68 + 0.56 * level) / 65536
    return SHEETS[chip].channel_ma / 256 * (1 if level is None else level / 31)


def full_ma(chip, settings):
    return step_ma(chip, settings.get("max_level")) * (
        65535 if chip == "sk9826" else 255
    )


@given(data=st.data())
def test_light_survives_the_round_trip(chip, data):
    light, settings = data.draw(lights(chip)), data.draw(options_for(chip))
    shown = show(chip, light, settings)
    error = np.abs(shown.ma - light.T * full_ma(chip, settings)).max(axis=1)
    # The knee adds up to a step, and so does rounding up.
    lowest = settings.get("lowest_value", 1) * step_ma(chip, shown.level)
    assert (error <= (2 if settings["dithering"] else 1.5) * lowest).all()
    assert (np.greater(shown.ma.T, 0.999 * lowest) == shown.ma.T.astype(bool)).all()
    assert not shown.ma[light.T == 0].any()


@given(data=st.data())
def test_any_light_is_lit(chip, data):
    light = data.draw(lights(chip, top=2.0**-10))
    shown = show(chip, light, data.draw(options_for(chip)))
    assert shown.lit == np.flatnonzero(light.any(axis=0)).tolist()


@given(data=st.data())
def test_no_channel_falls_as_a_color_brightens(chip, data):
    channels, settings = len(SHEETS[chip].order), data.draw(options_for(chip))
    color = data.draw(arrays(int, channels, elements=st.integers(0, 255))) / 255
    # Just either side of where each level ends, or of where it would.
    top = settings.get("max_level", 5) + 3 * (chip == "sk9826")
    edges = np.arange(1, top + 1)[:, None] / top * [0.998, 0.99999, 1, 1.0001, 1.002]
    rising = np.sort(np.append(edges, np.geomspace(1e-5, 1, 30))).clip(0, 1)
    hue = np.tile(color[:, None] / max(color.max(), 1e-9), 13)
    dimmer = Dimmer(settings_for(chip, hue, settings))
    levels = [dimmer.quantize((hue * each).astype(np.float32)) for each in rising]
    current = [each.drive.astype(int) * each.pwm.astype(int) for each in levels]
    assert (np.diff(current, axis=0) >= 0).all()


@given(data=st.data())
def test_too_much_light_does_not_overflow(chip, data):
    light, settings = data.draw(lights(chip, top=1024.0)), data.draw(options_for(chip))
    shown = show(chip, light, settings)
    assert shown.ma[light.T >= 1] == pytest.approx(full_ma(chip, settings))
    assert shown.ma.max() <= full_ma(chip, settings) + 1e-9


@given(data=st.data())
def test_no_lower_level_could_carry_a_pixel(chip, data):
    light = data.draw(lights(chip))
    shown = show(chip, light, {})
    if not CHIPS[chip].leds.has_level:
        assert shown.level is None
        return
    wanted = light.max(axis=0) * full_ma(
        chip, {"max_level": CHIPS[chip].default_max_level}
    )
    one_down = full_ma(chip, {"max_level": shown.level - 1})
    assert ((wanted > one_down) | (shown.level == CHIPS[chip].leds.min_level)).all()


@given(data=st.data(), moving=st.booleans(), spare=st.integers(1, 400))
def test_the_limit_holds_and_leaves_frames_under_it_alone(chip, data, moving, spare):
    light, settings = data.draw(lights(chip)), data.draw(options_for(chip))
    idle_ma = SHEETS[chip].idle_ma * light.shape[1]
    limit = int(idle_ma) + spare
    limiter = PowerLimiter(
        settings_for(chip, light, settings | {"max_current_ma": limit})
    )
    free = show(chip, light, settings).ma
    limited = show(
        chip,
        light,
        settings,
        limiter.fit(light, moving=moving, is_fleeting=settings["is_fleeting"]).levels,
    ).ma
    assert total_ma(chip, limited) <= limit
    assert total_ma(chip, free) > limit - 1e-3 or (limited == free).all()
