# SPDX-License-Identifier: GPL-2.0-or-later
"""mlsa.Vocoder and mlsa.Voice, beside the plugins."""

import subprocess

import numpy as np
import pytest

import mlsa


def render(folder, x, flags):
    x.astype("f4").tofile(folder / "x.f32")
    subprocess.run(f"mlsa render x.f32 y.f32 --rate 16000 {flags}".split(), cwd=folder, check=True)
    return np.fromfile(folder / "y.f32", "f4") / 32768


def test_voice_streams_the_plugins_samples_with_its_latency_left_in(speech, tmp_path):
    voice = mlsa.Voice(16000, pitch=4, engine="Natural")
    y = np.concatenate([voice.process(block) for block in np.array_split(speech / 32768, 7)])
    wanted = render(tmp_path, speech, "--plugin voice --set pitch=4 --set engine=Natural")
    assert voice.latency == pytest.approx(0.044 * 16000, abs=5)
    assert np.array_equal(y[voice.latency:], wanted[:-voice.latency])


def test_the_vocoder_plays_midi_and_takes_int16_at_its_own_full_scale(speech, tmp_path):
    vocoder = mlsa.Vocoder(16000, carrier="synth")
    wanted = render(tmp_path, speech, "--sidechain x.f32 --notes A2")
    for _ in range(2):
        vocoder.midi([0x90, 45, 100])
        assert np.array_equal(vocoder.process(speech, sidechain=speech), wanted)
        vocoder.reset()


def test_stereo_has_a_column_for_each_channel(speech):
    x = np.stack([speech, 0 * speech], 1)
    y = mlsa.Vocoder(16000, 2, unvoiced=0).process(x, speech)
    assert y.shape == x.shape and y.flags.c_contiguous
    assert y[:, 0].std() > 100 * y[:, 1].std()
    again = mlsa.Vocoder(16000, 2, unvoiced=0).process(np.asfortranarray(x), speech)
    assert np.array_equal(again, y)


def test_if_one_control_is_bad_none_is_set():
    voice = mlsa.Voice(48000, gain=-3, enabled=False)
    with pytest.raises(ValueError):
        voice.set(gain=6, pitch=99)
    assert (voice.controls["gain"], voice.controls["enabled"]) == (-3, 0)


@pytest.mark.parametrize("call, cause", [
    (lambda: mlsa.Voice(100), "rate"),
    (lambda: mlsa.Voice(48000, 3), "channels"),
    (lambda: mlsa.Voice(48000, pich=1), "pich=1: there is no such control; there are pitch, "),
    (lambda: mlsa.Voice(48000, pitch=25), "-24 to 24"),
    (lambda: mlsa.Voice(48000, pitch=np.nan), "pitch=nan"),
    (lambda: mlsa.Voice(48000, engine="PSOLA"), "'Tract', or 'Natural'"),
    (lambda: mlsa.Voice(48000).midi([0x90]), "MIDI"),
    (lambda: mlsa.Voice(48000).process([np.inf]), "infinite"),
    (lambda: mlsa.Voice(48000).process([20000.0]), "16-bit scale"),
    (lambda: mlsa.Voice(48000, 2).process(np.zeros((2, 9))), r"\(samples, 2\)"),
    (lambda: mlsa.Vocoder(48000).process([0, 0], [0]), "2 samples, but sidechain has 1"),
])
def test_bad_input_raises_value_error_with_the_cause(call, cause):
    with pytest.raises(ValueError, match=cause):
        call()
