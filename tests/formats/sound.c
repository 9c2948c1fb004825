// SPDX-License-Identifier: GPL-2.0-or-later
// As VST3, CLAP and LADSPA, the plugins sound as they do in LV2.

#include <ladspa.h>

#include "tests/formats/stage.h"
#include "tests/support/check.h"
#include "tests/support/process.h"
#include "tests/support/rig.h"

// The same events, through LV2.
static Signal play_lv2(const MlsaPlugin* plugin, Signal in, Signal voice, const PlayerEvent* events,
                       int event_count) {
  MlsaHost* host = rig(plugin->uri, RATE, "");
  const Signal out = scale(voice, 0);
  for (int at = 0, next = 0; at < out.count;) {
    for (; next < event_count && events[next].time == at; ++next) {
      const PlayerEvent* event = &events[next];
      if (event->id == PLAYER_MIDI) {
        mlsa_host_send_midi(host, 0, event->midi[0], event->midi[1], event->midi[2]);
      } else {
        host->ports[event->id].value = (float)event->value;
      }
    }
    const int end = mlsa_min_int(next < event_count ? events[next].time : out.count, at + 512);
    rig_run(host, in, voice, at, end - at, out);
    at = end;
  }
  return out;
}

TEST(every_plugin_gives_lv2s_samples_with_a_sidechain_midi_and_automation_at_any_block_size) {
  const Signal carrier = saw(110, 0.8, RATE);
  const Signal voice = part(speech(0, RATE), 0.3, 1.1);
  FOR_EACH (format, FORMATS) {
    FOR_EACH (plugin, MLSA_PLUGINS) {
      const Stage* stage = stage_open(*format, plugin->uri);
      const bool is_voice = plugin->family->processor == MLSA_PROCESSOR_VOICE;
      const PlayerEvent events[] = {
          PLAY_MIDI(100, 0x91, 48, 90),
          stage_change(stage, 4001, MLSA_PORT_ALPHA, 0.47),
          stage_change(stage, 9000, is_voice ? MLSA_PORT_MELODY : MLSA_PORT_CARRIER,
                       is_voice ? MLSA_MELODY_MIDI : MLSA_CARRIER_SYNTH),
          PLAY_MIDI(12001, 0xB1, 101, 0),
          PLAY_MIDI(12001, 0xB1, 100, 0),
          PLAY_MIDI(12001, 0xB1, 6, 7),
          PLAY_MIDI(14000, 0xE1, 5, 100),
          PLAY_MIDI(17000, 0xB1, 64, 127),
          PLAY_MIDI(18000, 0x81, 48, 1),
          PLAY_MIDI(22000, 0xB1, 11, 70),
          PLAY_MIDI(24000, 0xB1, 7, 120),
          stage_change(stage, 26000, MLSA_PORT_ALPHA, 0.554),
          PLAY_MIDI(33000, 0xB1, 64, 0)};
      const Signal wanted = play_lv2(plugin, carrier, voice, events, MLSA_COUNT(events));
      assert_above(level_db(part(wanted, 0.4, 0.6)), -45);
      const int blocks[] = {61, 8192};
      FOR_EACH (block, blocks) {
        const Signal out = scale(voice, 0);
        stage = stage_open(*format, plugin->uri);
        stage_run(stage, carrier, voice, *block, events, MLSA_COUNT(events), out);
        assert_same_samples(out, wanted);
      }
    }
  }
}

TEST(the_mod_wheel_and_both_kinds_of_aftertouch_sound_as_in_lv2) {
  const Signal voice = vowel(150, 0.5, RATE);
  const MlsaPlugin* plugin = mlsa_plugin_find(MLSA_URI ":vocoder-synth");
  FOR_EACH (format, FORMATS) {
    const Stage* stage = stage_open(*format, plugin->uri);
    const PlayerEvent events[] = {stage_change(stage, 0, MLSA_PORT_VIBRATO, 50),
                                  stage_change(stage, 0, MLSA_PORT_TOUCH, 6),
                                  PLAY_MIDI(100, 0x92, 48, 90),
                                  PLAY_MIDI(4000, 0xB2, 1, 100),
                                  PLAY_MIDI(9000, 0xA2, 48, 60),
                                  PLAY_MIDI(15000, 0xD2, 120, 0)};
    assert_same_samples(stage_play(stage, voice, voice, events, MLSA_COUNT(events)),
                        play_lv2(plugin, voice, voice, events, MLSA_COUNT(events)));
  }
}

TEST(every_event_of_a_flood_plays_at_its_sample) {
  enum { BLOCK = 4096, COUNT = 3000 };
  const Signal voice = vowel(150, 0.2, RATE);
  FOR_EACH (format, FORMATS) {
    const Stage* stage = stage_open(*format, "vocoder-synth");
    PlayerEvent* events = scratch(COUNT * sizeof *events);
    for (int i = 0; i < COUNT; ++i) {
      const int time = BLOCK + i;
      events[i] = stage_change(stage, time, i % 2 ? MLSA_PORT_DEPTH : MLSA_PORT_WHITEN, 50 + i % 7);
      if (i % 3 == 0) events[i] = (PlayerEvent)PLAY_MIDI(time, 0xE0, 0, (uint8_t)(i % 128));
      if (i % 5 == 0) {
        events[i] = (PlayerEvent)PLAY_MIDI(time, i % 35 ? 0x90 : 0x80, (uint8_t)(40 + i % 9), 99);
      }
    }
    const Signal out = scale(voice, 0);
    stage_run(stage, voice, voice, BLOCK, events, COUNT, out);
    assert_above(level_db(out), -45);
    assert_same_samples(out, play_lv2(stage->plugin, voice, voice, events, COUNT));
  }
}

TEST(vst3_notes_may_be_listed_in_any_order) {
  const Signal voice = vowel(150, 0.15, RATE);
  const PlayerEvent sorted[] = {PLAY_MIDI(100, 0x90, 48, 90), PLAY_MIDI(100, 0x90, 55, 90),
                                PLAY_MIDI(3000, 0x80, 48, 0), PLAY_MIDI(3000, 0x90, 48, 50)};
  const PlayerEvent shuffled[] = {sorted[2], sorted[0], sorted[3], sorted[1]};
  const Stage* stage = stage_open(&VST3_FORMAT, "vocoder-synth");
  const Signal out = scale(voice, 0);
  stage_run(stage, voice, voice, 8192, shuffled, MLSA_COUNT(shuffled), out);
  assert_same_samples(out, play_lv2(stage->plugin, voice, voice, sorted, MLSA_COUNT(sorted)));
}

// A host sends one point at the end of each block. LV2 gets the same line sample by sample.
TEST(a_vst3_slope_of_alpha_sounds_the_same_in_any_blocks) {
  enum { COUNT = 4 * 8192 };
  const Signal carrier = saw(110, (double)COUNT / RATE, RATE);
  const Signal voice = vowel(150, (double)COUNT / RATE, RATE);
  const Stage* stage = stage_open(&VST3_FORMAT, "vocoder");
  PlayerEvent* line = scratch(COUNT * sizeof *line);
  for (int i = 0; i < COUNT; ++i) {
    line[i] = stage_change(stage, i, MLSA_PORT_ALPHA, 0.554 - 0.2 * (i + 1) / COUNT);
    line[i].glides = true;
  }
  const Signal wanted = play_lv2(stage->plugin, carrier, voice, line, COUNT);
  const int blocks[] = {64, 8192};
  FOR_EACH (block, blocks) {
    PlayerEvent* points = scratch(COUNT * sizeof *points);
    for (int i = 0; i < COUNT / *block; ++i) points[i] = line[(i + 1) * *block - 1];
    const Signal out = scale(voice, 0);
    stage_run(stage_open(&VST3_FORMAT, "vocoder"), carrier, voice, *block, points, COUNT / *block,
              out);
    assert_below(level_db(add(out, scale(wanted, -1))), level_db(wanted) - 70);
  }
}

// The controllers of one sample, in the order of a keyboard, and in that of a host's queues.
typedef struct {
  uint8_t sent[10][3];
  int queued[10];
} Burst;

TEST(registered_parameters_work_in_any_order_of_vst3s_queues) {
#define RPN(status, number, value)           \
  {status, 101, 0}, {status, 100, number}, { \
    status, 6, value                         \
  }
#define NULL_RPN(status) \
  {status, 101, 127}, {  \
    status, 100, 127     \
  }
  static const Burst BURSTS[] = {
      {{RPN(0xB1, 0, 12)}, {2, 1, 0}},
      {{RPN(0xB1, 0, 12), NULL_RPN(0xB1)}, {2, 1, 4, 0, 3}},
      {{NULL_RPN(0xB1), RPN(0xB1, 0, 12), {0xB1, 38, 50}}, {5, 4, 0, 2, 1, 3}},
      {{{0xB1, 121, 0}, {0xB1, 99, 3}, RPN(0xB1, 0, 12)}, {4, 3, 2, 1, 0}},
      {{RPN(0xB0, 6, 15), RPN(0xB1, 0, 24)}, {5, 4, 3, 2, 1, 0}},
      {{RPN(0xB0, 6, 15), NULL_RPN(0xB0), RPN(0xB0, 0, 7), NULL_RPN(0xB0)},
       {2, 7, 1, 4, 6, 9, 0, 3, 5, 8}},
  };
  const Signal voice = vowel(150, 0.1, RATE);
  FOR_EACH (burst, BURSTS) {
    const Stage* stage = stage_open(&VST3_FORMAT, "vocoder-synth");
    in_case("burst %d", (int)(burst - BURSTS));
    PlayerEvent events[2][13] = {0};
    int count = 0;
    for (; count < 10 && burst->sent[count][0]; ++count) {
      events[0][count].id = events[1][count].id = PLAYER_MIDI;
      memcpy(events[0][count].midi, burst->sent[count], 3);
      memcpy(events[1][count].midi, burst->sent[burst->queued[count]], 3);
    }
    const PlayerEvent played[] = {PLAY_MIDI(500, 0x91, 48, 90), PLAY_MIDI(600, 0xE1, 0, 80),
                                  PLAY_MIDI(600, 0xE0, 0, 80)};
    for (int i = 0; i < 2; ++i) memcpy(events[i] + count, played, sizeof played);
    assert_same_samples(stage_play(stage, voice, voice, events[1], count + 3),
                        play_lv2(stage->plugin, voice, voice, events[0], count + 3));
  }
}

TEST(data_goes_before_a_null_rpn_at_its_sample_in_vst3) {
  const Signal voice = vowel(150, 0.1, RATE);
  const PlayerEvent events[] = {PLAY_MIDI(0, 0xB0, 101, 0),   PLAY_MIDI(0, 0xB0, 100, 0),
                                PLAY_MIDI(9, 0xB0, 6, 12),    PLAY_MIDI(9, 0xB0, 101, 127),
                                PLAY_MIDI(9, 0xB0, 100, 127), PLAY_MIDI(500, 0x90, 48, 90),
                                PLAY_MIDI(600, 0xE0, 0, 80)};
  const Stage* stage = stage_open(&VST3_FORMAT, "vocoder-synth");
  assert_same_samples(stage_play(stage, voice, voice, events, MLSA_COUNT(events)),
                      play_lv2(stage->plugin, voice, voice, events, MLSA_COUNT(events)));
}

TEST(bypass_gives_the_input_late_by_the_latency) {
  const Signal voice = noise(1, 0.3, RATE);
  FOR_EACH (format, FORMATS) {
    const Stage* stage = stage_open(*format, "voice");
    stage_set(stage, MLSA_PORT_ENABLED, 1);
    assert_same_samples(stage_play(stage, voice, voice, NULL, 0),
                        part(delay(voice, stage->player->latency), 0, 0.3));
  }
}

TEST(the_host_learns_of_the_latency_and_of_its_change_while_running) {
  FOR_EACH (format, FORMATS) {
    const Stage* stage = stage_open(*format, "voice-stereo");
    assert_near(stage->player->latency, 0.044 * RATE, 10);
    stage_set(stage, MLSA_PORT_VOICE_TIMING, MLSA_VOICE_LIVE);
    assert_near(stage->player->latency, 0.012 * RATE, 10);
    assert_true((*format)->activate(stage->player, 96000));
    assert_near(stage->player->latency, 0.012 * 96000, 20);
  }
}

TEST(at_a_rate_that_is_not_supported_the_input_passes_and_a_good_one_works_after_it) {
  const Signal voice = vowel(150, 0.2, RATE);
  FOR_EACH (format, FORMATS) {
    const Stage* stage = stage_open(*format, "voice");
    const double rates[] = {384000, 4000};
    FOR_EACH (rate, rates) {
      assert_true((*format)->activate(stage->player, *rate));
      stage_set(stage, MLSA_PORT_PITCH, 3);
      assert_same_samples(stage_play(stage, voice, voice, NULL, 0), voice);
      assert_int_equal(stage->player->latency, 0);
    }
    assert_true((*format)->activate(stage->player, RATE));
    assert_same_samples(stage_play(stage, voice, voice, NULL, 0),
                        rig_play(rig("voice", RATE, "pitch=3"), voice, voice));
  }
}

static float ladspa_default(LADSPA_PortRangeHint hint) {
  const float span = hint.UpperBound - hint.LowerBound;
  const int kind = hint.HintDescriptor;
  if (LADSPA_IS_HINT_DEFAULT_LOW(kind)) return hint.LowerBound + span / 4;
  if (LADSPA_IS_HINT_DEFAULT_MIDDLE(kind)) return hint.LowerBound + span / 2;
  if (LADSPA_IS_HINT_DEFAULT_HIGH(kind)) return hint.UpperBound - span / 4;
  if (LADSPA_IS_HINT_DEFAULT_440(kind)) return 440;
  if (LADSPA_IS_HINT_DEFAULT_100(kind)) return 100;
  return LADSPA_IS_HINT_DEFAULT_1(kind) ? 1 : 0;
}

TEST(voice_as_ladspa_has_lv2s_symbols_defaults_and_samples) {
  const LADSPA_Descriptor* ladspa = (__extension__(LADSPA_Descriptor_Function)
                                         exported(format_binary("ladspa"), "ladspa_descriptor"))(0);
  assert_null(ladspa->instantiate(ladspa, 384000));
  LADSPA_Handle handle = ladspa->instantiate(ladspa, RATE);
  at_test_end(ladspa->cleanup, handle);
  MlsaHost* host = rig("voice", RATE, "");
  const Signal voice = part(speech(0, RATE), 0.3, 0.8);
  const Signal out = scale(voice, 0);
  float* values = scratch(ladspa->PortCount * sizeof *values);
  for (unsigned long port = 0; port < ladspa->PortCount; ++port) {
    const LADSPA_PortDescriptor kind = ladspa->PortDescriptors[port];
    const char* symbol = ladspa->PortNames[port];
    in_case("%s", symbol);
    float* audio = LADSPA_IS_PORT_INPUT(kind) ? voice.x : out.x;
    ladspa->connect_port(handle, port, LADSPA_IS_PORT_AUDIO(kind) ? audio : &values[port]);
    if (LADSPA_IS_PORT_AUDIO(kind)) continue;
    assert_near(ladspa_default(ladspa->PortRangeHints[port]), rig_get(host, symbol), 1e-5);
    values[port] = strcmp(symbol, "pitch") == 0 ? 5 : rig_get(host, symbol);
  }
  ladspa->activate(handle);
  ladspa->run(handle, (unsigned long)voice.count);
  rig_set(host, "pitch=5");
  assert_same_samples(out, rig_play(host, voice, voice));
}

TEST(each_binary_exports_only_its_entry_points) {
  const char* const cases[][2] = {{"clap", "clap_entry\n"},
                                  {"vst3", "GetPluginFactory ModuleEntry ModuleExit\n"},
                                  {"ladspa", "ladspa_descriptor\n"}};
  FOR_EACH (c, cases) {
    assert_string_equal(succeed("nm -D --defined-only '%s' | cut -d ' ' -f 3 | sort | xargs",
                                format_binary((*c)[0])),
                        (*c)[1]);
  }
}
