// What the bundle says about itself: presets, and the port reference.

#include "cli/host/presets.h"

#include "cli/host/bundle.h"
#include "plugin/interface/catalogue.h"
#include "tests/support/check.h"
#include "tests/support/rig.h"
#include "tests/support/shell.h"

static MlsaHost* with_preset(const char* plugin, const char* name) {
  in_case("%s, %s", plugin, name);
  MlsaHost* host = rig(plugin, RATE, "");
  for (uint32_t i = 0; i < host->port_count; ++i) host->ports[i].value = NAN;
  MlsaError error;
  assert_true(mlsa_preset_load(host, name, &error));
  assert_true(isnan(rig_get(host, "enabled")));
  rig_set(host, "enabled=on");
  return host;
}

TEST(every_preset_sets_every_control_but_bypass_and_has_a_sound_of_its_own) {
  const Signal voice = part(speech(0, RATE), 0.3, 1.3);
  const Signal carrier = saw(110, 1, RATE);
  FOR_EACH (plugin, MLSA_PLUGINS) {
    LilvNodes* presets = mlsa_presets_list(rig(plugin->uri, RATE, ""));
    assert_above(lilv_nodes_size(presets), plugin->family == MLSA_FAMILY_VOCODER ? 16 : 8);
    Signal* heard = scratch(lilv_nodes_size(presets) * sizeof *heard);
    int count = 0;
    LILV_FOREACH (nodes, i, presets) {
      MlsaHost* host = with_preset(plugin->uri, mlsa_uri_name(lilv_nodes_get(presets, i)));
      for (const MlsaHostPort* port = host->ports; port < host->ports + host->port_count; ++port) {
        if (port->kind == MLSA_HOST_CONTROL && port->is_input) {
          assert_between(port->value, port->minimum, port->maximum);
        }
      }
      for (int key = 48; key <= 62; key += 7) mlsa_host_send_midi(host, 0, 0x90, key, 100);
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
