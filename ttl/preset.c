// SPDX-License-Identifier: GPL-2.0-or-later

#include "ttl/preset.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "ttl/template.h"

static bool read_path(const char* path, MlsaPreset* preset) {
  for (const MlsaPlugin* plugin = MLSA_PLUGINS; plugin < MLSA_PLUGINS + MLSA_PLUGIN_COUNT;
       ++plugin) {
    char folder[MLSA_SOUND_TEXT_BYTES];
    const int length = snprintf(folder, sizeof folder, "/%s/", plugin->family->symbol);
    const char* file = strrchr(path, '/');
    if (!file || file + 1 - path < length ||
        strncmp(file + 1 - length, folder, (size_t)length) != 0) {
      continue;
    }
    preset->plugin = plugin;
    return sscanf(file, "/%255[a-z0-9-].preset", preset->slug) == 1;
  }
  return false;
}

// Returns false if it names a control that outlasts every preset.
static bool complete(MlsaPreset* preset) {
  const MlsaSound named = preset->sound;
  mlsa_sound_complete(&preset->sound, preset->plugin);
  for (MlsaPortId id = 0; id < MLSA_PORT_COUNT; ++id) {
    const bool is_named = !isnan(named.values[id]);
    const bool is_timing = id == MLSA_PORT_TIMING || id == MLSA_PORT_VOICE_TIMING;
    if (is_named && !mlsa_port_is_in_presets(id)) return false;
    if (!is_named && (is_timing || !mlsa_port_is_in_presets(id))) preset->sound.values[id] = NAN;
  }
  return true;
}

bool mlsa_preset_read(const char* path, MlsaPreset* preset) {
  MlsaError error = {""};
  const bool fine = read_path(path, preset) &&
                    mlsa_sound_read(&preset->sound, preset->plugin, path, &error) &&
                    !error.text[0] && preset->sound.wiring[0] && complete(preset);
  if (!fine) fprintf(stderr, "%s is not a valid preset; see ttl/preset.h. %s\n", path, error.text);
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
    if (isnan(preset->sound.values[id])) continue;
    printf("%s[ lv2:symbol \"%s\" ; pset:value %f ]", separator, MLSA_PORTS[id].symbol,
           preset->sound.values[id]);
    separator = " ,\n\t\t";
  }
}

bool mlsa_preset_print(const MlsaPreset* preset, const char* field) {
  if (strcmp(field, "uri") == 0) {
    printf(MLSA_URI ":preset:%s:%s", preset->plugin->family->symbol, preset->slug);
  } else if (strcmp(field, "name") == 0) {
    mlsa_print_escaped(preset->sound.name);
  } else if (strcmp(field, "comment") == 0) {
    mlsa_print_escaped(preset->sound.wiring);
  } else if (strcmp(field, "slug") == 0) {
    fputs(preset->slug, stdout);
  } else if (strcmp(field, "plugin") == 0) {
    printf("%d", (int)(preset->plugin - MLSA_PLUGINS));
  } else if (strcmp(field, "numbers") == 0) {
    for (int id = 0; id < MLSA_PORT_COUNT; ++id) {
      printf(isnan(preset->sound.values[id]) ? "NAN, " : "%fF, ", preset->sound.values[id]);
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
