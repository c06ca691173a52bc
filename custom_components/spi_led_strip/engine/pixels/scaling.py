"""Scales a picture to a panel and centers it. It is enlarged by whole factors only."""

from enum import StrEnum
from math import ceil, floor
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from ..color.curve import Doubles, LightArray

# Columns and rows.
type Size = tuple[int, int]


class Fit(StrEnum):
    """Whether a picture is letterboxed (`contain`) or cropped (`cover`)."""

    CONTAIN = "contain"
    COVER = "cover"


class Scaling(NamedTuple):
    """The scaling from one picture size to one panel size."""

    picture: Size
    panel: Size
    fit: Fit = Fit.CONTAIN

    @property
    def fitted(self) -> Size:
        """Return the picture's size in the panel's pixels, with any overhang."""
        (width, height), (columns, rows) = self.picture, self.panel
        covers, scales = self.fit is Fit.COVER, (columns / width, rows / height)
        scale = max(scales) if covers else min(scales)
        if scale >= 1:
            scale = ceil(scale) if covers else floor(scale)
        return max(round(width * scale), 1), max(round(height * scale), 1)

    def share(self, band: LightArray, top: int = 0) -> Doubles:
        """Return the contribution of a band of the picture's rows to the panel.

        Both have the axes row, column and emitter. The rows begin at `top`, and the
        shares of all rows add up to the whole.
        """
        across, down = (
            (np.arange(panel + 1) - (panel - fitted) // 2) * picture / fitted
            for picture, panel, fitted in zip(
                self.picture, self.panel, self.fitted, strict=True
            )
        )
        columns = _means(band.swapaxes(0, 1), across).swapaxes(0, 1)
        return _means(columns, down - top)


def _means(light: LightArray, edges: NDArray[np.float64]) -> Doubles:
    """Return the mean between even edges along the first axis. Outside it is black."""
    inside = edges.clip(0, len(light))
    last = np.minimum(inside.astype(np.intp), len(light) - 1)
    beyond = (last + 1 - inside)[:, None, None]
    sums = light.cumsum(axis=0, dtype=np.float64)[last] - light[last] * beyond
    means: Doubles = np.maximum(np.diff(sums, axis=0), 0) / (edges[1] - edges[0])
    return means
