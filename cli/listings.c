// SPDX-License-Identifier: GPL-2.0-or-later
// `mlsa ports` and `mlsa presets`: what the installed bundle says about itself, and the user's
// sounds.

#include "cli/arguments.h"
#include "cli/commands.h"
#include "cli/host/bundle.h"
#include "cli/host/host_presets.h"
#include "cli/host/presets.h"
#include "cli/warnings.h"
#include "dsp/cepstrum/warp.h"
#include "io/path.h"
#include "io/utf8.h"
#include "sounds/store.h"

#include <lv2/units/units.h>
#include <string.h>

static LilvNode* describe(const MlsaHost* host, const MlsaHostPort* port, const char* uri) {
  LilvNode* predicate = lilv_new_uri(host->world, uri);
  LilvNode* value = lilv_port_get(host->plugin, port->port, predicate);
  lilv_node_free(predicate);
  return value;
}

static void print_unit(const MlsaHost* host, const MlsaHostPort* port) {
  static const char* const NAMES[][2] = {
      {LV2_UNITS__pc, "%"},
      {LV2_UNITS__db, "dB"},
      {LV2_UNITS__ms, "ms"},
      {LV2_UNITS__cent, "cents"},
      {LV2_UNITS__semitone12TET, "semitones"},
  };
  LilvNode* unit = describe(host, port, LV2_UNITS__unit);
  for (size_t i = 0; unit && i < sizeof NAMES / sizeof NAMES[0]; ++i) {
    if (strcmp(lilv_node_as_string(unit), NAMES[i][0]) == 0) printf(" %s", NAMES[i][1]);
  }
  lilv_node_free(unit);
}

static void print_choices(const MlsaHost* host, const MlsaHostPort* port) {
  LilvScalePoints* points = lilv_port_get_scale_points(host->plugin, port->port);
  for (int value = (int)port->minimum; value <= (int)port->maximum; ++value) {
    LILV_FOREACH (scale_points, i, points) {
      const LilvScalePoint* point = lilv_scale_points_get(points, i);
      if (lilv_node_as_float(lilv_scale_point_get_value(point)) != (float)value) continue;
      printf("%s%d %s", value > (int)port->minimum ? ", " : "", value,
             lilv_node_as_string(lilv_scale_point_get_label(point)));
    }
  }
  lilv_scale_points_free(points);
}

static void print_ports(const MlsaHost* host) {
  for (const MlsaHostPort* port = host->ports; port < host->ports + host->port_count; ++port) {
    if (port->kind != MLSA_HOST_CONTROL || !port->is_input) continue;
    printf("%-15s", port->symbol);
    if (mlsa_host_port_has(host, port, LV2_CORE__enumeration)) {
      print_choices(host, port);
    } else if (mlsa_host_port_has(host, port, LV2_CORE__toggled)) {
      printf("0 off, 1 on");
    } else {
      printf("%g to %g", port->minimum, port->maximum);
      print_unit(host, port);
    }
    LilvNode* comment = describe(host, port, LILV_NS_RDFS "comment");
    printf("; default %g\n%15s%s\n", port->value, "", comment ? lilv_node_as_string(comment) : "");
    lilv_node_free(comment);
  }
}

// A user's text never reaches the terminal as a control code.
static void print_entry(const char* handle, const char* label, const char* comment) {
  char texts[3][MLSA_ERROR_SIZE];
  mlsa_utf8_copy_printable(handle, texts[0], sizeof *texts);
  mlsa_utf8_copy_printable(label, texts[1], sizeof *texts);
  mlsa_utf8_copy_printable(comment, texts[2], sizeof *texts);
  printf("%-19s %s\n%20s%s\n", texts[0], texts[1], "", texts[2]);
}

static void print_preset(LilvWorld* world, const LilvNode* preset, const char* handle,
                         const char* otherwise) {
  char label[MLSA_ERROR_SIZE];
  char comment[MLSA_ERROR_SIZE];
  mlsa_preset_text(world, preset, "label", label, sizeof label);
  mlsa_preset_text(world, preset, "comment", comment, sizeof comment);
  print_entry(handle, label, *comment ? comment : otherwise);
}

static bool print_host_preset(void* context, LilvWorld* world, const LilvNode* preset) {
  (void)context;
  print_preset(world, preset, lilv_node_as_uri(preset), "Saved by a host.");
  return false;
}

static void print_sounds(const MlsaPlugin* plugin) {
  MlsaSavedSounds sounds = {0};
  MlsaError error;
  if (!mlsa_store_read(&sounds, plugin, &error)) mlsa_warn_if_any(&error);
  for (int i = 0; i < sounds.count; ++i) {
    const MlsaSavedSound* saved = &sounds.at[i];
    MlsaError comment;
    mlsa_error_set(&comment, "%s %s", saved->is_broken ? "Broken:" : "Your sound.",
                   saved->remark.text[0] ? saved->remark.text : saved->path.text);
    print_entry(mlsa_path_name(saved->path.text), saved->sound.name, comment.text);
  }
  mlsa_store_forget(&sounds);
}

// lilv's lists have no order, so this prints the first name after `done`, until there is none.
static void print_presets(const MlsaHost* host) {
  LilvNodes* presets = mlsa_presets_list(host);
  for (const char* done = "";;) {
    const LilvNode* next = NULL;
    LILV_FOREACH (nodes, i, presets) {
      const char* name = mlsa_uri_name(lilv_nodes_get(presets, i));
      if (strcmp(name, done) > 0 && (!next || strcmp(name, mlsa_uri_name(next)) < 0)) {
        next = lilv_nodes_get(presets, i);
      }
    }
    if (!next) break;
    done = mlsa_uri_name(next);
    print_preset(host->world, next, done, "");
  }
  lilv_nodes_free(presets);
  if (host->row) print_sounds(host->row);
  mlsa_host_presets_visit(host, print_host_preset, NULL);
}

static bool list(int argc, char** argv, void (*print)(const MlsaHost*), MlsaError* error) {
  const char* name = "vocoder";
  const MlsaOption options[] = {{"plugin", .text = &name}, {0}};
  if (!mlsa_arguments_read(argc, argv, options, "", NULL, error)) return false;
  LilvWorld* world = mlsa_bundle_load(error);
  const LilvPlugin* plugin = world ? mlsa_bundle_plugin(world, name, 1, error) : NULL;
  MlsaHost* host = plugin ? mlsa_host_new(world, plugin, MLSA_REFERENCE_RATE_HZ, error) : NULL;
  const bool found = host != NULL;
  if (found) print(host);
  mlsa_host_free(host);
  lilv_world_free(world);
  return found;
}

static bool list_ports(int argc, char** argv, MlsaError* error) {
  return list(argc, argv, print_ports, error);
}

static bool list_presets(int argc, char** argv, MlsaError* error) {
  return list(argc, argv, print_presets, error);
}

const MlsaCommand MLSA_PORTS_COMMAND = {
    "ports", "List a plugin's controls and their ranges",
    "Usage: mlsa ports [--plugin NAME]\n\n"
    "Lists the controls that `mlsa render` sets with --set and --ramp.\n",
    list_ports};

const MlsaCommand MLSA_PRESETS_COMMAND = {
    "presets", "List a plugin's presets and how to wire them",
    "Usage: mlsa presets [--plugin NAME]\n\n"
    "Lists what `mlsa render` loads with --preset: the factory presets, the sounds that you\n"
    "have saved in the editor, and the LV2 presets that hosts have saved.\n",
    list_presets};
