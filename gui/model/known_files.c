// SPDX-License-Identifier: GPL-2.0-or-later

#include "gui/model/known_files.h"

#include <stdio.h>

#include "io/text_id.h"

static float id_of(const char* path) {
  return *path ? (float)mlsa_text_id(path) : 0;
}

float mlsa_known_files_add(MlsaKnownFiles* files, const char* path, float kept) {
  const float id = id_of(path);
  char* place = (char*)mlsa_known_files_path(files, id);
  while (!place) {
    place = files->paths[files->next];
    files->next = (files->next + 1) % MLSA_UNDO_DEPTH;
    if (*place && id_of(place) == kept) place = NULL;
  }
  if (*path) snprintf(place, MLSA_TEXT_BYTES, "%s", path);
  return id;
}

const char* mlsa_known_files_path(const MlsaKnownFiles* files, float id) {
  for (int i = 0; id != 0 && i < MLSA_UNDO_DEPTH; ++i) {
    if (id_of(files->paths[i]) == id) return files->paths[i];
  }
  return id == 0 ? "" : NULL;
}
