// SPDX-License-Identifier: GPL-2.0-or-later

#include "dsp/doubler/pulse_shape.h"

#include "dsp/core/fft.h"
#include "dsp/core/memory.h"

static const float CORNER_HZ = 500;

// The spectrum ends here, or at this fraction of a low rate, so that the window's skirt does not
// alias.
static const float TOP_HZ = 20000;
static const float TOP_OF_RATE = 0.44F;

enum { MIN_REACH = 32, PHASES = 32 };

// Fills the table from the pulse at PHASES times the rate, under a window with a flat middle.
static void tabulate(MlsaPulseShape* self, MlsaFft* fft) {
  const float top_hz = mlsa_min(TOP_HZ, TOP_OF_RATE * self->rate_hz);
  const float scale = (float)PHASES / (float)fft->size;
  for (int k = 0; (float)k * scale * self->rate_hz < top_hz; ++k) {
    fft->spectrum[k] = scale / hypotf(1, (float)k * scale * self->rate_hz / CORNER_HZ);
  }
  mlsa_fft_inverse(fft);
  const int end = PHASES * self->reach;
  for (int phase = 0; phase <= PHASES; ++phase) {
    for (int i = 0; i < 2 * self->reach; ++i) {
      const int distance = abs(PHASES * (i + 1) - end - phase);
      self->table[2 * self->reach * phase + i] =
          fft->signal[distance] * mlsa_smoothstep((float)distance, (float)end, (float)end / 4);
    }
  }
  for (int i = 0; i < 2 * self->reach; ++i) self->area += self->table[i];
}

bool mlsa_pulse_shape_init(MlsaPulseShape* shape, double rate_hz) {
  const int reach =
      mlsa_max_int((int)(rate_hz * MLSA_MAX_PULSE_SHAPE_REACH / MLSA_MAX_RATE_HZ), MIN_REACH);
  *shape =
      (MlsaPulseShape){(float)rate_hz, reach,
                       .table = mlsa_allocate(2 * (size_t)reach * (PHASES + 1), sizeof(float))};
  MlsaFft fft;
  const bool complete = mlsa_fft_init(&fft, mlsa_power_of_two(2 * PHASES * reach)) && shape->table;
  if (complete) tabulate(shape, &fft);
  mlsa_fft_destroy(&fft);
  return complete;
}

void mlsa_pulse_shape_destroy(MlsaPulseShape* shape) {
  mlsa_free(shape->table);
}

void mlsa_pulse_shape_add(const MlsaPulseShape* shape, float time, float height, float* signal) {
  const int length = 2 * shape->reach;
  const int place = (int)(time * PHASES);
  const float later = height * (time * PHASES - (float)place);
  const float earlier = height - later;
  const float* row = shape->table + length * (place % PHASES);
  signal += place / PHASES + 1;
  for (int i = 0; i < length; ++i) signal[i] += earlier * row[i] + later * row[length + i];
}

// The sum of |S(k hz)|^2 over k > 0 is (y coth y - 1) / 2, where y = pi corner / hz.
float mlsa_pulse_shape_power(const MlsaPulseShape* shape, float hz) {
  const float y = MLSA_PI_F * CORNER_HZ / hz;
  const float density = hz / shape->rate_hz;
  return density * density * (y + 2 * y / (expf(2 * y) - 1) - 1);
}
