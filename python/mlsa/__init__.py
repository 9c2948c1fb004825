# SPDX-License-Identifier: GPL-2.0-or-later
"""The MLSA filter, mel-cepstral analysis, and the Vocoder and Voice effects, on NumPy arrays.

Arrays of any real type and layout are taken at the scale they have, and are never changed.
Results are float32. Bad values raise ValueError. Other threads run during the work.
"""

from ._core import VERSION as __version__
from ._effects import Vocoder, Voice
from ._frames import Filter, filter, mcep, mel_alpha

__all__ = ["Filter", "Vocoder", "Voice", "__version__", "filter", "mcep", "mel_alpha"]
