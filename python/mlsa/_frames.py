# SPDX-License-Identifier: GPL-2.0-or-later
"""Mel-cepstral analysis and the MLSA filter. The defaults are those of `mlsa` at 16 kHz."""

from __future__ import annotations

import threading
import warnings

import numpy as np
from numpy.typing import ArrayLike

from . import _core
from ._arrays import Floats, floats, rows

_FLOAT32 = np.dtype(np.float32)


def mel_alpha(rate: float) -> float:
    """Returns the alpha whose axis is closest to the mel scale at a sample rate in Hz."""
    return round(_core.mel_alpha(rate), 3)


def mcep(
    x: ArrayLike,
    order: int = 25,
    alpha: float = 0.41,
    length: int = 256,
    period: int = 100,
    *,
    lpc: int = 0,
) -> Floats:
    """Returns the mel-cepstra of a signal, with shape (frames, order + 1), as `mlsa analyze` does.

    Frame n is of a Blackman window of `length` samples around sample n * period. With `lpc`, the
    analysis goes through linear prediction of that order.
    """
    data, count = _core.mcep(floats(x, "x", 1), order, alpha, length, period, lpc)
    return rows(data, count, order + 1)


def filter(
    x: ArrayLike,
    frames: ArrayLike,
    alpha: float = 0.41,
    period: int = 100,
    *,
    inverse: bool = False,
) -> Floats:
    """Returns a signal run through frames of shape (frames, order + 1), as `mlsa filter` does.

    The filter is at frame n at sample n * period, and holds the last. So one frame is a filter
    that stands still.
    """
    signal = floats(x, "x", 1)
    table = floats(np.atleast_2d(frames), "frames", 2)
    count, width = table.shape
    handle = _core.filter_new(width - 1, alpha, inverse)
    scaled = _core.filter_run(handle, signal, table, count, period)
    if scaled:
        warnings.warn(f"{scaled} of {count} frames were scaled down for stability", stacklevel=2)
    if count > 1 and len(signal) > (count + 1) * period:
        warnings.warn(f"the {count} frames ended before x did; is the period right?", stacklevel=2)
    return signal


class Filter:
    """The MLSA filter on a stream. It is flat until it gets a frame."""

    def __init__(self, order: int, alpha: float = 0.41, *, inverse: bool = False) -> None:
        self._handle = _core.filter_new(order, alpha, inverse)
        self._width = int(order) + 1
        self._lock = threading.Lock()

    def process(self, x: ArrayLike, frame: ArrayLike | None = None) -> Floats:
        """Returns the next block, through which the filter moves to `frame` in a straight line.

        The first frame applies at once, and a move takes at most 65536 samples. Without a frame,
        the filter stays as it is.
        """
        if isinstance(x, np.ndarray):
            y = np.empty(x.size, _FLOAT32)
            with self._lock:
                if _core.filter_process(self._handle, x, frame, self._width, y):
                    return y
        target = None if frame is None else floats(frame, "frame", 1)
        if target is not None and len(target) != self._width:
            raise ValueError(f"frame must have order + 1 = {self._width} values, not {len(target)}")
        return self.process(floats(x, "x", 1), target)

    def reset(self) -> None:
        """Makes the filter as it was when new."""
        with self._lock:
            _core.filter_reset(self._handle)
