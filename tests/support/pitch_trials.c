// SPDX-License-Identifier: GPL-2.0-or-later
#include "tests/support/pitch_trials.h"

#include <stdlib.h>

#include "dsp/core/biquad.h"
#include "dsp/voice/analyser.h"
#include "dsp/voice/timing.h"
#include "tests/support/instruments.h"
#include "tests/support/recordings.h"

const char* const PLACE_NAMES[PLACES] = {"clean", "noise", "hum", "a room", "telephone", "a band"};

Signal trial_voices(bool sung) {
  const Signal pause = silence(0.2, RATE);
  Signal all = pause;
  const char* const singers[] = {"sing.wav", "mary.wav", "singFemale.aif"};
  for (int i = 0; i < 3; ++i) {
    all = join(join(all, sung ? recording(singers[i]) : speech(2 * i, RATE)), pause);
  }
  if (!sung) all = join(all, recording("fox.wav"));
  return add(all, at_level(noise(1, (double)all.count / RATE, RATE), -90));
}

Signal band(double seconds) {
  const Signal bass = sampled(
      "program 33", "C,,3C,, G,,2C,,2 A,,,3A,,, E,,2A,,,2 F,,3F,, C,2F,,2 G,,3G,, D,2G,,2", 8);
  const Signal drums = sampled("channel 10", "C,,^F,,D,,^F,, C,,C,,D,,^F,,", 2);
  const Signal all = add(add(bass, looped(drums, 8)), electric_piano_chords());
  return at_level(looped(all, seconds), -18);
}

static Signal filtered(Signal in, MlsaPass kind, double hz) {
  const Signal out = scale(in, 1);
  for (int pass = 0; pass < 3; ++pass) {
    MlsaBiquad filter = mlsa_biquad(kind, hz, sqrt(0.5), RATE);
    for (int i = 0; i < out.count; ++i) out.x[i] = (float)mlsa_biquad_run(&filter, out.x[i]);
  }
  return out;
}

static Signal pink(double seconds) {
  const Signal out = noise(2, seconds, RATE);
  for (int i = 1; i < out.count; ++i) out.x[i] += 0.9F * out.x[i - 1];
  return out;
}

static Signal hum(double seconds) {
  Signal sum = silence(seconds, RATE);
  for (int k = 1; k <= 5; ++k) sum = add(sum, scale(sine(60 * k, seconds, RATE), 1.0 / k));
  return sum;
}

// A thousand echoes a second, of random sign.
static Signal reverberation(Signal in) {
  const Signal out = scale(in, 0);
  uint64_t seed = 3;
  for (int ms = 4; ms < 400; ++ms) {
    const int late = (int)((ms + random_next(&seed) / 2) * RATE / 1000);
    const float gain = (float)copysign(pow(10, -3.0 * ms / 600), random_next(&seed));
    for (int i = late; i < in.count; ++i) out.x[i] += gain * in.x[i - late];
  }
  return out;
}

Signal heard_in(Place place, Signal voice) {
  const double seconds = (double)voice.count / RATE;
  switch (place) {
    case IN_NOISE:
      return add(voice, at_level(pink(seconds), -33));
    case IN_HUM:
      return add(voice, at_level(hum(seconds), -53));
    case IN_ROOM:
      return add(voice, at_level(reverberation(voice), -29));
    case BY_TELEPHONE:
      return at_level(filtered(filtered(voice, MLSA_HIGH_PASS, 300), MLSA_LOW_PASS, 3400), -23);
    case BESIDE_BAND:
      return add(voice, at_level(band(seconds), -35));
    default:
      return voice;
  }
}

Signal our_keys(Signal voice) {
  const int length = mlsa_analysis_buffer_samples(RATE);
  const int hop = mlsa_hop_samples(RATE);
  const int age =
      mlsa_voice_parameter_age(RATE, MLSA_VOICE_LIVE) - mlsa_voice_delivery(RATE, MLSA_VOICE_LIVE);
  const Signal padded = delay(join(voice, silence(0.1, RATE)), length - age);
  MlsaNccf nccf;
  if (!mlsa_nccf_init(&nccf, RATE)) abort();
  MlsaPitchTrack track = {0};
  const Signal keys = silence((double)voice.count / RATE, 200);
  for (int i = 0, hops = 0; i < keys.count; ++i) {
    for (; hops * hop <= i * RATE / 200 + hop / 2; ++hops) {
      MlsaCandidates candidates;
      mlsa_nccf_find(&nccf, padded.x + hops * hop, age, MLSA_USUAL_RANGE, &track, &candidates);
      mlsa_pitch_track(&track, &candidates, 1);
    }
    keys.x[i] = track.voiced ? mlsa_hz_to_key(track.last.hz) : NAN;
  }
  mlsa_nccf_destroy(&nccf);
  return keys;
}

Signal agreed_keys(Signal a, Signal b) {
  const Signal keys = scale(a.count < b.count ? a : b, 1);
  for (int i = 0; i < keys.count; ++i) {
    const bool agree = fabsf(a.x[i] - b.x[i]) < 1 || (isnan(a.x[i]) && isnan(b.x[i]));
    if (!agree) keys.x[i] = -1;
  }
  return keys;
}

PitchErrors pitch_errors(Signal keys, Signal wanted) {
  int scored = 0;
  int both = 0;
  PitchErrors errors = {0};
  for (int i = 0; i < mlsa_min_int(keys.count, wanted.count); ++i) {
    if (wanted.x[i] < 0) continue;
    ++scored;
    both += !isnan(keys.x[i] + wanted.x[i]);
    errors.gross += fabsf(keys.x[i] - wanted.x[i]) > 12 * log2(1.2);
    errors.voicing += !isnan(keys.x[i]) != !isnan(wanted.x[i]);
  }
  return (PitchErrors){100 * errors.gross / both, 100 * errors.voicing / scored};
}
