# SPDX-License-Identifier: GPL-2.0-or-later
"""mlsa.mcep, mlsa.filter and mlsa.Filter, beside the command."""

import subprocess

import numpy as np
import pytest

import mlsa


@pytest.fixture
def frames(speech):
    return mlsa.mcep(speech, 24, 0.42, 400, 80)


def test_analysis_and_filter_give_the_commands_numbers(speech, frames, tmp_path):
    speech.astype("f4").tofile(tmp_path / "x.f32")
    for command in ("analyze x.f32 x.mgc -l 400", "filter x.mgc x.f32 y.f32 -v"):
        subprocess.run(f"mlsa {command} -m 24 -a 0.42 -p 80".split(), cwd=tmp_path, check=True)
    assert np.array_equal(frames.ravel(), np.fromfile(tmp_path / "x.mgc", "f4"))
    residual = mlsa.filter(speech, frames, 0.42, 80, inverse=True)
    assert np.array_equal(residual, np.fromfile(tmp_path / "y.f32", "f4"))


def test_the_defaults_are_the_commands(speech, tmp_path):
    speech.astype("f4").tofile(tmp_path / "x.f32")
    for flags, options in (("", {}), ("--lpc 12", {"lpc": 12})):
        subprocess.run(f"mlsa analyze x.f32 x.npy {flags}".split(), cwd=tmp_path, check=True)
        assert np.array_equal(mlsa.mcep(speech, **options), np.load(tmp_path / "x.npy"))
    assert (mlsa.mel_alpha(16000), mlsa.mel_alpha(48000)) == (0.41, 0.554)


@pytest.mark.parametrize("kind", ["f4", "f8", ">f4", "i2", "i4"])
def test_any_real_type_and_layout_gives_the_same_and_is_left_unchanged(speech, frames, kind):
    strided = np.stack([speech, speech], 1).astype(kind)[:, 1]
    assert np.array_equal(mlsa.mcep(strided, 24, 0.42, 400, 80), frames)
    by_column = np.asfortranarray(frames, "f8")
    wanted = mlsa.filter(speech, frames, 0.42, 80)
    assert np.array_equal(mlsa.filter(strided, by_column, 0.42, 80), wanted)
    block = mlsa.Filter(24).process(strided, by_column[9])
    assert np.array_equal(block, mlsa.filter(speech, frames[9]))
    assert np.array_equal(strided, speech)


def test_frame_by_frame_equals_the_whole(speech, frames):
    stream = mlsa.Filter(24, 0.42)
    for _ in range(2):
        stream.process([], frames[0])
        targets = [*frames[1:], None]
        blocks = [stream.process(speech[80 * n:][:80], c) for n, c in enumerate(targets)]
        assert np.array_equal(np.concatenate(blocks), mlsa.filter(speech, frames, 0.42, 80))
        stream.reset()


def test_one_frame_is_a_filter_that_stands_still():
    x = np.ones(70000)
    assert np.allclose(mlsa.filter(x, [np.log(2), 0]), 2)
    assert np.allclose(mlsa.Filter(1).process(x, [np.log(2), 0]), 2)


def test_the_order_may_be_a_numpy_integer():
    assert np.allclose(mlsa.Filter(np.int64(1)).process(np.ones(9), np.log([2, 1])), 2)


def test_empty_signals_give_empty_results(frames):
    assert mlsa.mcep([], 24).shape == (0, 25)
    assert mlsa.filter([], frames).shape == (0,)


def test_doubtful_frames_give_a_warning(speech, frames):
    with pytest.warns(UserWarning, match="is the period right"):
        mlsa.filter(speech, frames, 0.42, 40)
    with pytest.warns(UserWarning, match="1 of 1 frames were scaled"):
        mlsa.filter(speech, [0, 0, 30])


@pytest.mark.parametrize("call, cause", [
    (lambda: mlsa.mcep([1, np.nan]), "NaN"),
    (lambda: mlsa.mcep([1j]), "real numbers"),
    (lambda: mlsa.mcep(None), "real numbers"),
    (lambda: mlsa.mcep(np.ones((9, 2))), r"1-dimensional, but has shape \(9, 2\)"),
    (lambda: mlsa.mcep([1], order=64), "order"),
    (lambda: mlsa.mcep([1], order=2**40), "order"),
    (lambda: mlsa.mcep([1], alpha=1), "alpha"),
    (lambda: mlsa.mcep([1], length=50), "window"),
    (lambda: mlsa.mcep([1], period=0), "period"),
    (lambda: mlsa.filter([1], np.ones((0, 25))), "no frame"),
    (lambda: mlsa.filter([1], np.ones((3, 65))), "order"),
    (lambda: mlsa.filter([1], [0, np.inf]), "coefficient"),
    (lambda: mlsa.filter([1], [500, 0]), "overflows"),
    (lambda: mlsa.Filter(24).process([1], [0, 0]), "25 values, not 2"),
    (lambda: mlsa.mel_alpha(16), "rate"),
])
def test_bad_input_raises_value_error_with_the_cause(call, cause):
    with pytest.raises(ValueError, match=cause):
        call()


def test_a_refused_block_leaves_the_filter_as_it_was():
    stream = mlsa.Filter(1)
    with pytest.raises(ValueError, match="NaN"):
        stream.process([np.nan], [3, 0])
    assert stream.process([1])[0] == 1
