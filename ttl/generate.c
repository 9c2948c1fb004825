// SPDX-License-Identifier: GPL-2.0-or-later
// Runs at build time. Prints the templates given, filled from the port table and the presets given.
//
// Usage: generate FILE...

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "ttl/plugin_turtle.h"
#include "ttl/preset.h"
#include "ttl/reference.h"
#include "ttl/template.h"

// It rises with every release. In LV2 the odd numbers mark unstable versions.
static long micro_version(void) {
  long number = 0;
  const char* text = MLSA_VERSION;
  for (char* end = NULL; *text; text = end + (*end != '\0')) {
    number = 100 * number + strtol(text, &end, 10);
  }
  return 2 * number;
}

static bool print_plugin(const void* context, int item, const char* field) {
  (void)context;
  const MlsaPlugin* plugin = &MLSA_PLUGINS[item];
  if (strcmp(field, "uri") == 0) {
    fputs(plugin->uri, stdout);
  } else if (strcmp(field, "name") == 0) {
    mlsa_print_escaped(plugin->name);
  } else if (strcmp(field, "comment") == 0) {
    mlsa_print_escaped(plugin->family->comment);
  } else if (strcmp(field, "version") == 0) {
    printf("%d", mlsa_plugin_minor_version(plugin));
  } else if (strcmp(field, "release") == 0) {
    printf("%ld", micro_version());
  } else if (strcmp(field, "class") == 0) {
    fputs(plugin->family->lv2_class, stdout);
  } else if (strcmp(field, "differences") == 0) {
    mlsa_reference_differences(plugin);
  } else if (strcmp(field, "ports") == 0) {
    mlsa_turtle_ports(plugin);
  } else if (strcmp(field, "file") == 0) {
    mlsa_turtle_file(plugin);
  } else if (strcmp(field, "groups") == 0) {
    mlsa_turtle_groups(plugin);
  } else if (strcmp(field, "audio") == 0) {
    mlsa_reference_audio(plugin);
  } else if (strcmp(field, "table") == 0) {
    mlsa_reference_table(plugin);
  } else {
    return false;
  }
  return true;
}

// A processor's fields are those of its mono plugin.
static bool print_processor(const void* context, int item, const char* field) {
  return print_plugin(context, (int)(mlsa_plugin_for((MlsaProcessorId)item, 1) - MLSA_PLUGINS),
                      field);
}

static bool print_parameter(const void* context, int item, const char* field) {
  (void)context;
  const MlsaPortId id = (MlsaPortId)(MLSA_FIRST_PARAMETER + item);
  if (strcmp(field, "turtle") == 0) {
    mlsa_turtle_parameter(id);
  } else if (strcmp(field, "row") == 0) {
    mlsa_reference_row(&MLSA_PORTS[id], id);
  } else {
    return false;
  }
  return true;
}

static bool print_preset(const void* presets, int item, const char* field) {
  return mlsa_preset_print((const MlsaPreset*)presets + item, field);
}

static bool is_preset(const char* path) {
  const char* extension = strrchr(path, '.');
  return extension && strcmp(extension, ".preset") == 0;
}

int main(int argc, char** argv) {
  MlsaPreset* presets = calloc((size_t)argc, sizeof *presets);
  bool fine = presets != NULL;
  int preset_count = 0;
  for (int i = 1; fine && i < argc; ++i) {
    if (is_preset(argv[i])) fine = mlsa_preset_read(argv[i], &presets[preset_count++]);
  }
  const MlsaList lists[] = {
      {"plugin", MLSA_PLUGIN_COUNT, NULL, print_plugin},
      {"processor", MLSA_PROCESSORS, NULL, print_processor},
      {"parameter", MLSA_LAST_PARAMETER - MLSA_FIRST_PARAMETER + 1, NULL, print_parameter},
      {"preset", preset_count, presets, print_preset},
  };
  for (int i = 1; fine && i < argc; ++i) {
    if (!is_preset(argv[i])) fine = mlsa_template_print(argv[i], lists, MLSA_COUNT(lists));
  }
  free(presets);
  return fine && fflush(stdout) == 0 ? EXIT_SUCCESS : EXIT_FAILURE;
}
