// SPDX-License-Identifier: GPL-2.0-or-later
// What hosts and signals can do to a plugin, tried on every setup.

#include <fenv.h>
#include <lv2/midi/midi.h>

#include "cli/host/bundle.h"
#include "tests/support/check.h"
#include "tests/support/rig.h"

static MlsaHost* rig_setup(const Setup* setup, int rate_hz) {
  in_case("%s %s at %d Hz", setup->plugin, setup->settings, rate_hz);
  return rig(setup->plugin, rate_hz, setup->settings);
}

static Signal words(int rate_hz) {
  return part(speech(0, rate_hz), 0.3, 0.9);
}

static void connect_audio(MlsaHost* host, float* inputs, float* outputs) {
  for (const MlsaHostPort* port = host->ports; port->kind == MLSA_HOST_AUDIO; ++port) {
    lilv_instance_connect_port(host->instance, port->index, port->is_input ? inputs : outputs);
  }
}

TEST(no_sample_depends_on_the_blocks) {
  const int patterns[][7] = {{1, -1}, {8192, -1}, {0, 7, 333, 64, 1, 2049, -1}};
  const Signal carrier = saw(110, 0.6, RATE);
  FOR_EACH (setup, SETUPS) {
    const Signal wanted = rig_play(rig_setup(setup, RATE), carrier, words(RATE));
    assert_above(level_db(wanted), -40);
    for (size_t i = 0; i < MLSA_COUNT(patterns); ++i) {
      assert_same_samples(
          rig_play_blocks(rig_setup(setup, RATE), carrier, words(RATE), patterns[i]), wanted);
    }
  }
}

TEST(all_ports_on_one_buffer_of_65536_samples_change_nothing) {
  Signal voice = speech(0, RATE);
  voice.count = 65536;
  FOR_EACH (setup, SETUPS) {
    const Signal shared = scale(voice, 1);
    MlsaHost* host = rig_setup(setup, RATE);
    connect_audio(host, shared.x, shared.x);
    mlsa_host_run(host, shared.count);
    MlsaHost* apart = rig_setup(setup, RATE);
    const Signal out = scale(voice, 0);
    connect_audio(apart, voice.x, out.x);
    mlsa_host_run(apart, out.count);
    assert_above(level_db(out), -40);
    assert_same_samples(shared, out);
  }
}

TEST(an_unconnected_sidechain_is_silent) {
  MlsaHost* host = rig("vocoder", RATE, "follow=50");
  const char* const optional[] = {"sidechain", "control", "notify"};
  FOR_EACH (symbol, optional)
    lilv_instance_connect_port(host->instance, mlsa_host_port(host, *symbol)->index, NULL);
  const Signal in = noise(1, 0.2, RATE);
  assert_same_samples(rig_play(host, in, in), vocode(in, scale(in, 0), "follow=50"));
}

TEST(activation_forgets_everything) {
  const Signal carrier = saw(110, 0.6, RATE);
  FOR_EACH (setup, SETUPS) {
    MlsaHost* host = rig_setup(setup, RATE);
    const Signal first = rig_play(host, carrier, words(RATE));
    for (int i = 0; i < 20; ++i) {
      mlsa_host_send_midi(host, 0, LV2_MIDI_MSG_NOTE_ON, 60, 100);
      mlsa_host_run(host, 50 * i);
      rig_restart(host);
    }
    assert_same_samples(rig_play(host, carrier, words(RATE)), first);
  }
}

TEST(speech_comes_through_at_every_rate) {
  const int rates[] = {8000, 11025, 16000, 22050, 44100, 96000, 192000};
  FOR_EACH (rate, rates) {
    const Signal voice = words(*rate);
    const Signal carrier = resample(saw(110, 0.6, RATE), *rate);
    FOR_EACH (setup, SETUPS)
      assert_near(level_db(rig_play(rig_setup(setup, *rate), carrier, voice)), level_db(voice), 6);
  }
}

TEST(a_rate_out_of_range_is_refused_with_a_reason) {
  const double rates[] = {0, 7999, 192001, NAN};
  MlsaError error;
  const LilvPlugin* plugin = mlsa_bundle_plugin(rig_world(), "vocoder", 1, &error);
  FOR_EACH (rate, rates) {
    assert_null(mlsa_host_new(rig_world(), plugin, *rate, &error));
    assert_contains(error.text, "must be from 8000 to 192000 Hz");
  }
}

// A second after the trouble, the level must be that of an instance that never saw it.
static void assert_recovers(MlsaHost* host, Signal carrier, Signal voice, double clean_db) {
  const Signal out = rig_play(host, carrier, voice);
  assert_below(peak(out), 2);
  assert_near(level_db(part(out, 1, 2)), clean_db, 1);
}

TEST(bad_signals_stay_within_2_and_leave_no_mark) {
  const Signal carrier = saw(110, 2, RATE);
  const Signal voice = part(speech(0, RATE), 0, 2);
  const Signal odd = silence(0.2, RATE);
  const Signal constant = silence(0.2, RATE);
  for (int i = 0; i < odd.count; ++i) {
    odd.x[i] = (float[]){NAN, 1, INFINITY, -INFINITY}[i % 4];
    constant.x[i] = 1;
  }
  const Signal signals[] = {odd,
                            constant,
                            sine(1000, 0.2, RATE),
                            impulse(9600, RATE),
                            scale(noise(1, 0.2, RATE), 1e20),
                            scale(noise(1, 0.2, RATE), 1e-38)};
  FOR_EACH (setup, SETUPS) {
    MlsaHost* host = rig_setup(setup, RATE);
    const double clean_db = level_db(part(rig_play(host, carrier, voice), 1, 2));
    FOR_EACH (bad, signals) {
      assert_below(peak(rig_play(host, carrier, *bad)), 2);
      assert_below(peak(rig_play(host, *bad, voice)), 2);
      assert_recovers(host, carrier, voice, clean_db);
    }
  }
}

TEST(controls_that_jump_anywhere_stay_within_2_and_leave_no_mark) {
  const Signal carrier = saw(110, 1.6, RATE);
  const Signal voice = part(speech(0, RATE), 0, 1.6);
  uint64_t seed = 1;
  FOR_EACH (setup, SETUPS) {
    MlsaHost* host = rig_setup(setup, RATE);
    const MlsaHost* untouched = rig_setup(setup, RATE);
    const double clean_db = level_db(part(rig_play(host, carrier, voice), 1, 2));
    for (int hold = 64; hold <= 4096; hold *= 8) {
      const Signal out = scale(voice, 0);
      for (int at = 0; at + hold < RATE; at += hold) {
        for (MlsaHostPort* port = host->ports; port < host->ports + host->port_count; ++port) {
          const float values[] = {port->minimum, port->maximum, port->minimum, port->maximum,
                                  NAN,           INFINITY,      -1e30F};
          port->value = values[(int)(3.5 * (1 + random_next(&seed)))];
        }
        rig_run(host, carrier, voice, at, hold, out);
      }
      assert_below(peak(out), 2);
      for (uint32_t i = 0; i < host->port_count; ++i) {
        host->ports[i].value = untouched->ports[i].value;
      }
      assert_recovers(host, carrier, voice, clean_db);
    }
  }
}

TEST(the_silence_after_a_sound_has_no_denormals_and_the_hosts_mode_is_kept) {
  const Signal in = join(words(RATE), silence(2, RATE));
  FOR_EACH (setup, SETUPS) {
    MlsaHost* host = rig_setup(setup, RATE);
    fesetround(FE_UPWARD);
    const Signal out = rig_play(host, in, in);
    const volatile float tiny = 1e-30F;
    const volatile float one = 1;
    const bool kept = tiny * 1e-10F > 0 && one + tiny > 1;
    fesetround(FE_TONEAREST);
    assert_true(kept);
    for (int i = 0; i < out.count; ++i) assert_int_not_equal(fpclassify(out.x[i]), FP_SUBNORMAL);
    assert_below(peak(part(out, 2, 3)), 0);
  }
}

TEST(with_no_features_it_works_and_leaves_the_atom_ports_alone) {
  const Signal voice = words(RATE);
  FOR_EACH (setup, SETUPS) {
    MlsaHost* host = rig_setup(setup, RATE);
    const LV2_Feature* const features[] = {
        &(LV2_Feature){NULL, NULL}, &(LV2_Feature){(const char*)8, NULL}, NULL};  // as lv2file has
    const float* lone = rig_replace_instance(host, features);
    assert_same_samples(rig_play(host, voice, voice),
                        rig_play(rig_setup(setup, RATE), voice, voice));
    assert_near(*lone, 1e9F, 0);
  }
}
