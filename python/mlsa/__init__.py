# SPDX-License-Identifier: GPL-2.0-or-later
"""The MLSA filter, speech analysis and synthesis, and the Vocoder and Voice, on NumPy arrays.

Arrays of any real type and layout are taken at the scale they have, and are never changed.
Results are float32. Bad values raise ValueError. Other threads run during the work.
"""

from ._core import VERSION as __version__
from ._effects import Vocoder, Voice
from ._frames import Filter, filter, mcep, mel_alpha
from ._speech import Speech, analyze, synthesize

__all__ = [
    "Filter",
    "Speech",
    "Vocoder",
    "Voice",
    "__version__",
    "analyze",
    "filter",
    "mcep",
    "mel_alpha",
    "synthesize",
]
