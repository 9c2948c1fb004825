# SPDX-License-Identifier: GPL-2.0-or-later
import wave

import numpy as np
import pytest

READING = ("/usr/share/pocketsphinx/test/data/librivox/"
           "sense_and_sensibility_01_austen_64kb-0880.wav")


@pytest.fixture
def speech():
    """A public-domain reading, as int16 at 16 kHz."""
    with wave.open(READING) as file:
        return np.frombuffer(file.readframes(32000), "<i2")
