// SPDX-License-Identifier: GPL-2.0-or-later
// The filter's curve in Ardour's mixer strip, drawn pixel by pixel so that the plugin's binary
// needs no graphics library. The extension is Ardour's own, and LV2 has no header for it.
#pragma once

#include <lv2/core/lv2.h>
#include <stdatomic.h>

#include "dsp/cepstrum/cepstrum.h"

#define MLSA_INLINE_INTERFACE "http://harrisonconsoles.com/lv2/inlinedisplay#interface"
#define MLSA_INLINE_QUEUE_DRAW "http://harrisonconsoles.com/lv2/inlinedisplay#queue_draw"

typedef struct {
  uint32_t* pixels;  ///< ARGB.
  int width;
  int height;
  int stride;  ///< In bytes.
} MlsaInlineImage;

typedef struct {
  void* handle;
  void (*queue_draw)(void* handle);
} MlsaInlineHost;

typedef struct {
  MlsaInlineImage* (*render)(LV2_Handle instance, uint32_t width, uint32_t max_height);
} MlsaInlineInterface;

typedef struct {
  const MlsaInlineHost* host;
  float rate_hz;
  _Atomic float alpha;  ///< A drawing may mix two frames, and is then at once replaced.
  _Atomic float c[MLSA_MAX_COEFFICIENTS];
  MlsaInlineImage image;
} MlsaInlineDisplay;

/// The display must be zeroed. `host` may be NULL.
void mlsa_inline_init(MlsaInlineDisplay* display, const MlsaInlineHost* host, double rate_hz);

void mlsa_inline_destroy(MlsaInlineDisplay* display);

/// Asks the host for a new drawing if the filter has changed.
MLSA_REALTIME void mlsa_inline_show(MlsaInlineDisplay* display, const MlsaCepstrum* filter);

/// For the host's drawing thread. Returns NULL if it cannot draw.
MlsaInlineImage* mlsa_inline_render(MlsaInlineDisplay* display, uint32_t width,
                                    uint32_t max_height);
