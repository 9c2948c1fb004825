// SPDX-License-Identifier: GPL-2.0-or-later
// The parameters and the state of the VST3 and the CLAP.

#include <stdio.h>
#include <stdlib.h>
#include <unistd.h>

#include "tests/formats/stage.h"
#include "tests/support/check.h"
#include "tests/support/frames.h"
#include "tests/support/shell.h"

// Every line of the fixture must still be among the plugin's.
TEST(plugins_and_parameters_keep_their_ids_names_ranges_and_defaults) {
  enter_empty_folder();
  FOR_EACH (format, FORMATS) {
    FILE* facts = fopen("facts", "w");
    FOR_EACH (plugin, MLSA_PLUGINS) {
      const Stage* stage = stage_open(*format, plugin->uri);
      fprintf(facts, "%s\t%s\t%s\n", (*format)->name, plugin->uri, stage->player->plugin_id);
      PlayerParameter p;
      for (int place = 0; (*format)->describe(stage->player, place, &p); ++place) {
        fprintf(facts, "parameter\t%s\t%d\t%s\t%g\t%g\t%g\n", plugin->uri, p.id, p.name, p.minimum,
                p.maximum, p.initial);
        assert_int_equal(p.is_bypass, strcmp(p.name, "Bypass") == 0);
      }
    }
    assert_int_equal(fclose(facts), 0);
    succeed(
        "grep '^parameter\\|^%s' \"$MLSA_SOURCE/tests/fixtures/interface-formats-1.txt\" >wanted",
        (*format)->name);
    assert_string_equal(shell("grep -vxFf facts wanted").text, "");
  }
}

TEST(every_value_is_printed_as_text_that_reads_back) {
  FOR_EACH (format, FORMATS) {
    FOR_EACH (plugin, MLSA_PLUGINS) {
      Player* player = stage_open(*format, plugin->uri)->player;
      PlayerParameter p;
      for (int place = 0; (*format)->describe(player, place, &p); ++place) {
        const double values[] = {p.minimum, p.initial, p.maximum};
        FOR_EACH (value, values) {
          char text[PLAYER_TEXT];
          double read = NAN;
          (*format)->print(player, p.id, *value, text);
          in_case("%s, %s: %s", (*format)->name, p.name, text);
          assert_true((*format)->read(player, p.id, text, &read));
          assert_near(read, *value, 1e-5);
        }
      }
    }
  }
}

TEST(typed_values_take_names_and_units) {
  const struct {
    const char* text;
    MlsaPortId id;
    float value;
  } cases[] = {{"natural", MLSA_PORT_ENGINE, MLSA_ENGINE_NATURAL},
               {"0,1 s", MLSA_PORT_RETUNE, 100},
               {"3 st", MLSA_PORT_ALPHA, 0.49109F},
               {"On", MLSA_PORT_ENABLED, 1},
               {"loud", MLSA_PORT_GAIN, NAN}};
  FOR_EACH (format, FORMATS) {
    const Stage* stage = stage_open(*format, "voice");
    FOR_EACH (c, cases) {
      double value = 0;
      const bool read =
          (*format)->read(stage->player, mlsa_plugin_index(stage->plugin, c->id), c->text, &value);
      assert_int_equal(read, !isnan(c->value));
      if (read) assert_near(value, c->value, 1e-5);
    }
  }
}

// What the fixture holds.
static Signal play_as_stored(Signal carrier) {
  MlsaHost* host = rig("vocoder", carrier.rate_hz, "source=File alpha=0.5 gain=-3 timing=Aligned");
  rig_send(host, MLSA_PORT_FILE_ORDER, 20, NULL);
  rig_send(host, MLSA_PORT_FILE_ALPHA, 0.42F, NULL);
  rig_send(host, MLSA_PORT_FILE, 0, "v\u00F6wel.mgc");
  return rig_play(host, carrier, carrier);
}

TEST(state_1_opens_with_its_file_in_either_format_and_outlasts_a_change_of_rate_and_a_save) {
  PlayerState* state = stage_state_fixture();
  const Signal carrier = saw(110, 0.3, 44100);
  const Signal wanted = play_as_stored(carrier);
  assert_above(level_db(wanted), -35);
  FOR_EACH (format, FORMATS) {  // the second opens what the first has saved
    const Stage* stage = stage_open(*format, "vocoder");
    assert_true((*format)->load(stage->player, state));
    assert_true((*format)->activate(stage->player, carrier.rate_hz));
    assert_above(stage->player->latency, 500);
    assert_same_samples(stage_play(stage, carrier, carrier, NULL, 0), wanted);
    assert_true((*format)->save(stage->player, state));
  }
}

TEST(a_vst3_host_learns_the_latency_of_a_state_before_the_next_block) {
  PlayerState* state = stage_state_fixture();
  const Stage* stage = stage_open(&VST3_FORMAT, "vocoder");
  assert_true(VST3_FORMAT.load(stage->player, state));
  assert_near(stage->player->latency, 0.023 * RATE, 24);
}

TEST(a_state_that_is_damaged_later_or_of_another_plugin_is_refused_and_changes_nothing) {
  const PlayerState* good = stage_state_fixture();
  FOR_EACH (format, FORMATS) {
    const Stage* stage = stage_open(*format, "vocoder");
    stage_set(stage, MLSA_PORT_GAIN, 5);
    PlayerState before;
    PlayerState other = *good;
    (*format)->save(stage->player, &before);
    assert_false((*format)->load(stage_open(*format, "voice")->player, &other));
    for (int at = 0; at < good->size; at += at < 20 ? 1 : 37) {
      other = *good;
      ++other.bytes[at];
      assert_false((*format)->load(stage->player, &other));
      other = *good;
      other.size = at;
      assert_false((*format)->load(stage->player, &other));
    }
    (*format)->save(stage->player, &other);
    assert_int_equal(other.size, before.size);
    assert_memory_equal(other.bytes, before.bytes, (size_t)before.size);
  }
}

// Returns what the plugin wrote to standard error.
static const char* load_and_log(const Stage* stage, PlayerState* state) {
  const int before = dup(STDERR_FILENO);
  FILE* log = fopen("log", "w");
  dup2(fileno(log), STDERR_FILENO);
  const bool loaded = stage->format->load(stage->player, state);
  dup2(before, STDERR_FILENO);
  close(before);
  fclose(log);
  assert_true(loaded);
  return read_file("log", NULL);
}

TEST(a_missing_file_is_reported_and_stays_in_the_state) {
  PlayerState* state = stage_state_fixture();
  succeed("rm *.mgc");
  FOR_EACH (format, FORMATS) {
    const Stage* stage = stage_open(*format, "vocoder");
    assert_contains(load_and_log(stage, state), "wel.mgc");
    assert_near((*format)->value(stage->player, mlsa_plugin_index(stage->plugin, MLSA_PORT_GAIN)),
                -3, 0);
    (*format)->save(stage->player, state);
    assert_non_null(memmem(state->bytes, (size_t)state->size, "wel.mgc", 7));
  }
}
