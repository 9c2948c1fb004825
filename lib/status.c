// SPDX-License-Identifier: GPL-2.0-or-later
// The library's calls that need no handle.

#include "dsp/cepstrum/from_lpc.h"
#include "dsp/cepstrum/warp.h"
#include "dsp/filter/imai.h"
#include "dsp/speech/aperiodicity.h"
#include "lib/arguments.h"

_Static_assert(MLSA_MAX_ORDER == 63 && MLSA_IMAI_MAX_ORDER == 20 && MLSA_MIN_RATE_HZ == 8000 &&
                   MLSA_MAX_RATE_HZ == 192000 && MLSA_MAX_PERIOD == 65536 &&
                   MLSA_MIN_WINDOW == 16 && MLSA_MAX_WINDOW == 16384 && MLSA_MAX_POLES == 64 &&
                   MLSA_MAX_COEFFICIENT == 1000 && MLSA_MIN_F0_HZ == 10 && MLSA_MAX_F0_HZ == 4000,
               "The messages below and mlsa.h state these limits.");

static const char* const MESSAGES[] = {
    [MLSA_OK] = "no error",
    [MLSA_NO_MEMORY] = "out of memory",
    [MLSA_NO_THREAD] = "the analysis thread cannot be started",
    [MLSA_NO_ROOM] = "the output array is too small",
    [MLSA_NULL_POINTER] = "a pointer is NULL",
    [MLSA_NOT_FINITE] = "a sample is NaN or infinite",
    [MLSA_OVERFLOW] = "the output overflows; are the order and alpha right?",
    [MLSA_BAD_FLAGS] = "a flag is not one that this function takes",
    [MLSA_BAD_ORDER] = "the order must be from 1 to 63, or to 20 in Imai's structure",
    [MLSA_BAD_ALPHA] = "alpha must be from -0.9 to 0.9",
    [MLSA_BAD_RATE] = "the sample rate must be from 8000 to 192000 Hz",
    [MLSA_BAD_PERIOD] = "the period must be from 1 to 65536 samples",
    [MLSA_BAD_WINDOW] = "the window's length must be from 16 to 16384, and over twice the order",
    [MLSA_BAD_POLES] = "linear prediction takes from 1 to 64 poles",
    [MLSA_BAD_BITS] = "the number of bits must be 0, or from 2 to 32",
    [MLSA_BAD_FRAME] = "there is no frame, or a coefficient is NaN or beyond 1000",
    [MLSA_BAD_CHANNELS] = "the number of channels must be 1 or 2",
    [MLSA_BAD_MIDI] = "the bytes are not one whole MIDI message",
    [MLSA_BAD_VALUE] = "the control does not take that value",
    [MLSA_UNKNOWN_CONTROL] = "there is no such control",
    [MLSA_PLUGINS_ONLY] = "only the plugins have the File source",
    [MLSA_BAD_SCALE] = "the full scale must be from 1e-10 to 1e10",
    [MLSA_BAD_ENGINE] = "the engine must be MLSA, Subband or Tract",
    [MLSA_BAD_F0] = "F0 must be from 10 to 4000 Hz, or 0 where it is unvoiced",
    [MLSA_BAD_APERIODICITY] = "an aperiodicity is NaN or beyond 1000 dB",
    [MLSA_NO_BANDS] = "there are no bands of aperiodicity under a sample rate of 12000 Hz",
};

const char* mlsa_strerror(MlsaStatus status) {
  return (size_t)status < MLSA_COUNT(MESSAGES) ? MESSAGES[status] : "unknown status";
}

const char* mlsa_version(void) {
  return MLSA_VERSION;
}

MlsaStatus mlsa_mel_alpha(double rate_hz, float* alpha) {
  MLSA_REQUIRE(alpha, MLSA_NULL_POINTER);
  MLSA_REQUIRE(mlsa_is_rate(rate_hz), MLSA_BAD_RATE);
  *alpha = mlsa_warp_mel_alpha(rate_hz);
  return MLSA_OK;
}

size_t mlsa_bap_bands(double rate_hz) {
  return mlsa_is_rate(rate_hz) ? (size_t)mlsa_aperiodic_bands(rate_hz) : 0;
}
