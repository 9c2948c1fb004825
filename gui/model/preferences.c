// SPDX-License-Identifier: GPL-2.0-or-later

#include "gui/model/preferences.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "sounds/settings_folder.h"
#include "system/files.h"

#define FILE_NAME "editor.conf"

static const int PREFERENCES[] = {MLSA_OWN_ZOOM, MLSA_OWN_EXPERT, MLSA_OWN_STAGE};

static void read_values(float* values) {
  FILE* file = mlsa_file_open_stream(mlsa_settings_path(FILE_NAME).text, false);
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

  char text[MLSA_TEXT_BYTES] = "";
  for (size_t i = 0; i < MLSA_COUNT(PREFERENCES); ++i) {
    snprintf(text + strlen(text), sizeof text - strlen(text), "%s = %d\n",
             mlsa_control(PREFERENCES[i])->symbol, (int)values[PREFERENCES[i]]);
  }
  const MlsaPath path = mlsa_settings_path(FILE_NAME);
  mlsa_settings_write(&path, text, &(MlsaError){""});
}

bool mlsa_is_preference(int control) {
  bool found = false;
  for (size_t i = 0; i < MLSA_COUNT(PREFERENCES); ++i) found |= PREFERENCES[i] == control;
  return found;
}
