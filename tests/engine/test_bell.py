"""The real bell, for which the other tests have a stand-in."""

from math import inf
from threading import Timer

import pytest

from custom_components.spi_led_strip.engine.bell import Bell


@pytest.mark.parametrize("seconds", [60, inf])
def test_a_wait_lasts_until_the_ring(seconds):
    bell, rung = Bell(), []
    bell.wait(0)
    ringer = Timer(0.01, lambda: (rung.append(True), bell.ring()))
    ringer.start()
    bell.wait(seconds)
    assert rung
    ringer.join()
