// SPDX-License-Identifier: GPL-2.0-or-later
// A change of the Vocoder's settings is never much louder than both its ends.

#include <stdlib.h>

#include "cli/host/bundle.h"
#include "cli/host/presets.h"
#include "lib/controls/catalogue.h"
#include "tests/support/check.h"
#include "tests/support/recordings.h"
#include "tests/support/rig.h"

// The make-up gain remembers another past after a change, and a note's phase may differ.
static const double MARGIN_DB = 6;

static const double CHANGE_SECONDS = 0.5;

typedef struct {
  float values[MLSA_PORT_COUNT];  ///< By index.
} Settings;

static int pick(uint64_t* seed, int count) {
  return mlsa_min_int((int)((random_next(seed) + 1) / 2 * count), count - 1);
}

static Settings preset(MlsaHost* host, const char* name) {
  rig_set(host, "timing=Live gate=-70 talk=0");
  MlsaError error;
  assert_true(mlsa_preset_load(host, name, &error));
  Settings settings = {0};
  for (uint32_t i = 0; i < host->port_count; ++i) settings.values[i] = host->ports[i].value;
  return settings;
}

static int compare_names(const void* a, const void* b) {
  return strcmp(*(const char* const*)a, *(const char* const*)b);
}

// lilv lists them in the order of their addresses.
static const char* any_preset(MlsaHost* host, uint64_t* seed) {
  LilvNodes* presets = mlsa_presets_list(host);
  const char** names = scratch(lilv_nodes_size(presets) * sizeof *names);
  int count = 0;
  LILV_FOREACH (nodes, i, presets) names[count++] = mlsa_uri_name(lilv_nodes_get(presets, i));
  qsort(names, (size_t)count, sizeof *names, compare_names);
  const char* name = text_of("%s", names[pick(seed, count)]);
  lilv_nodes_free(presets);
  return name;
}

// What follows a change from `a` to `b`, with two keys held unless `keys` is false.
static Signal change(MlsaHost* host, const Settings* a, const Settings* b, Signal in, Signal voice,
                     bool keys) {
  rig_restart(host);
  const Signal out = scale(in, 0);
  for (int key = 48; keys && key <= 55; key += 7) mlsa_host_send_midi(host, 0, 0x90, key, 100);
  for (int at = 0; at < out.count; at += RATE / 100) {
    const Settings* now = at < CHANGE_SECONDS * RATE ? a : b;
    for (uint32_t i = 0; i < host->port_count; ++i) host->ports[i].value = now->values[i];
    rig_run(host, in, voice, at, RATE / 100, out);
  }
  return part(out, CHANGE_SECONDS, INFINITY);
}

static void check_change(MlsaHost* host, const Settings* a, const Settings* b, Signal in,
                         Signal voice) {
  const double ends =
      fmax(peak(change(host, a, a, in, voice, true)), peak(change(host, b, b, in, voice, true)));
  assert_below(to_db(peak(change(host, a, b, in, voice, true)) / fmax(ends, 1e-4)), MARGIN_DB);
}

// Two voices, and three instruments of which two are dull.
static const Signal* materials(void) {
  Signal* all = scratch(5 * sizeof *all);
  all[0] = speech(0, RATE);
  all[1] = recording("singFemale.aif");
  all[2] = add(pad(131, 2.5, RATE), pad(196, 2.5, RATE));
  all[3] = add(sine(523, 2.5, RATE), scale(sine(1046, 2.5, RATE), 0.2));
  all[4] = saw(110, 2.5, RATE);
  for (int i = 0; i < 5; ++i) all[i] = at_peak(all[i], -12);
  return all;
}

static Signal excerpt(Signal whole, uint64_t* seed) {
  const int start = RATE / 4 + pick(seed, RATE);
  return (Signal){whole.x + start, 7 * RATE / 10, RATE};
}

TEST(no_change_between_two_presets_bursts) {
  const Signal* material = materials();
  MlsaHost* host = rig("vocoder", RATE, "");
  uint64_t seed = 1;
  for (int i = 0; i < 150; ++i) {
    const char* names[] = {any_preset(host, &seed), any_preset(host, &seed)};
    const Settings a = preset(host, names[0]);
    const Settings b = preset(host, names[1]);
    in_case("%d: %s to %s", i, names[0], names[1]);
    const Signal in = excerpt(material[pick(&seed, 5)], &seed);
    check_change(host, &a, &b, in, excerpt(material[pick(&seed, 2)], &seed));
  }
}

// Half of the values are at an end of the range. The frame and the gain would reach the limiter,
// and a frozen voice has no one end.
static void change_any_control(MlsaHost* host, uint64_t* seed, Settings* settings) {
  const MlsaPlugin* plugin = mlsa_plugin_find(MLSA_URI ":vocoder");
  int index = 0;
  MlsaPortId id = MLSA_PORT_FREEZE;
  while (MLSA_PORTS[id].kind != MLSA_CONTROL_IN || id > MLSA_PORT_C0 || id == MLSA_PORT_FREEZE) {
    index = pick(seed, (int)host->port_count);
    id = mlsa_plugin_port(plugin, index);
  }
  const MlsaPort* port = &MLSA_PORTS[id];
  const float top = id == MLSA_PORT_GAIN || id == MLSA_PORT_C0 ? 0 : port->maximum;
  const float fraction = mlsa_clamp(0.5F + (float)random_next(seed), 0, 1);
  settings->values[index] = mlsa_port_conform(port, mlsa_lerp(port->minimum, top, fraction));
}

TEST(no_jump_of_any_controls_bursts_and_none_breaks_a_silence) {
  const Signal* material = materials();
  const Signal nothing = silence(0.7, RATE);
  MlsaHost* host = rig("vocoder", RATE, "");
  uint64_t seed = 2;
  for (int i = 0; i < 150; ++i) {
    const char* name = any_preset(host, &seed);
    in_case("%d: %s", i, name);
    Settings a = preset(host, name);
    for (int n = 0; n < 4; ++n) change_any_control(host, &seed, &a);
    Settings b = a;
    for (int n = 0; n <= i % 6; ++n) change_any_control(host, &seed, &b);
    const Signal in = excerpt(material[pick(&seed, 5)], &seed);
    check_change(host, &a, &b, in, excerpt(material[pick(&seed, 2)], &seed));
    if (peak(change(host, &a, &a, nothing, nothing, false)) > 0) continue;
    if (peak(change(host, &b, &b, nothing, nothing, false)) > 0) continue;
    assert_below(peak(change(host, &a, &b, nothing, nothing, false)), 0);
  }
}

TEST(a_drone_that_is_silent_at_both_ends_stays_silent) {
  const Signal nothing = silence(0.5, RATE);
  const char* const changes[] = {"carrier=Input",    "source=Off carrier=Sidechain",
                                 "follow=0 mix=0",   "follow=0 notes=Mono note_release=5000",
                                 "follow=50 talk=1", "follow=50 enabled=0"};
  FOR_EACH (to, changes) {
    in_case("%s", *to);
    MlsaHost* host = rig("vocoder", RATE, "source=Input carrier=Synth notes=Drone");
    assert_below(peak(rig_play_changing(host, nothing, nothing, 0.2, *to)), 0);
  }
}

TEST(one_control_that_voids_the_make_up_gain_or_the_whitening_does_not_burst) {
  const Signal* material = materials();
  const struct {
    const char* settings;
    const char* before;
    const char* after;
    int in;
  } cases[] = {
      {"source=Input timing=Aligned", "alpha=0.749", "alpha=0.27", 1},
      {"", "enrich=0", "enrich=100", 3},
      {"", "sub=0", "sub=100", 3},
      {"enrich=40 sub=100", "source=Off enrich=0 sub=0", "source=Sidechain enrich=40 sub=100", 3},
      {"carrier=Synth notes=Drone", "root=84", "root=30", 0},
      {"source=Input alpha=0.446 depth=43 timing=Aligned", "c0=0", "c0=-7.5", 3},
      {"release=700 unvoiced=0", "alpha=0.554", "alpha=0", 3}};
  FOR_EACH (c, cases) {
    in_case("%s: %s", c->settings, c->after);
    const Signal in = part(material[c->in], 0.5, 1.7);
    const Signal voice = vowel(130, 1.2, RATE);
    const char* before = text_of("%s %s", c->settings, c->before);
    const Signal out = rig_play_changing(rig("vocoder", RATE, before), in, voice, 0.9, c->after);
    const Signal after = vocode(in, voice, text_of("%s %s", c->settings, c->after));
    const double ends =
        fmax(peak(part(after, 0.9, 1.2)), peak(part(vocode(in, voice, before), 0.9, 1.2)));
    assert_below(to_db(peak(part(out, 0.9, 1.2)) / ends), 4);
  }
}

TEST(a_switch_in_a_quiet_moment_does_not_make_the_next_syllable_loud) {
  const Signal* material = materials();
  MlsaHost* host = rig("vocoder", RATE, "");
  const Settings a = preset(host, "whisper");
  const Settings b = preset(host, "tiny");
  for (int i = 0; i < 25; ++i) {
    const Signal in = part(material[0], 0.25 + 0.04 * i, 0.95 + 0.04 * i);
    in_case("%d", i);
    check_change(host, &a, &b, in, in);
  }
}

TEST(a_jump_of_the_formants_does_not_duck_speech) {
  const Signal voice = part(speech(0, RATE), 0, 2);
  double worst_db = 0;
  for (int i = 4; i < 18; ++i) {
    const double at = 0.1 * i;
    const Signal in = part(voice, at - 0.3, at + 0.15);
    const Signal out =
        rig_play_changing(rig("vocoder", RATE, ""), saw(110, 0.45, RATE), in, 0.3, "alpha=0.5");
    const Signal wanted = vocode(saw(110, 0.45, RATE), in, "alpha=0.5");
    worst_db = fmin(level_db(part(out, 0.3, 0.45)) - level_db(part(wanted, 0.3, 0.45)), worst_db);
  }
  assert_above(worst_db, -0.5);
}

TEST(a_switch_is_over_in_a_tenth_of_a_second) {
  const Signal in = saw(110, 0.6, RATE);
  const Signal voice = vowel(130, 0.6, RATE);
  const char* const changes[] = {"carrier=Synth notes=Drone detune=0", "source=Input",
                                 "analysis=LPC", "timing=Aligned", "gain=-12 depth=50"};
  FOR_EACH (to, changes) {
    in_case("%s", *to);
    const Signal out = rig_play_changing(rig("vocoder", RATE, ""), in, voice, 0.3, *to);
    assert_near(level_db(part(out, 0.39, 0.44)), level_db(part(vocode(in, voice, *to), 0.39, 0.44)),
                2);
  }
}

TEST(a_switch_or_a_jump_of_the_filters_shape_makes_no_click) {
  const Signal in = at_level(sine(220, 0.6, RATE), -18);
  const Signal voice = vowel(160, 0.6, RATE);
  const char* const changes[] = {"alpha=0.3", "depth=30", "analysis=LPC", "timing=Aligned",
                                 "freeze=0"};
  FOR_EACH (to, changes) {
    in_case("%s", *to);
    MlsaHost* host = rig("vocoder", RATE, text_of("whiten=0 unvoiced=0 freeze=%d", **to == 'f'));
    assert_below(click_db(part(rig_play_changing(host, in, voice, 0.3, *to), 0.25, 0.6)), -70);
  }
}

TEST(two_controls_switch_if_both_jump_and_glide_if_one_only_moves_a_little) {
  const Signal in = saw(110, 0.5, RATE);
  const Signal voice = vowel(130, 0.5, RATE);
  const struct {
    const char* to;
    bool switches;
  } cases[] = {{"alpha=0.3 gain=-6", true},
               {"alpha=0.3 c1=1", true},
               {"alpha=0.3 gain=-2", false},
               {"alpha=0.53 gain=-6", false}};
  FOR_EACH (c, cases) {
    in_case("%s", c->to);
    const Signal out = rig_play_changing(rig("vocoder", RATE, ""), in, voice, 0.3, c->to);
    assert_int_equal(peak(part(out, 0.324, 0.332)) == 0, c->switches);
  }
}

TEST(the_make_up_gain_starts_to_rise_soon_after_the_largest_jump) {
  const Signal in = saw(660, 1.2, RATE);
  const Signal voice = vowel(130, 1.2, RATE);
  const Signal out = rig_play_changing(rig("vocoder", RATE, "sub=100"), in, voice, 0.5, "sub=0");
  assert_near(level_db(part(out, 1.1, 1.2)), level_db(part(vocode(in, voice, ""), 1.1, 1.2)), 6.5);
}

TEST(fast_automation_of_one_control_leaves_no_gap_and_keeps_the_level) {
  const Signal in = saw(440, 2, RATE);
  const Signal voice = vowel(130, 2, RATE);
  MlsaHost* host = rig("vocoder", RATE, "");
  const Signal out = scale(in, 0);
  for (int at = 0; at < in.count; at += RATE / 100) {
    rig_set(host, at / (RATE / 10) % 2 ? "alpha=0.45" : "alpha=0.65");
    rig_run(host, in, voice, at, RATE / 100, out);
  }
  for (int i = 10; i < 200; ++i) assert_above(level_db(part(out, i / 100.0, (i + 1) / 100.0)), -40);
  assert_near(level_db(part(out, 1, 2)), level_db(voice), 2);
}
