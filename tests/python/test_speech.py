# SPDX-License-Identifier: GPL-2.0-or-later
"""mlsa.analyze and mlsa.synthesize, beside the command."""

import subprocess
from dataclasses import replace

import numpy as np
import pytest

import mlsa


@pytest.fixture
def tracks(speech):
    return mlsa.analyze(speech, 16000)


def test_both_give_the_commands_numbers(speech, tracks, tmp_path):
    np.save(tmp_path / "x.npy", speech)
    edits = "--pitch 3 --formant -2 --speed 1.5 --beta 0.25 --engine subband"
    for command in ("analyze x.npy a.npy -m 59 -p 80 --f0 f0.npy --bap bap.npy",
                    f"synth a.npy f0.npy y.npy -p 80 --bap bap.npy {edits}"):
        subprocess.run(f"mlsa {command}".split(), cwd=tmp_path, check=True)
    y = mlsa.synthesize(tracks, pitch=3, formant=-2, speed=1.5, beta=0.25, engine="Subband")
    for name, ours in {"a": tracks.frames, "f0": tracks.f0, "bap": tracks.bap[:, 0],
                       "y": y}.items():
        assert np.array_equal(np.load(tmp_path / f"{name}.npy"), ours), name


def test_the_scale_of_the_signal_moves_only_c0(speech, tracks):
    unit = mlsa.analyze(speech / 32768, 16000)
    assert np.array_equal(unit.f0, tracks.f0)
    assert np.allclose(tracks.frames - unit.frames, [np.log(32768)] + 59 * [0], atol=1e-5)


def test_tracks_can_be_edited_in_place_and_may_differ_by_two_frames(tracks):
    wanted = mlsa.synthesize(tracks, pitch=-12)
    tracks.f0 /= 2
    assert np.array_equal(mlsa.synthesize(tracks), wanted)
    uneven = replace(tracks, f0=tracks.f0[:-2].astype("f8"), bap=np.r_[tracks.bap[:, 0], 0, 0])
    assert len(mlsa.synthesize(uneven)) == len(wanted)


def test_under_12_khz_and_with_no_samples_there_is_still_speech(speech):
    narrow = mlsa.analyze(speech, 8000)
    assert narrow.bap is None and len(mlsa.synthesize(narrow)) == len(speech)
    assert mlsa.synthesize(mlsa.analyze([], 16000)).shape == (0,)


@pytest.mark.parametrize("change, options, cause", [
    (lambda s: {"f0": s.f0[:-3]}, {}, "400 frames, but f0 has 397"),
    (lambda s: {"f0": np.log(s.f0 + 1)}, {}, "10 to 4000 Hz"),
    (lambda s: {"f0": s.f0 * np.nan}, {}, "0 where it is unvoiced"),
    (lambda s: {"rate": 48000}, {}, r"bap must have shape \(frames, 5\)"),
    (lambda s: {}, {"engine": "Natural"}, "MLSA, Subband or Tract"),
    (lambda s: {}, {"speed": 0}, "speed=0"),
])
def test_bad_input_raises_value_error_with_the_cause(tracks, change, options, cause):
    with pytest.raises(ValueError, match=cause):
        mlsa.synthesize(replace(tracks, **change(tracks)), **options)
