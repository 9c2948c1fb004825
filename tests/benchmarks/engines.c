// SPDX-License-Identifier: GPL-2.0-or-later
// The Subband and MLSA engines beside SPTK's filter, at Nishizawa and Kato's settings: 16 kHz,
// order 39 and 32 bands. Ours make their excitation too, while SPTK's only filters.

#include <stdio.h>

#include "dsp/core/float_mode.h"
#include "dsp/voice/engine.h"
#include "tests/benchmarks/timing.h"
#include "tests/support/reference.h"

enum { LOW_RATE = 16000, HOP = 64, SECONDS = 4 };

typedef struct {
  const MlsaEngine* type;
  void* engine;
  int notes;
} Player;

static MlsaSynthesisParams params;
static Signal excitation;

static void run_sptk(void* context) {
  (void)context;
  sptk_filter(&params.shapes[0].envelope, excitation);
}

static void run_ours(void* context) {
  const Player* player = context;
  params.excitation.line_count = player->notes;
  for (int at = 0; at < excitation.count; at += HOP) {
    float out[HOP];
    for (int i = 0; i < player->notes; ++i) {
      const float step = mlsa_key_to_hz((float)(48 + 3 * i)) / LOW_RATE;  // up from C3
      params.excitation.lines[i] =
          (MlsaLine){fmodf((float)at * step, 1), step, .level = mlsa_ramp_at_rest(1)};
    }
    float* const channels[] = {out};
    player->type->render(player->engine, &params, channels);
    if (player->type->finish) {
      player->type->finish(player->engine, (MlsaSpan){0, mlsa_hop_samples(LOW_RATE)}, channels);
    }
  }
}

int main(void) {
  mlsa_float_mode_enter();
  uint64_t seed = 1;
  excitation = noise(1, SECONDS, LOW_RATE);
  const MlsaCepstrum frame = random_frame(&seed, 39, 0.4375F, 4);
  for (size_t i = 0; i < MLSA_COUNT(params.shapes); ++i) params.shapes[i].envelope = frame;
  for (int k = 0; k < MLSA_MAX_POINTS; ++k) {
    params.excitation.pulse[k] = params.excitation.noise[k] = 0.7F;
  }

  Player players[] = {{&MLSA_SUBBAND_ENGINE, NULL, 1},
                      {&MLSA_SUBBAND_ENGINE, NULL, 8},
                      {&MLSA_MLSA_ENGINE, NULL, 1},
                      {&MLSA_MLSA_ENGINE, NULL, 8}};
  Rival rivals[] = {{"SPTK, Pade 5", run_sptk, NULL, 0},
                    {"Subband, one note", run_ours, &players[0], 0},
                    {"Subband, eight", run_ours, &players[1], 0},
                    {"MLSA, one note", run_ours, &players[2], 0},
                    {"MLSA, eight", run_ours, &players[3], 0}};
  for (Player* player = players; player < players + MLSA_COUNT(players); ++player) {
    player->engine =
        player->type->create(LOW_RATE, (MlsaEngineSetup){.delay_hops = MLSA_STUDIO_DELAY_HOPS}, 1);
    at_test_end(player->type->destroy, player->engine);
  }
  race(rivals, MLSA_COUNT(rivals), 15);
  for (size_t i = 0; i < MLSA_COUNT(rivals); ++i) {
    printf("%-18s %6.1f ns a sample, %4.1f times SPTK's speed\n", rivals[i].name,
           1e9 * rivals[i].seconds / excitation.count, rivals[0].seconds / rivals[i].seconds);
  }
  free_scratch();
  return 0;
}
