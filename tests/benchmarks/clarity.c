// SPDX-License-Identifier: GPL-2.0-or-later
// How intelligible the plugins leave 25 s of speech, and how clean a note, beside other vocoders.

#include <stdio.h>

#include "tests/support/estoi.h"
#include "tests/support/instruments.h"
#include "tests/support/peers.h"

static const Contender VOCODER = {"MLSA Vocoder", "vocoder", "", "cv"};

static const Contender DOUBLING = {"  enrich and sub", "vocoder", "enrich=100 sub=100", "cv"};

static const Contender VOICES[] = {
    {"Voice, MLSA", "voice", "", "v"},
    {"Voice, Subband", "voice", "engine=Subband", "v"},
    {"Voice, Tract", "voice", "engine=Tract", "v"},
    {"MLSA, +2", "voice", "pitch=2", "v"},
    {"The same, Live", "voice", "pitch=2 timing=Live", "v"},
    {"Natural, +2", "voice", "engine=Natural pitch=2", "v"},
    {"The same, Live", "voice", "engine=Natural pitch=2 timing=Live", "v"},
};

static void report(const Contender* contender, const Signal* carriers, int count, Signal voice) {
  printf("%-16s", contender->name);
  for (int i = 0; i < count; ++i) {
    const Estoi found = estoi(voice, contender_play(contender, carriers[i], voice));
    printf("  %.3f %2.0f ms", found.score, 1000 * found.lag_seconds);
  }
  putchar('\n');
}

static void report_cleanness(const Contender* contender, Signal words) {
  const double hz = 220;
  const Signal note = saw(hz, ceil((double)words.count / RATE), RATE);
  const Signal carriers[] = {note, note, note, pad(hz, 3, RATE)};
  const Signal sung = singing(165, 3, RATE);
  const Signal voices[] = {vowel(85, 3, RATE), sung, words, sung};
  printf("%-16s", contender->name);
  for (size_t i = 0; i < MLSA_COUNT(voices); ++i) {
    const Signal out = contender_play(contender, carriers[i], voices[i]);
    printf("  %11.0f", off_harmonics_db(part(out, 0.25, 100), (double[]){hz, 0}));
  }
  putchar('\n');
}

int main(void) {
  Signal voice = speech(0, RATE);
  for (int i = 1; i < READINGS; ++i) voice = join(voice, speech(i, RATE));
  const double seconds = ceil((double)voice.count / RATE);
  const Signal low = saw(110, seconds, RATE);
  const Signal chord = add(add(low, saw(138.59, seconds, RATE)), saw(164.81, seconds, RATE));
  const Signal carriers[] = {low, at_level(chord, -18), noise(1, seconds, RATE),
                             looped(electric_piano_chords(), seconds),
                             looped(high_lead(), seconds)};

  printf("%-16s  %-11s  %-11s  %-11s  %-11s  %s\n", "ESTOI and lag", "Saw", "Chord", "Noise",
         "E. piano", "Lead");
  report(&VOCODER, carriers, MLSA_COUNT(carriers), voice);
  report(&DOUBLING, carriers, MLSA_COUNT(carriers), voice);
  for (int i = 0; i < PEER_COUNT; ++i) report(&PEERS[i], carriers, MLSA_COUNT(carriers), voice);
  printf("%-16s  %11s  %11s  %11s  %11s\n", "Inharmonic, dB", "Held vowel", "Vibrato", "Speech",
         "Pad");
  report_cleanness(&VOCODER, voice);
  for (int i = 0; i < PEER_COUNT; ++i) report_cleanness(&PEERS[i], voice);
  puts("Resynthesis");
  for (size_t i = 0; i < MLSA_COUNT(VOICES); ++i) report(&VOICES[i], &voice, 1, voice);
  free_scratch();
  return 0;
}
