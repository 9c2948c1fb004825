// SPDX-License-Identifier: GPL-2.0-or-later
// On Windows every plugin, in every format, sounds as it does on Linux.

#include <lv2/core/lv2.h>
#include <stdio.h>
#include <windows.h>

#include "tests/support/check.h"
#include "tests/support/process.h"
#include "tests/support/recordings.h"
#include "tests/windows/pieces.h"
#include "tests/windows/twin.h"

typedef struct {
  Signal out;
  float thread_percent;
} Played;

// With `patient`, the analysis thread is given time after each block.
static Played play_lv2(const Piece* piece, Signal carrier, Signal voice, bool patient) {
  const MlsaPlugin* plugin = mlsa_plugin_find(text_of(MLSA_URI ":%s", piece->plugin));
  const char* path = text_of("%s/lv2/mlsa.lv2/mlsa.dll", getenv("MLSA_BUILD"));
  const LV2_Descriptor* lv2 = (__extension__(LV2_Descriptor_Function) exported(
      path, "lv2_descriptor"))((uint32_t)(plugin - MLSA_PLUGINS));
  LV2_Handle handle = lv2->instantiate(lv2, RATE, "", NULL);
  float values[MLSA_PORT_COUNT];
  for (MlsaPortId id = 0; id < MLSA_PORT_COUNT; ++id) {
    values[id] = mlsa_plugin_row(plugin, id)->initial;
  }
  for (int i = 0; i < piece->setting_count; ++i) {
    values[piece->settings[i].id] = piece->settings[i].value;
  }
  const Signal out = scale(voice, 0);
  const Signal right = scale(voice, 0);
  const Signal in = plugin->family->processor == MLSA_PROCESSOR_VOICE ? voice : carrier;
  float* const audio[MLSA_PORT_COUNT] = {
      [MLSA_PORT_IN] = in.x,           [MLSA_PORT_IN_L] = in.x, [MLSA_PORT_IN_R] = in.x,
      [MLSA_PORT_SIDECHAIN] = voice.x, [MLSA_PORT_OUT] = out.x, [MLSA_PORT_OUT_L] = out.x,
      [MLSA_PORT_OUT_R] = right.x};
  lv2->activate(handle);
  for (int at = 0; at < out.count; at += 64) {
    for (int index = 0; index < mlsa_plugin_port_count(plugin); ++index) {
      const MlsaPortId id = mlsa_plugin_port(plugin, index);
      lv2->connect_port(handle, (uint32_t)index, audio[id] ? audio[id] + at : &values[id]);
    }
    lv2->run(handle, (uint32_t)mlsa_min_int(64, out.count - at));
    if (patient) Sleep(2);
  }
  lv2->cleanup(handle);
  return (Played){out, values[MLSA_PORT_WORKER_SHARE]};
}

TEST(the_output_is_within_80_db_of_that_on_linux) {
  enter_empty_folder();
  run_twin("play_pieces");
  const Signal carrier = load_raw("carrier.f32", RATE);
  const Signal voice = load_raw("voice.f32", RATE);
  FOR_EACH (piece, PIECES) {
    const Signal wanted = load_raw(text_of("%s.f32", piece->name), RATE);
    const Signal clap = piece_play(piece, &CLAP_FORMAT);
    const Signal vst3 = piece_play(piece, &VST3_FORMAT);
    in_case("%s", piece->name);
    printf("%s: %.0f dB\n", piece->name, difference_db(clap, wanted));
    assert_above(level_db(wanted), -40);
    assert_below(difference_db(clap, wanted), -80);
    assert_same_samples(vst3, clap);
    if (!piece->needs_keys) assert_same_samples(play_lv2(piece, carrier, voice, false).out, clap);
  }
}

TEST(the_analysis_thread_takes_frames_and_changes_no_sample) {
  const Signal carrier = saw(110, 0.5, RATE);
  const Signal voice = singing(220, 0.5, RATE);
  const Played patient = play_lv2(PIECES, carrier, voice, true);
  assert_above(patient.thread_percent, 1);
  assert_same_samples(patient.out, play_lv2(PIECES, carrier, voice, false).out);
}
