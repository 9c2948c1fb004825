# SPDX-License-Identifier: GPL-2.0-or-later
"""Speech taken apart into F0, frames and aperiodicity, and put together again."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike

from . import _core
from ._arrays import LOUDEST, Floats, floats, rows
from ._frames import mel_alpha

# Tracks from different tools differ in length by up to this many frames.
_SLACK = 2


@dataclass(eq=False)
class Speech:
    """Speech as tracks that may be edited or replaced. Frame n belongs to sample n * period."""

    frames: Floats
    """Mel-cepstra, with shape (frames, order + 1)."""
    f0: Floats
    """In Hz, and 0 where it is unvoiced."""
    rate: float
    alpha: float
    period: float
    """In samples. It need not be whole."""
    bap: Floats | None = None
    """Band aperiodicity in dB, as WORLD codes it, with shape (frames, bands)."""


def analyze(
    x: ArrayLike,
    rate: float,
    order: int = 59,
    alpha: float | None = None,
    period: int | None = None,
) -> Speech:
    """Returns Voice's analysis of a signal, as `mlsa analyze --f0 --bap` does.

    Alpha is by default the mel value for the rate, and the period 5 ms. The frames are at the
    scale of `x`. Under 12 kHz there is no aperiodicity.
    """
    signal = floats(x, "x", 1)
    usual_alpha = mel_alpha(rate)
    alpha = usual_alpha if alpha is None else alpha
    period = round(rate / 200) if period is None else period
    # The pitch tracker judges the noise floor by this.
    peak = float(np.abs(signal).max(initial=0, where=np.isfinite(signal)))
    full_scale = next((s for s in (1, 2**15) if peak <= LOUDEST * s), 2**31)
    data, count = _core.analyze(signal, rate, order, alpha, period, full_scale)

    width, bands = order + 1, _core.bap_bands(rate)
    room = len(data) // signal.itemsize // (width + 1 + bands)
    f0 = rows(data, count, 1, room * width).ravel()
    bap = rows(data, count, bands, room * (width + 1)) if bands else None
    return Speech(rows(data, count, width), f0, rate, alpha, period, bap)


def _track(values: ArrayLike, name: str, count: int, width: int) -> Floats:
    """Returns a track with a row for each of `count` frames. Its last is held if need be."""
    array = np.asarray(values)
    track = floats(array[:, None] if array.ndim == 1 else array, name, 2)
    if track.shape[1] != width:
        raise ValueError(f"{name} must have shape (frames, {width}) here, not {array.shape}")
    if abs(len(track) - count) > _SLACK or (count and not len(track)):
        raise ValueError(f"there are {count} frames, but {name} has {len(track)}")
    return track.take(np.arange(count), axis=0, mode="clip")


def synthesize(
    speech: Speech,
    *,
    engine: str = "MLSA",
    pitch: float = 0,
    formant: float = 0,
    speed: float = 1,
    beta: float = 0,
) -> Floats:
    """Returns the sound of the tracks, at the scale of the frames, as `mlsa synth` does.

    The engine is "MLSA", "Subband" or "Tract". `pitch` is from -48 to 48 semitones, `formant` from
    -24 to 24, `speed` from 0.1 to 10, and the postfilter's `beta` from 0 to 1.
    """
    frames = floats(speech.frames, "frames", 2)
    count, width = frames.shape
    handle = _core.synthesizer_new(
        speech.rate, width - 1, speech.alpha, speech.period, engine, speech.bap is not None
    )
    for symbol, value in {"pitch": pitch, "formant": formant, "speed": speed, "beta": beta}.items():
        try:
            _core.synthesizer_set(handle, symbol, value)
        except ValueError as error:
            raise ValueError(f"{symbol}={value}: {error}; see help(mlsa.synthesize)") from None
    f0 = _track(speech.f0, "f0", count, 1)
    bands = _core.bap_bands(speech.rate)
    bap = None if speech.bap is None else _track(speech.bap, "bap", count, bands)
    data, length = _core.synthesizer_run(handle, frames, f0, bap)
    return rows(data, length, 1).ravel()
