// SPDX-License-Identifier: GPL-2.0-or-later

#include "io/audio/downmix.h"

#include "dsp/core/units.h"

float mlsa_downmix_run(MlsaDownmix* mix, const float* frame) {
  const float mean = mlsa_sum(frame, mix->channels) / (float)mix->channels;
  if (!isfinite(mean)) return mean;
  mix->energy += (double)mean * mean;
  for (int c = 0; c < mix->channels; ++c) mix->energies[c] += (double)frame[c] * frame[c];
  return mean;
}

int mlsa_downmix_loudest(const MlsaDownmix* mix) {
  int loudest = 0;
  for (int c = 1; c < mix->channels; ++c) {
    if (mix->energies[c] > mix->energies[loudest]) loudest = c;
  }
  return loudest + 1;
}

// The mean has under half of the energy that it would if the channels were unrelated.
bool mlsa_downmix_cancels(const MlsaDownmix* mix) {
  double sum = 0;
  for (int c = 0; c < mix->channels; ++c) sum += mix->energies[c];
  return 2 * mix->energy * mix->channels * mix->channels < sum;
}

bool mlsa_downmix_check(const MlsaDownmix* mix, const char* path, MlsaError* warning) {
  // Two unrelated channels lose 3 dB, and one beside an empty one loses 6.
  const float max_loss_db = 5;
  const float empty_db = -30;
  const int loudest = mlsa_downmix_loudest(mix);
  const double limit = mix->energies[loudest - 1];
  if (mlsa_downmix_cancels(mix)) {
    return MLSA_FAIL(warning, "the channels of %s cancel when mixed to mono", path);
  }
  int empty = 0;
  for (int c = 0; c < mix->channels; ++c) {
    empty += mix->energies[c] < limit * mlsa_db_to_power(empty_db);
  }
  return (empty == 0 && mix->energy * mlsa_db_to_power(max_loss_db) >= limit) ||
         MLSA_FAIL(warning,
                   "%s has %s channels, so its mix to mono is %.1f dB under channel %d alone", path,
                   empty ? "empty" : "quiet or unrelated", 10 * log10(limit / mix->energy),
                   loudest);
}
