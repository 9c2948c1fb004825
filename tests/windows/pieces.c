// SPDX-License-Identifier: GPL-2.0-or-later

#include "tests/windows/pieces.h"

#include "dsp/vocoder/settings.h"
#include "dsp/voice/settings.h"
#include "tests/support/recordings.h"

// clang-format off
const Piece PIECES[PIECE_COUNT] = {
    {"defaults", "vocoder", .setting_count = 0},
    {"lpc", "vocoder", 2, .settings = {{MLSA_PORT_ANALYSIS, MLSA_METHOD_LPC}, {MLSA_PORT_ALPHA, 0.45F}}},
    {"doubled", "vocoder-stereo", 2, .settings = {{MLSA_PORT_ENRICH, 100}, {MLSA_PORT_SUB, 100}}},
    {"keys", "vocoder-synth", .needs_keys = true},
    {"drone", "vocoder-synth", 1, .settings = {{MLSA_PORT_NOTES, MLSA_NOTES_DRONE}}},
    {"mlsa", "voice", 1, .settings = {{MLSA_PORT_PITCH, 3}}},
    {"live", "voice", 2, .settings = {{MLSA_PORT_PITCH, -5}, {MLSA_PORT_VOICE_TIMING, MLSA_VOICE_LIVE}}},
    {"subband", "voice", 1, .settings = {{MLSA_PORT_ENGINE, MLSA_ENGINE_SUBBAND}}},
    {"tract", "voice", 1, .settings = {{MLSA_PORT_ENGINE, MLSA_ENGINE_TRACT}}},
    {"nasal", "voice", 2, .settings = {{MLSA_PORT_ENGINE, MLSA_ENGINE_TRACT}, {MLSA_PORT_NASALITY, 60}}},
    {"natural", "voice", 2, .settings = {{MLSA_PORT_ENGINE, MLSA_ENGINE_NATURAL}, {MLSA_PORT_PITCH, 4}}},
    {"trio", "voice-stereo", 3,
     .settings = {{MLSA_PORT_VOICE_SCALE, MLSA_SCALE_MAJOR}, {MLSA_PORT_HARMONY_1, 2}, {MLSA_PORT_HARMONY_2, -3}}},
};
// clang-format on

Signal piece_play(const Piece* piece, const Format* format) {
  const Stage* stage = stage_open(format, piece->plugin);
  PlayerEvent events[PIECE_SETTINGS + 1];
  int count = 0;
  for (; count < piece->setting_count; ++count) {
    events[count] = stage_change(stage, 0, piece->settings[count].id, piece->settings[count].value);
  }
  if (piece->needs_keys) events[count++] = (PlayerEvent){100, PLAYER_MIDI, .midi = {0x90, 55, 100}};
  return stage_play(stage, load_raw("carrier.f32", RATE), load_raw("voice.f32", RATE), events,
                    count);
}
