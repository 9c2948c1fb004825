// SPDX-License-Identifier: GPL-2.0-or-later
// The reader of saved sounds. The first byte picks the plugin. What it reads must print, and read
// back the same.

#include <string.h>
#include <unistd.h>

#include "sounds/sound.h"
#include "tests/fuzz/target.h"
#include "tests/support/shell.h"

static void check_values(const MlsaPlugin* plugin, const MlsaSound* sound, const MlsaSound* again) {
  for (MlsaPortId id = 0; id < MLSA_PORT_COUNT; ++id) {
    const float value = sound->values[id];
    if (isnan(value)) continue;
    if (mlsa_port_conform(mlsa_plugin_row(plugin, id), value) != value) abort();
    if (again->values[id] != value) abort();
  }
}

int LLVMFuzzerTestOneInput(const uint8_t* data, size_t size) {
  static char text[MLSA_MAX_SOUND_BYTES];
  if (size == 0) return 0;
  const MlsaPlugin* plugin = &MLSA_PLUGINS[data[0] % MLSA_PLUGIN_COUNT];
  char path[64];
  snprintf(path, sizeof path, "/tmp/mlsa-fuzz-%d.preset", getpid());
  write_file(path, data + 1, size - 1);
  MlsaSound sound;
  MlsaError error = {""};
  const bool fine = mlsa_sound_read(&sound, plugin, path, &error);
  if (!sound.name[0] || (!fine && !error.text[0])) abort();
  mlsa_sound_print_renamed(path, "name", text, &error);
  mlsa_sound_complete(&sound, plugin);
  if (fine && mlsa_sound_print(&sound, plugin, text, &error)) {
    MlsaSound again;
    write_file(path, text, strlen(text));
    if (!mlsa_sound_read(&again, plugin, path, &error)) abort();
    mlsa_sound_complete(&again, plugin);
    check_values(plugin, &sound, &again);
  }
  unlink(path);
  return 0;
}
