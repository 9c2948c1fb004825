# SPDX-License-Identifier: GPL-2.0-or-later
"""The module on several threads."""

import sys
import threading
from concurrent.futures import ThreadPoolExecutor

import numpy as np
import pytest

import mlsa


def steps_beside(name, call):
    """Counts the steps that this thread takes while another is inside the native call `name`."""
    inside = False

    def watch(_, event, function):
        nonlocal inside
        if event.startswith("c_") and function.__name__ == name:
            inside = event == "c_call"

    interval = sys.getswitchinterval()
    sys.setswitchinterval(1000)  # so that a thread runs only when the other lets go of the GIL
    worker = threading.Thread(target=lambda: (sys.setprofile(watch), call()))
    steps = 0
    try:
        worker.start()
        while worker.is_alive():
            steps += inside
            worker.join(1e-4)
    finally:
        sys.setswitchinterval(interval)
    return steps


@pytest.mark.parametrize("name, call", [
    ("mcep", mlsa.mcep),
    ("filter_run", lambda x: mlsa.filter(x, np.zeros(64))),
    ("filter_process", lambda x: mlsa.Filter(63).process(x / 1, np.zeros(64))),
    ("analyze", lambda x: mlsa.analyze(x[:200000], 48000)),
    ("synthesizer_run", lambda x: mlsa.synthesize(mlsa.Speech(x.reshape(-1, 2)[:9999] * 0,
                                                              x[:9999] * 0, 48000, 0.5, 240))),
    ("effect_process", lambda x: mlsa.Voice(48000).process(x)),
])
def test_other_threads_run_during_the_work(speech, name, call):
    x = np.tile(speech, 100)
    assert steps_beside(name, lambda: call(x)) > 0


def test_threads_that_share_an_effect_take_turns(speech):
    shared, alone = mlsa.Voice(16000), mlsa.Voice(16000)
    with ThreadPoolExecutor(4) as pool:
        got = {y.tobytes() for y in pool.map(shared.process, [speech] * 8)}
    assert got == {alone.process(speech).tobytes() for _ in range(8)}
