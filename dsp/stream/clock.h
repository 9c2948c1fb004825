// SPDX-License-Identifier: GPL-2.0-or-later
// The hop clock. It cuts a stream into spans that end at two points of each hop: its start, where a
// frame is collected, and a fixed slack before that, where one is requested.
#pragma once

#include "dsp/core/hop.h"

typedef struct {
  int hop_samples;
  int request_position;
  int position;
  unsigned hops;  ///< Since the reset; it wraps.
  bool started;
} MlsaClock;

/// The slack is two thirds of a hop: 128 samples at 48 kHz, a common size of block.
static inline MlsaClock mlsa_clock_start(double rate_hz) {
  const int hop = mlsa_hop_samples(rate_hz);
  return (MlsaClock){.hop_samples = hop, .request_position = hop / 3};
}

static inline int mlsa_clock_slack(const MlsaClock* clock) {
  return clock->hop_samples - clock->request_position;
}

/// The samples from a request to the end of the hop that collects it, `extra_hops` after the next.
static inline int mlsa_clock_delivery(double rate_hz, int extra_hops) {
  const MlsaClock clock = mlsa_clock_start(rate_hz);
  return mlsa_clock_slack(&clock) + (extra_hops + 1) * clock.hop_samples;
}

static inline bool mlsa_clock_at_hop(const MlsaClock* clock) {
  return clock->position == 0;
}

static inline bool mlsa_clock_at_request(const MlsaClock* clock) {
  return clock->position == clock->request_position;
}

/// Takes the next span, of at most `wanted` samples.
static inline MlsaSpan mlsa_clock_take(MlsaClock* clock, size_t wanted) {
  const bool early = clock->position < clock->request_position;
  const int room = (early ? clock->request_position : clock->hop_samples) - clock->position;
  const MlsaSpan span = {clock->position, wanted < (size_t)room ? (int)wanted : room};
  clock->position = (span.start + span.count) % clock->hop_samples;
  clock->hops += clock->position == 0;
  clock->started = true;
  return span;
}
