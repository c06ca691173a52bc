"""What the tests of effects on lines and on panels share."""

HALF_A_YEAR = 183 * 86_400


def assert_few_flashes(level, fps):
    """Count a flash as a rise and a fall by a tenth of full light, as in WCAG 2."""
    peaks, extreme, rising = [], level[0], True
    for frame, value in enumerate(level):
        if (value > extreme) == rising:
            extreme = value
        elif abs(value - extreme) >= 0.1:
            peaks += [frame] * rising
            extreme, rising = value, not rising
    assert all(b - a >= fps for a, b in zip(peaks, peaks[3:], strict=False))
