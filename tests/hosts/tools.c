// SPDX-License-Identifier: GPL-2.0-or-later
// Command-line hosts, which offer few features or none, and LV2's validator.

#include <sndfile.h>
#include <stdlib.h>

#include "tests/support/check.h"
#include "tests/support/rig.h"
#include "tests/support/shell.h"

static void assert_all_hosts_give(const char* plugin, const char* symbol, int value,
                                  Signal wanted) {
  const char* uri = text_of("urn:mlsa-lv2:%s", plugin);
  const char* const commands[] = {
      text_of("lv2apply -i in.wav -o out.wav -c %s %d %s", symbol, value, uri),
      text_of("lv2file -i in.wav -o out.wav -p %s:%d %s", symbol, value, uri),
      text_of("ffmpeg -nostdin -v error -i in.wav -af \"lv2=p='urn\\:mlsa-lv2\\:%s':c=%s=%d\" -c:a "
              "pcm_f32le out.wav",
              plugin, symbol, value),
  };
  assert_above(level_db(wanted), -40);
  FOR_EACH (command, commands) {
    succeed("rm -f out.wav; %s", *command);
    assert_same_samples(load("out.wav", 0), wanted);
  }
}

TEST(lv2apply_lv2file_and_ffmpeg_give_the_samples_that_a_full_host_does) {
  enter_empty_folder();
  const Signal voice = speech(0, RATE);
  save("in.wav", voice, SF_FORMAT_WAV | SF_FORMAT_FLOAT, 2);
  assert_all_hosts_give("vocoder", "carrier", 2, vocode(voice, scale(voice, 0.5), "carrier=2"));
  save("in.wav", voice, SF_FORMAT_WAV | SF_FORMAT_FLOAT, 1);
  assert_all_hosts_give("voice", "pitch", 5, rig_play(rig("voice", RATE, "pitch=5"), voice, voice));
}

TEST(gstreamer_links_voice_and_gives_the_same_samples) {
  enter_empty_folder();
  const Signal voice = speech(0, RATE);
  save("in.wav", voice, SF_FORMAT_WAV | SF_FORMAT_FLOAT, 1);
  succeed(
      "LV2_PATH=$MLSA_BUILD/lv2 GST_REGISTRY=$PWD/registry gst-launch-1.0 -q filesrc "
      "location=in.wav ! wavparse ! audioconvert ! "
      "urn-mlsa-lv2-voice enabled=true engine=Natural pitch=5 ! wavenc ! filesink "
      "location=out.wav");
  assert_same_samples(load("out.wav", 0),
                      rig_play(rig("voice", RATE, "engine=Natural pitch=5"), voice, voice));
}

TEST(only_selectors_have_scale_points_since_guitarix_shows_no_other_kind_of_port_with_them) {
  FOR_EACH (setup, SETUPS) {
    const MlsaHost* host = rig(setup->plugin, RATE, "");
    for (const MlsaHostPort* port = host->ports; port < host->ports + host->port_count; ++port) {
      LilvScalePoints* points = lilv_port_get_scale_points(host->plugin, port->port);
      const bool has_points = lilv_scale_points_size(points) > 0;
      lilv_scale_points_free(points);
      assert_int_equal(has_points, mlsa_host_port_has(host, port, LV2_CORE__enumeration));
    }
  }
}

TEST(lv2bench_runs_every_plugin) {
  const char* const plugins[] = {"vocoder", "vocoder-stereo", "voice"};
  FOR_EACH (plugin, plugins) {
    const char* said = succeed("lv2bench -n 48000 urn:mlsa-lv2:%s", *plugin);
    assert_contains(said, *plugin);
    assert_between(strtod(said, NULL), 1e-9, INFINITY);
  }
}

TEST(the_turtle_is_valid) {
  assert_contains(succeed("lv2_validate \"$MLSA_BUILD\"/lv2/mlsa.lv2/*.ttl"), "Found 0 errors");
}

TEST(the_binaries_export_only_their_descriptors_and_link_no_toolkit) {
  assert_string_equal(succeed("nm -D --defined-only -j \"$MLSA_BUILD\"/lv2/mlsa.lv2/*.so | grep -v "
                              "'^$' | grep -v : | sort"),
                      "lv2_descriptor\nlv2ui_descriptor\n");
  assert_string_equal(
      shell("ldd \"$MLSA_BUILD\"/lv2/mlsa.lv2/*.so | grep -iE 'gtk|qt|pango|glib-'").text, "");
  assert_string_equal(shell("ldd \"$MLSA_BUILD\"/lv2/mlsa.lv2/mlsa.so | grep -E 'cairo|X11'").text,
                      "");
}
