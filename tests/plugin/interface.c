// SPDX-License-Identifier: GPL-2.0-or-later
// What has been released is still there, as a host or a shell sees it.

#include <stdio.h>
#include <stdlib.h>

#include "cli/host/presets.h"
#include "lib/controls/catalogue.h"
#include "tests/support/check.h"
#include "tests/support/rig.h"
#include "tests/support/shell.h"

enum { MAX_FIELDS = 8, RELEASES = 3, FIRST_WITH_VST3 = 3 };

// A line of the fixture, without its first field.
typedef struct {
  int release;
  const char* at[MAX_FIELDS];
} Fact;

// Returns how many facts of that kind the fixture of a release holds.
static int check_release(int release, const char* kind, void (*check)(Fact fact)) {
  char* rest = read_file(
      text_of("%s/tests/fixtures/interface-%d.txt", getenv("MLSA_SOURCE"), release), NULL);
  int count = 0;
  for (char* line; (line = strsep(&rest, "\n"));) {
    in_case("release %d: %s", release, line);
    if (strcmp(strsep(&line, "\t"), kind) != 0) continue;
    Fact fact = {.release = release};
    for (int i = 0; i < MAX_FIELDS; ++i) fact.at[i] = line ? strsep(&line, "\t") : "";
    check(fact);
    ++count;
  }
  return count;
}

// `counts` has the number of such facts in each release, so that none is passed over.
static void check_each(const char* kind, void (*check)(Fact fact), const int counts[RELEASES]) {
  for (int i = 0; i < RELEASES; ++i) assert_int_equal(check_release(i + 1, kind, check), counts[i]);
}

static void free_node(void* node) {
  lilv_node_free(node);
}

static const LilvNode* held(LilvNode* node) {
  at_test_end(free_node, node);
  return node;
}

static const LilvNode* uri(const char* text) {
  return held(lilv_new_uri(rig_world(), text));
}

static const LilvPlugin* plugin_of(const char* text) {
  const LilvPlugin* plugin =
      lilv_plugins_get_by_uri(lilv_world_get_all_plugins(rig_world()), uri(text));
  assert_non_null(plugin);
  return plugin;
}

static double number(const char* text) {
  return strtof(text, NULL);
}

// An empty field stands for a value that the subject never had.
static void assert_value(LilvNode* node, const char* wanted) {
  assert_int_equal(held(node) != NULL, *wanted != '\0');
  if (node) assert_near(lilv_node_as_float(node), number(wanted), 1e-6);
}

static void check_port(Fact fact) {
  const LilvPlugin* plugin = plugin_of(fact.at[0]);
  const LilvPort* port = lilv_plugin_get_port_by_index(plugin, (uint32_t)number(fact.at[1]));
  assert_non_null(port);
  assert_string_equal(lilv_node_as_string(lilv_port_get_symbol(plugin, port)), fact.at[2]);
  assert_true(lilv_port_is_a(plugin, port, uri(fact.at[3])));
  assert_true(lilv_port_is_a(plugin, port, uri(text_of(LV2_CORE_PREFIX "%sPort", fact.at[4]))));
  assert_value(lilv_port_get(plugin, port, uri(LV2_CORE__minimum)), fact.at[5]);
  assert_value(lilv_port_get(plugin, port, uri(LV2_CORE__default)), fact.at[7]);
  LilvNode* maximum = lilv_port_get(plugin, port, uri(LV2_CORE__maximum));
  // VST3 stores automation as a fraction of the range, so a longer list of choices would change
  // saved projects. LV2 stores the value itself, so lists of the releases before VST3 may be
  // shorter.
  if (fact.release < FIRST_WITH_VST3 &&
      lilv_port_has_property(plugin, port, uri(LV2_CORE__enumeration))) {
    assert_above(lilv_node_as_float(held(maximum)), number(fact.at[6]));
  } else {
    assert_value(maximum, fact.at[6]);
  }
}

TEST(every_released_port_keeps_its_index_symbol_range_and_default) {
  check_each("port", check_port, (int[]){157, 180, 316});
}

static void check_choice(Fact fact) {
  MlsaHost* host = rig(fact.at[0], RATE, "");
  MlsaError error;
  assert_true(mlsa_control_assign(host, text_of("%s=%s", fact.at[1], fact.at[2]), &error));
  assert_near(rig_get(host, fact.at[1]), number(fact.at[3]), 1e-6);
}

TEST(every_released_choice_keeps_its_name_and_value) {
  check_each("choice", check_choice, (int[]){57, 143, 232});
}

static void check_parameter(Fact fact) {
  const LilvNode* parameter = uri(fact.at[1]);
  LilvNodes* offered = lilv_plugin_get_value(plugin_of(fact.at[0]), uri(fact.at[2]));
  const bool is_offered = lilv_nodes_contains(offered, parameter);
  lilv_nodes_free(offered);
  assert_true(is_offered);
  assert_true(lilv_world_ask(rig_world(), parameter, uri(LILV_NS_RDFS "range"), uri(fact.at[3])));
  const char* const bounds[] = {LV2_CORE__minimum, LV2_CORE__maximum, LV2_CORE__default};
  for (size_t i = 0; i < MLSA_COUNT(bounds); ++i) {
    assert_value(lilv_world_get(rig_world(), parameter, uri(bounds[i]), NULL), fact.at[4 + i]);
  }
}

TEST(every_released_parameter_keeps_its_uri_type_and_range) {
  check_each("parameter", check_parameter, (int[]){12, 12, 18});
}

static void check_preset(Fact fact) {
  MlsaError error;
  assert_true(mlsa_preset_load(rig(fact.at[0], RATE, ""), fact.at[1], &error));
}

TEST(every_released_preset_loads_by_its_uri) {
  check_each("preset", check_preset, (int[]){53, 81, 114});
}

// Given alone, a flag that the command knows leaves it wanting a value, or else its files.
static void check_flag(Fact fact) {
  const bool takes_value = strcmp(fact.at[2], "value") == 0;
  assert_refused(text_of("%s %s", fact.at[0], fact.at[1]),
                 takes_value ? "needs a value" : text_of("%s takes", fact.at[0]));
}

TEST(every_released_command_keeps_its_flags) {
  check_each("flag", check_flag, (int[]){48, 54, 55});
}

static void check_version(Fact fact) {
  const LilvPlugin* plugin = plugin_of(fact.at[0]);
  const uint32_t released = (uint32_t)number(fact.at[1]);
  const uint32_t count = lilv_plugin_get_num_ports(plugin);
  for (uint32_t index = released; index < count; ++index) {
    assert_true(lilv_port_has_property(plugin, lilv_plugin_get_port_by_index(plugin, index),
                                       uri(LV2_CORE__connectionOptional)));
  }
  const int version = lilv_node_as_int(
      held(lilv_world_get(rig_world(), uri(fact.at[0]), uri(LV2_CORE__minorVersion), NULL)));
  assert_above(version, number(fact.at[2]) + (count > released));
  assert_int_equal(version % 2, 0);

  MlsaHost* host = rig(fact.at[0], RATE, "");
  for (uint32_t index = released; index < count; ++index) {
    lilv_instance_connect_port(host->instance, index, NULL);
  }
  const Signal carrier = saw(110, 0.3, RATE);
  const Signal voice = vowel(150, 0.3, RATE);
  assert_same_samples(rig_play(host, carrier, voice),
                      rig_play(rig(fact.at[0], RATE, ""), carrier, voice));
}

TEST(added_ports_are_optional_work_unconnected_and_raise_the_version) {
  check_each("plugin", check_version, (int[]){3, 3, 5});
}
