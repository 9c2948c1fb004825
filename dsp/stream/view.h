// SPDX-License-Identifier: GPL-2.0-or-later
// What a plugin is doing, for drawing, and the frequency axis that it is drawn on.
#pragma once

#include "dsp/cepstrum/warp.h"
#include "dsp/core/units.h"

enum {
  MLSA_VIEW_POINTS = 256,
  MLSA_VIEW_KEYS = 128,
  MLSA_VIEW_LINES = 3,
  MLSA_VIEWS_PER_SECOND = 30
};

#define MLSA_AXIS_TOP_HZ 20000.0F

/// The axis is linear below this and logarithmic above, as a mel-cepstrum's detail is.
#define MLSA_AXIS_CORNER_HZ 400.0F

static const struct {
  float hz;
  const char* label;
} MLSA_AXIS_MARKS[] = {{100, "100 Hz"}, {300, "300"}, {500, "500"},   {1000, "1k"},  {2000, "2k"},
                       {3000, "3k"},    {5000, "5k"}, {10000, "10k"}, {20000, "20k"}};

/// The levels that are drawn. Whitening alone lifts the filter as far.
#define MLSA_AXIS_TOP_DB 60.0F
#define MLSA_AXIS_BOTTOM_DB (-60.0F)

typedef enum { MLSA_METER_SOURCE, MLSA_METER_CARRIER, MLSA_METER_OUTPUT, MLSA_METERS } MlsaMeter;

/// What a host connects to a plugin.
typedef enum { MLSA_INPUT_MAIN, MLSA_INPUT_SIDECHAIN, MLSA_INPUT_KEYS, MLSA_INPUTS } MlsaInputId;

/// Flags of a key: it is held by MIDI, or the synth plays it.
enum { MLSA_VIEW_KEY_HELD = 1, MLSA_VIEW_KEY_SOUNDS = 2 };

/// An envelope: its shape, times a loudness.
typedef struct {
  MlsaCepstrum shape;
  float rms;
} MlsaViewEnvelope;

typedef struct {
  float rate_hz;
  float peaks[MLSA_METERS];   ///< Since the last view.
  float inputs[MLSA_INPUTS];  ///< Their peaks, whether they are in use or not. 1 if a key is held.
  float source_rms;           ///< Now, as the gate measures it.
  float limited_db;           ///< The most that the limiter has taken off since the last view.
  float cancelled_db;         ///< How much quieter `cancel_feedback` makes what the monitor adds.
  float pitch_hz;             ///< Of the voice, or 0.
  float lines_hz[MLSA_VIEW_LINES];     ///< Of the lead and the harmonies that come out, or 0.
  float target_key;                    ///< The note that the correction aims at, or 0.
  float playhead;                      ///< In the file, from 0 to 1.
  unsigned char keys[MLSA_VIEW_KEYS];  ///< The flags of each.
  MlsaViewEnvelope source;
  MlsaViewEnvelope carrier;
  MlsaCepstrum filter;
  float spectrum[MLSA_VIEW_POINTS];  ///< The source's power, evenly along the axis.
} MlsaView;

/// From 0 at 0 Hz to 1 at the top.
static inline float mlsa_axis_position(float hz) {
  return log1pf(hz / MLSA_AXIS_CORNER_HZ) / log1pf(MLSA_AXIS_TOP_HZ / MLSA_AXIS_CORNER_HZ);
}

static inline float mlsa_axis_hz(float fraction) {
  return MLSA_AXIS_CORNER_HZ * expm1f(fraction * log1pf(MLSA_AXIS_TOP_HZ / MLSA_AXIS_CORNER_HZ));
}

/// In radians a sample, and no more than half the rate.
static inline float mlsa_axis_omega(float fraction, float rate_hz) {
  return MLSA_PI_F * mlsa_min(2 * mlsa_axis_hz(fraction) / rate_hz, 1);
}

/// Signals are drawn against white noise at the nominal level.
static inline float mlsa_axis_density_db(float power, float rate_hz) {
  const float nominal =
      MLSA_NOMINAL_RMS * MLSA_NOMINAL_RMS * rate_hz / (float)MLSA_REFERENCE_RATE_HZ;
  return 10 * log10f(mlsa_max(power / nominal, 1e-20F));
}

/// From 0 at the top to 1 at the bottom.
static inline float mlsa_axis_depth(float db) {
  return (MLSA_AXIS_TOP_DB - db) / (MLSA_AXIS_TOP_DB - MLSA_AXIS_BOTTOM_DB);
}
