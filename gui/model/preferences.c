// SPDX-License-Identifier: GPL-2.0-or-later

#include "gui/model/preferences.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "system/files.h"
#include "system/folders.h"

static const int PREFERENCES[] = {MLSA_OWN_ZOOM, MLSA_OWN_EXPERT, MLSA_OWN_STAGE};

typedef struct {
  char text[MLSA_TEXT_BYTES];
} Path;

// Empty if the user has no such folder.
static Path in_settings_folder(const char* name) {
  Path folder;
  Path path = {""};
  if (mlsa_folder_of_settings(folder.text, sizeof folder.text) &&
      snprintf(path.text, sizeof path.text, "%s%s", folder.text, name) >= (int)sizeof path.text) {
    path.text[0] = '\0';
  }
  return path;
}

static void read_values(float* values) {
  FILE* file = mlsa_file_open_stream(in_settings_folder("/mlsa-lv2/editor.conf").text, false);
  char line[MLSA_TEXT_BYTES];
  while (file && fgets(line, sizeof line, file)) {
    const char* equals = strchr(line, '=');
    for (size_t i = 0; equals && i < MLSA_COUNT(PREFERENCES); ++i) {
      const MlsaPort* row = mlsa_control(PREFERENCES[i]);
      if (!strstr(line, row->symbol)) continue;
      values[PREFERENCES[i]] = mlsa_port_conform(row, (float)strtol(equals + 1, NULL, 10));
    }
  }
  if (file) fclose(file);
}

void mlsa_preferences_load(MlsaModel* model) {
  read_values(model->values);
}

void mlsa_preferences_save(const MlsaModel* model, int control) {
  float values[MLSA_CONTROLS];
  memcpy(values, model->values, sizeof values);
  read_values(values);
  values[control] = model->values[control];

  mlsa_folder_make(in_settings_folder("").text);
  mlsa_folder_make(in_settings_folder("/mlsa-lv2").text);
  const Path draft = in_settings_folder("/mlsa-lv2/editor.conf.new");
  FILE* file = mlsa_file_open_stream(draft.text, true);
  if (!file) return;
  for (size_t i = 0; i < MLSA_COUNT(PREFERENCES); ++i) {
    fprintf(file, "%s = %d\n", mlsa_control(PREFERENCES[i])->symbol, (int)values[PREFERENCES[i]]);
  }
  if (fclose(file) != 0 ||
      !mlsa_file_replace(draft.text, in_settings_folder("/mlsa-lv2/editor.conf").text)) {
    mlsa_file_remove(draft.text);
  }
}

bool mlsa_is_preference(int control) {
  bool found = false;
  for (size_t i = 0; i < MLSA_COUNT(PREFERENCES); ++i) found |= PREFERENCES[i] == control;
  return found;
}
