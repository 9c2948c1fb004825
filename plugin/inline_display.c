// SPDX-License-Identifier: GPL-2.0-or-later

#include "plugin/inline_display.h"

#include <stdbool.h>
#include <stdlib.h>

#include "dsp/stream/view.h"

enum { MAX_WIDTH = 2048 };

static const float PAPER[] = {0x10, 0x13, 0x18};
static const float INK[] = {0x5F, 0xE0, 0xC0};
static const float FILL_FRACTION = 0.15F;

void mlsa_inline_init(MlsaInlineDisplay* display, const MlsaInlineHost* host, double rate_hz) {
  display->host = host;
  display->rate_hz = (float)rate_hz;
}

void mlsa_inline_destroy(MlsaInlineDisplay* display) {
  free(display->image.pixels);
}

static bool replace(_Atomic float* held, float value) {
  return atomic_exchange_explicit(held, value, memory_order_relaxed) != value;
}

void mlsa_inline_show(MlsaInlineDisplay* display, const MlsaCepstrum* filter) {
  if (!display->host) return;
  bool changed = replace(&display->alpha, filter->alpha);
  for (int m = 0; m < MLSA_MAX_COEFFICIENTS; ++m) changed |= replace(&display->c[m], filter->c[m]);
  if (changed) display->host->queue_draw(display->host->handle);
}

static uint32_t colour(float ink_fraction) {
  uint32_t pixel = 0xFF;
  for (int i = 0; i < 3; ++i) {
    pixel = pixel << 8U | (uint32_t)mlsa_lerp(PAPER[i], INK[i], ink_fraction);
  }
  return pixel;
}

static float row_at(const MlsaInlineDisplay* self, const MlsaCepstrum* filter, int x) {
  const float omega = mlsa_axis_omega((float)x / (float)self->image.width, self->rate_hz);
  return (float)self->image.height *
         mlsa_axis_depth(MLSA_DB_PER_NEPER * mlsa_cepstrum_level(filter, omega));
}

MlsaInlineImage* mlsa_inline_render(MlsaInlineDisplay* display, uint32_t width,
                                    uint32_t max_height) {
  const uint32_t height = width / 2 < max_height ? width / 2 : max_height;
  if (height == 0 || width > MAX_WIDTH) return NULL;
  uint32_t* pixels = realloc(display->image.pixels, sizeof *pixels * width * height);
  if (!pixels) return NULL;
  display->image =
      (MlsaInlineImage){pixels, (int)width, (int)height, (int)(sizeof *pixels * width)};

  MlsaCepstrum filter = {.alpha = display->alpha, .order = MLSA_MAX_ORDER};
  for (int m = 0; m <= filter.order; ++m) filter.c[m] = display->c[m];
  for (int x = 0; x < (int)width; ++x) {
    const float left = row_at(display, &filter, x);
    const float right = row_at(display, &filter, x + 1);
    for (int y = 0; y < (int)height; ++y) {
      const float distance =
          fabsf((float)y - mlsa_clamp((float)y, mlsa_min(left, right), mlsa_max(left, right)));
      pixels[y * (int)width + x] =
          colour(mlsa_max(1 - distance, (float)y > left ? FILL_FRACTION : 0));
    }
  }
  return &display->image;
}
