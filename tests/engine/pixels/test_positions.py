"""The grid that is laid over positions."""

from hypothesis import given, strategies as st
import numpy as np
import pytest

from ...helpers.shapes import zigzag
from custom_components.spi_led_strip.engine.pixels.positions import placed


def grid_of(points):
    matrix = placed(range(len(points)), np.array(points, float))
    return matrix, np.column_stack(np.divmod(matrix.index_map, matrix.columns)[::-1])


@given(
    size=st.tuples(st.integers(1, 100), st.integers(1, 100)),
    pitch=st.floats(1e-3, 1e6),
    corner=st.tuples(st.floats(-1000, 1000), st.floats(-1000, 1000)),
)
def test_a_square_grid_is_exactly_that_grid(size, pitch, corner):
    places = np.array(zigzag(*size))
    matrix, found = grid_of(places * pitch + corner)
    assert (matrix.columns, matrix.rows) == size
    assert (found == places).all()
    assert matrix.is_upright == (size[1] > size[0])


@pytest.mark.parametrize("seed", range(40))
def test_any_positions_keep_their_proportions_on_a_grid_within_limits(seed):
    random = np.random.default_rng(seed)
    count = random.choice([2, 9, 300, 4000, 10_000])
    points = random.normal(size=(count, 2)) * random.choice([0.01, 1, 90], 2)
    if seed % 2:
        points = points.cumsum(axis=0)
    matrix, found = grid_of(points)
    # A second column may double the pixels of a thin shape.
    assert min(count, 5000) <= matrix.pixel_count <= 10_000
    longest = np.ptp(points, axis=0).argmax()
    scale = np.ptp(found[:, longest]) / np.ptp(points[:, longest])
    assert (np.ptp(found - points * scale, axis=0) <= 1.5).all()


def test_leds_at_one_position_do_not_shrink_the_pixels():
    matrix, found = grid_of([(0, 0)] * 5 + [(3, 0), (6, 0), (6, 3), (6, 6)])
    assert (matrix.columns, matrix.rows) == (3, 3)
    assert found.tolist() == [[0, 0]] * 5 + [[1, 0], [2, 0], [2, 1], [2, 2]]
