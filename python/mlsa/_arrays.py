# SPDX-License-Identifier: GPL-2.0-or-later
"""Turns what a caller gives into the arrays that the library takes."""

import numpy as np
from numpy.typing import ArrayLike, NDArray

Floats = NDArray[np.float32]

# Where full scale is 1, the library clips at +24 dBFS.
LOUDEST = 16


def floats(values: ArrayLike, name: str, dimensions: int) -> Floats:
    """Returns a contiguous float32 copy, which the library may write to."""
    array = np.asarray(values)
    if array.dtype.kind not in "fiu":
        raise ValueError(f"{name} must hold real numbers, not {array.dtype}")
    if array.ndim != dimensions:
        raise ValueError(f"{name} must be {dimensions}-dimensional, but has shape {array.shape}")
    return array.astype(np.float32, "C")


def rows(data: bytearray, count: int, width: int, start: int = 0) -> Floats:
    """Returns `count` rows that the library wrote, from the float at `start`."""
    return np.frombuffer(data, np.float32)[start:][: count * width].reshape(count, width)
