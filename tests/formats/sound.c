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

#define MIDI(time, ...)                        \
  {                                            \
    time, PLAYER_MIDI, .midi = { __VA_ARGS__ } \
  }

TEST(every_plugin_gives_lv2s_samples_with_a_sidechain_midi_and_automation_at_any_block_size) {
  const Signal carrier = saw(110, 0.8, RATE);
  const Signal voice = part(speech(0, RATE), 0.3, 1.1);
  FOR_EACH (format, FORMATS) {
    FOR_EACH (plugin, MLSA_PLUGINS) {
      const Stage* stage = stage_open(*format, plugin->uri);
      const bool is_voice = plugin->family->processor == MLSA_PROCESSOR_VOICE;
      const PlayerEvent events[] = {
          MIDI(100, 0x91, 48, 90),
          stage_change(stage, 4001, MLSA_PORT_ALPHA, 0.47),
          stage_change(stage, 9000, is_voice ? MLSA_PORT_MELODY : MLSA_PORT_CARRIER,
                       is_voice ? MLSA_MELODY_MIDI : MLSA_CARRIER_SYNTH),
          MIDI(12001, 0xB1, 101, 0),
          MIDI(12001, 0xB1, 100, 0),
          MIDI(12001, 0xB1, 6, 7),
          MIDI(14000, 0xE1, 5, 100),
          MIDI(17000, 0xB1, 64, 127),
          MIDI(18000, 0x81, 48, 1),
          MIDI(22000, 0xB1, 11, 70),
          MIDI(24000, 0xB1, 7, 120),
          stage_change(stage, 26000, MLSA_PORT_ALPHA, 0.554),
          MIDI(33000, 0xB1, 64, 0)};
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
                                  MIDI(100, 0x92, 48, 90),
                                  MIDI(4000, 0xB2, 1, 100),
                                  MIDI(9000, 0xA2, 48, 60),
                                  MIDI(15000, 0xD2, 120, 0)};
    assert_same_samples(stage_play(stage, voice, voice, events, MLSA_COUNT(events)),
                        play_lv2(plugin, voice, voice, events, MLSA_COUNT(events)));
  }
}

TEST(no_event_of_a_flood_is_lost) {
  enum { COUNT = 1500 };
  const Signal voice = vowel(150, 0.6, RATE);
  FOR_EACH (format, FORMATS) {
    const Stage* stage = stage_open(*format, "vocoder-synth");
    PlayerEvent* events = scratch(COUNT * sizeof *events);
    for (int i = 0; i < COUNT; ++i) events[i] = (PlayerEvent)MIDI(10, i % 2 ? 0x80 : 0x90, 60, 100);
    events[COUNT - 2] = (PlayerEvent)MIDI(10, 0x90, 45, 100);
    events[COUNT - 1] = stage_change(stage, 10, MLSA_PORT_DETUNE, 0);
    const Signal spectrum =
        spectrum_of(part(stage_play(stage, voice, voice, events, COUNT), 0.2, 0.6), 16384);
    assert_near(peak_hz(spectrum, 60, 160), 110, 1);
    assert_below(stray_tone_db(spectrum, 110), -40);
  }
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

TEST(a_rate_that_is_not_supported_is_refused_and_a_good_one_works_after_it) {
  const Signal voice = vowel(150, 0.2, RATE);
  FOR_EACH (format, FORMATS) {
    const Stage* stage = stage_open(*format, "voice");
    assert_false((*format)->activate(stage->player, 384000));
    assert_false((*format)->activate(stage->player, 4000));
    assert_true((*format)->activate(stage->player, RATE));
    assert_same_samples(stage_play(stage, voice, voice, NULL, 0),
                        rig_play(rig("voice", RATE, ""), voice, voice));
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
