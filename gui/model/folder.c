// SPDX-License-Identifier: GPL-2.0-or-later

#include "gui/model/folder.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "io/name_order.h"
#include "system/folders.h"

static int compare(const void* first, const void* second) {
  const MlsaFolderEntry* a = first;
  const MlsaFolderEntry* b = second;
  if (a->is_folder != b->is_folder) return a->is_folder ? -1 : 1;
  if (a->name[0] == '.' || b->name[0] == '.') return (b->name[0] == '.') - (a->name[0] == '.');
  const int order = mlsa_name_order(a->name, b->name);
  return order ? order : strcmp(a->name, b->name);
}

bool mlsa_folder_path_of(const MlsaFolder* folder, int entry, char* path) {
  return snprintf(path, MLSA_TEXT_BYTES, "%s/%s", folder->path[1] ? folder->path : "",
                  folder->entries[entry].name) < MLSA_TEXT_BYTES;
}

void mlsa_folder_forget(MlsaFolder* folder) {
  for (int i = 0; i < folder->count; ++i) free(folder->entries[i].name);
  free(folder->entries);
  folder->entries = NULL;
  folder->count = 0;
}

static bool add_entry(void* context, const char* name, bool is_folder) {
  enum { GROWTH = 256 };
  MlsaFolder* self = context;
  if (self->count % GROWTH == 0) {
    void* larger = realloc(self->entries, (size_t)(self->count + GROWTH) * sizeof *self->entries);
    if (!larger) return false;
    self->entries = larger;
  }
  char* copy = strdup(name);
  if (copy) self->entries[self->count++] = (MlsaFolderEntry){copy, is_folder};
  return copy != NULL;
}

bool mlsa_folder_read(MlsaFolder* folder, const char* path) {
  MlsaFolder read = {0};
  if (!mlsa_folder_resolve(path, read.path, sizeof read.path) ||
      !mlsa_folder_list(read.path, add_entry, &read)) {
    mlsa_folder_forget(&read);
    return false;
  }
  if (read.count > 0) qsort(read.entries, (size_t)read.count, sizeof *read.entries, compare);
  mlsa_folder_forget(folder);
  *folder = read;
  return true;
}

int mlsa_folder_find(const MlsaFolder* folder, const char* text) {
  int starts = -1;
  int holds = -1;
  for (int i = folder->count - 1; i >= 0 && *text; --i) {
    const char* name = folder->entries[i].name;
    if (strcmp(name, text) == 0) return i;
    const char* at = mlsa_name_search(name, text);
    if (at) *(at == name ? &starts : &holds) = i;
  }
  return starts >= 0 ? starts : holds;
}
