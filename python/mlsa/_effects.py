# SPDX-License-Identifier: GPL-2.0-or-later
"""The Vocoder and Voice: the plugins, sample for sample."""

from __future__ import annotations

import itertools
import threading
from collections.abc import Iterable, Iterator

import numpy as np
from numpy.typing import ArrayLike

from . import _core
from ._arrays import LOUDEST, Floats, floats


def _at_full_scale(values: ArrayLike, name: str, dimensions: int) -> Floats:
    array = np.asarray(values)
    signal = floats(array, name, dimensions)
    if array.dtype.name in ("int16", "int32"):
        signal /= 2 ** (8 * array.itemsize - 1)
    peak = np.abs(signal).max(initial=0)
    if not np.isfinite(peak):
        raise ValueError(f"a sample of {name} is NaN or infinite")
    if peak > LOUDEST:
        raise ValueError(f"{name} peaks at {peak:g}, but full scale is 1; is it at 16-bit scale?")
    return signal


class _Effect:
    _is_voice: bool

    def __init__(self, rate: float, channels: int = 1, **controls: float | str) -> None:
        self._handle = _core.effect_new(self._is_voice, rate, channels)
        self._channels = channels
        self._lock = threading.RLock()
        self.set(**controls)

    @property
    def latency(self) -> int:
        """The samples by which the output is late, with the controls as they are now."""
        with self._lock:
            return _core.effect_latency(self._handle)

    @property
    def controls(self) -> dict[str, float]:
        """A copy of each control's value, by its symbol."""
        with self._lock:
            return {symbol: value for symbol, value, _, _ in self._describe()}

    def set(self, **controls: float | str) -> None:
        """Sets controls to numbers, or to choices such as "Natural". If one is bad, none is set."""
        with self._lock:
            before = self.controls if len(controls) > 1 else {}
            try:
                for symbol, value in controls.items():
                    self._set(symbol, value)
            except (TypeError, ValueError):
                for symbol, value in before.items():
                    self._set(symbol, value)
                raise

    def midi(self, message: bytes | Iterable[int]) -> None:
        """Takes one MIDI message, such as [0x90, 60, 100], before the next sample."""
        data = bytes(iter(message))
        with self._lock:
            _core.effect_midi(self._handle, data)

    def reset(self) -> None:
        """Forgets all sound and all notes, and keeps the controls."""
        with self._lock:
            _core.effect_reset(self._handle)

    def _describe(self) -> Iterator[tuple[str, float, float, float]]:
        indices = itertools.count()
        while control := _core.effect_control(self._handle, next(indices)):
            yield control

    def _set(self, symbol: str, value: float | str) -> None:
        try:
            if isinstance(value, str):
                _core.effect_set(self._handle, symbol, 0, value)
            else:
                _core.effect_set(self._handle, symbol, value, None)
        except ValueError as error:
            raise ValueError(f"{symbol}={value!r}: {error}; {self._advise(symbol)}") from None

    def _advise(self, wanted: str) -> str:
        for symbol, _, minimum, maximum in self._describe():
            if symbol == wanted:
                advice = [f"it takes {minimum:g} to {maximum:g}"]
                while choice := _core.effect_choice(self._handle, symbol, len(advice) - 1):
                    advice.append(repr(choice))
                return ", or ".join(advice)
        return "there are " + ", ".join(self.controls)

    def _process(self, x: ArrayLike, sidechain: ArrayLike | None) -> Floats:
        signal = _at_full_scale(x, "x", self._channels)
        if self._channels == 2 and signal.shape[1] != 2:
            raise ValueError(f"x must have shape (samples, 2), not {signal.shape}")
        side = None if sidechain is None else _at_full_scale(sidechain, "sidechain", 1)
        if side is not None and len(side) != len(signal):
            raise ValueError(f"x has {len(signal)} samples, but sidechain has {len(side)}")
        by_channel = np.ascontiguousarray(signal.T)
        with self._lock:
            _core.effect_process(self._handle, by_channel, side, len(signal))
        return np.ascontiguousarray(by_channel.T)


class Vocoder(_Effect):
    """MLSA Vocoder, at a rate in Hz, with 1 or 2 channels, and with controls by their symbols."""

    _is_voice = False

    def process(self, x: ArrayLike, sidechain: ArrayLike | None = None) -> Floats:
        """Returns the next block, from the carrier `x` and a mono voice of the same length.

        In stereo, `x` has shape (samples, 2). Full scale is 1, or that of int16 or int32.
        """
        return self._process(x, sidechain)


class Voice(_Effect):
    """MLSA Voice, at a rate in Hz, with 1 or 2 channels, and with controls by their symbols."""

    _is_voice = True

    def process(self, x: ArrayLike) -> Floats:
        """Returns the next block, which is `latency` samples late.

        In stereo, `x` has shape (samples, 2). Full scale is 1, or that of int16 or int32.
        """
        return self._process(x, None)
