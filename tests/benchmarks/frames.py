# SPDX-License-Identifier: GPL-2.0-or-later
"""From Python: the filter a frame at a time, at 5 ms, beside one call for the whole array."""

import time

import numpy as np

import mlsa


def whole(x, frames, alpha, period):
    return mlsa.filter(x, frames, alpha, period)


def by_frame(x, frames, alpha, period):
    stream = mlsa.Filter(frames.shape[1] - 1, alpha)
    blocks = x.reshape(-1, period)
    return np.concatenate([stream.process(block, frame) for block, frame in zip(blocks, frames)])


def main():
    for rate, order in ((16000, 24), (48000, 39), (48000, 59)):
        alpha, period = mlsa.mel_alpha(rate), rate // 200
        x = np.random.default_rng(1).standard_normal(10 * rate)
        frames = mlsa.mcep(np.convolve(x, np.hanning(8), "same"), order, alpha, 512, period)
        seconds = {whole: [], by_frame: []}
        for _ in range(15):
            for rival, times in seconds.items():
                start = time.process_time()
                rival(x, frames, alpha, period)
                times.append(time.process_time() - start)
        ratio = min(seconds[by_frame]) / min(seconds[whole])
        print(f"{rate} Hz, order {order}: by frame, {ratio:.2f} times the cost of the whole array")


main()
