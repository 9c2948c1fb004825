// SPDX-License-Identifier: GPL-2.0-or-later

#include "ttl/preset.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "ttl/template.h"

// Reads a number or a scale point's label, and moves `text` past it.
static bool read_value(MlsaPreset* preset, MlsaPortId id, const char** text) {
  const MlsaPort* port = mlsa_plugin_row(preset->plugin, id);
  for (const MlsaScalePoint* point = port->points; point && point->label; ++point) {
    if (strcmp(point->label, *text) != 0) continue;
    preset->values[id] = point->value;
    *text += strlen(*text);
    return true;
  }
  char* end = NULL;
  const float value = preset->values[id] = strtof(*text, &end);
  const bool valid = end != *text && mlsa_port_conform(port, value) == value;
  *text = end;
  return valid;
}

static bool read_setting(MlsaPreset* preset, const char* key, const char* text) {
  if (strcmp(key, "name") == 0) return snprintf(preset->name, MLSA_PRESET_TEXT, "%s", text) > 0;
  if (strcmp(key, "wiring") == 0) return snprintf(preset->wiring, MLSA_PRESET_TEXT, "%s", text) > 0;
  if (strcmp(key, "frame") == 0) {
    for (int id = MLSA_PORT_C0; *text && id < MLSA_PORT_COUNT; ++id) {
      if (!read_value(preset, (MlsaPortId)id, &text)) return false;
    }
    return *text == '\0';
  }
  for (int index = 0; index < mlsa_plugin_port_count(preset->plugin); ++index) {
    const MlsaPortId id = mlsa_plugin_port(preset->plugin, index);
    if (strcmp(key, MLSA_PORTS[id].symbol) == 0 && mlsa_port_is_in_presets(id)) {
      return read_value(preset, id, &text) && !*text;
    }
  }
  return false;
}

static bool read_path(const char* path, MlsaPreset* preset) {
  for (const MlsaPlugin* plugin = MLSA_PLUGINS; plugin < MLSA_PLUGINS + MLSA_PLUGIN_COUNT;
       ++plugin) {
    char folder[MLSA_PRESET_TEXT];
    const int length = snprintf(folder, sizeof folder, "/%s/", plugin->family->symbol);
    const char* file = strrchr(path, '/');
    if (!file || file + 1 - path < length ||
        strncmp(file + 1 - length, folder, (size_t)length) != 0) {
      continue;
    }
    preset->plugin = plugin;
    return sscanf(file, "/%511[a-z0-9-].preset", preset->slug) == 1;
  }
  return false;
}

static float value_if_left_out(const MlsaPlugin* plugin, MlsaPortId id) {
  const bool is_timing = id == MLSA_PORT_TIMING || id == MLSA_PORT_VOICE_TIMING;
  const bool is_set =
      mlsa_port_is_in_presets(id) && !is_timing && mlsa_plugin_index(plugin, id) >= 0;
  return is_set ? mlsa_plugin_row(plugin, id)->initial : NAN;
}

bool mlsa_preset_read(const char* path, MlsaPreset* preset) {
  *preset = (MlsaPreset){0};
  FILE* file = read_path(path, preset) ? fopen(path, "r") : NULL;
  bool fine = file != NULL;
  for (MlsaPortId id = 0; fine && id < MLSA_PORT_COUNT; ++id) {
    preset->values[id] = value_if_left_out(preset->plugin, id);
  }
  char line[MLSA_PRESET_TEXT];
  int number = 0;
  while (fine && fgets(line, sizeof line, file)) {
    char key[MLSA_PRESET_TEXT];
    char text[MLSA_PRESET_TEXT];
    ++number;
    fine = line[0] == '#' || line[0] == '\n' ||
           (sscanf(line, "%511s = %511[^\n]", key, text) == 2 && read_setting(preset, key, text));
  }
  if (file) fclose(file);
  fine = fine && preset->name[0] && preset->wiring[0];
  if (!fine) fprintf(stderr, "%s:%d: not a valid preset; see ttl/preset.h\n", path, number);
  return fine;
}

static void print_plugins(const MlsaPreset* preset) {
  for (const MlsaPlugin* plugin = MLSA_PLUGINS; plugin < MLSA_PLUGINS + MLSA_PLUGIN_COUNT;
       ++plugin) {
    if (plugin->family != preset->plugin->family) continue;
    printf("%s<%s>", plugin == preset->plugin ? "" : " , ", plugin->uri);
  }
}

static void print_values(const MlsaPreset* preset) {
  const char* separator = "";
  for (int index = 0; index < mlsa_plugin_port_count(preset->plugin); ++index) {
    const MlsaPortId id = mlsa_plugin_port(preset->plugin, index);
    if (isnan(preset->values[id])) continue;
    printf("%s[ lv2:symbol \"%s\" ; pset:value %f ]", separator, MLSA_PORTS[id].symbol,
           preset->values[id]);
    separator = " ,\n\t\t";
  }
}

bool mlsa_preset_print(const MlsaPreset* preset, const char* field) {
  if (strcmp(field, "uri") == 0) {
    printf(MLSA_URI ":preset:%s:%s", preset->plugin->family->symbol, preset->slug);
  } else if (strcmp(field, "name") == 0) {
    mlsa_print_escaped(preset->name);
  } else if (strcmp(field, "comment") == 0) {
    mlsa_print_escaped(preset->wiring);
  } else if (strcmp(field, "slug") == 0) {
    fputs(preset->slug, stdout);
  } else if (strcmp(field, "plugin") == 0) {
    printf("%d", (int)(preset->plugin - MLSA_PLUGINS));
  } else if (strcmp(field, "numbers") == 0) {
    for (int id = 0; id < MLSA_PORT_COUNT; ++id) {
      printf(isnan(preset->values[id]) ? "NAN, " : "%fF, ", preset->values[id]);
    }
  } else if (strcmp(field, "plugins") == 0) {
    print_plugins(preset);
  } else if (strcmp(field, "values") == 0) {
    print_values(preset);
  } else {
    return false;
  }
  return true;
}
