// SPDX-License-Identifier: GPL-2.0-or-later
// What the bundle says about itself: presets, and the port reference.

#include "cli/host/presets.h"

#include "cli/host/bundle.h"
#include "lib/controls/catalogue.h"
#include "tests/support/check.h"
#include "tests/support/rig.h"
#include "tests/support/shell.h"

static MlsaHost* with_preset(const char* plugin, const char* name) {
  in_case("%s, %s", plugin, name);
  MlsaHost* host = rig(plugin, RATE, "");
  MlsaError error;
  assert_true(mlsa_preset_load(host, name, &error));
  return host;
}

static bool is_listed(const char* list, const char* word) {
  return strstr(list, text_of(" %s ", word)) != NULL;
}

TEST(a_preset_sets_every_control_but_those_of_the_song_the_room_and_the_track) {
  const char* const kept =
      " key tuning gate lowest highest cancel_feedback talk width enabled note_c note_cs note_d "
      "note_ds note_e "
      "note_f note_fs note_g note_gs note_a note_as note_b ";
  const char* const about_timing =
      " live-harmony live-robot live-tone-down formants-up formants-down giant tiny whisper "
      "talking-drums ";
  FOR_EACH (plugin, MLSA_PLUGINS) {
    MlsaHost* host = rig(plugin->uri, RATE, "");
    LilvNodes* presets = mlsa_presets_list(host);
    LILV_FOREACH (nodes, i, presets) {
      const char* name = mlsa_uri_name(lilv_nodes_get(presets, i));
      for (uint32_t index = 0; index < host->port_count; ++index) host->ports[index].value = NAN;
      MlsaError error;
      assert_true(mlsa_preset_load(host, name, &error));
      for (const MlsaHostPort* port = host->ports; port < host->ports + host->port_count; ++port) {
        if (port->kind != MLSA_HOST_CONTROL || !port->is_input) continue;
        in_case("%s, %s, %s", plugin->uri, name, port->symbol);
        if (is_listed(kept, port->symbol)) {
          assert_true(isnan(port->value));
        } else if (strcmp(port->symbol, "timing") == 0) {
          assert_true(isnan(port->value) || is_listed(about_timing, name));
        } else {
          assert_between(port->value, port->minimum, port->maximum);
        }
      }
    }
    lilv_nodes_free(presets);
  }
}

TEST(every_preset_has_a_sound_of_its_own) {
  const Signal voice = part(speech(0, RATE), 0.3, 1.3);
  const Signal carrier = saw(110, 1, RATE);
  FOR_EACH (plugin, MLSA_PLUGINS) {
    LilvNodes* presets = mlsa_presets_list(rig(plugin->uri, RATE, ""));
    assert_above(lilv_nodes_size(presets), strcmp(plugin->family->symbol, "vocoder") == 0 ? 16 : 8);
    Signal* heard = scratch(lilv_nodes_size(presets) * sizeof *heard);
    int count = 0;
    LILV_FOREACH (nodes, i, presets) {
      MlsaHost* host = with_preset(plugin->uri, mlsa_uri_name(lilv_nodes_get(presets, i)));
      for (int key = 48; key <= 62; key += 7) mlsa_host_send_midi(host, 0, 0x90, key, 100);
      mlsa_host_send_midi(host, 0, 0xB0, 1, 127);  // the mod wheel
      const bool on_voice =
          mlsa_host_port(host, "source") && rig_get(host, "source") == MLSA_SOURCE_INPUT;
      heard[count] = rig_play(host, on_voice ? voice : carrier, voice);
      assert_near(level_db(heard[count]), -21, 8);
      for (int other = 0; other < count; ++other) {
        assert_above(difference_db(heard[count], heard[other]), -20);
      }
      ++count;
    }
    lilv_nodes_free(presets);
  }
}

TEST(a_preset_for_one_key_at_a_time_keeps_the_octaves_of_a_tune) {
  const Signal voice = vowel(130, 0.6, RATE);
  const char* const leads[] = {"talk-box", "lead", "expressive-talk-box"};
  FOR_EACH (name, leads) {
    MlsaHost* host = with_preset("vocoder-synth", *name);
    mlsa_host_send_midi(host, 0, 0x90, 69, 100);
    const Signal spectrum = spectrum_of(part(rig_play(host, voice, voice), 0.2, 0.6), 16384);
    assert_below(stray_tone_db(spectrum, 440), -30);
  }
}

TEST(the_vowels_have_their_first_formants) {
  const double first_hz[] = {730, 530, 270, 570, 300};
  const Signal in = delay(impulse(8192, RATE), 4096);
  for (int i = 0; i < 5; ++i) {
    const Signal out = rig_play(with_preset("vocoder", text_of("vowel-%c", "aeiou"[i])), in, in);
    assert_near(peak_hz(spectrum_of(out, 8192), 100, 1.3 * first_hz[i]), first_hz[i], 70);
  }
}

TEST(the_port_reference_is_the_generated_one) {
  succeed("diff \"$MLSA_SOURCE/docs/ports.md\" \"$MLSA_BUILD/ttl/ports.md\"");
}
