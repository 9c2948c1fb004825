// SPDX-License-Identifier: GPL-2.0-or-later

#include "gui/model/folder.h"

#include <ctype.h>
#include <errno.h>
#include <limits.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>

static int is_shown(const struct dirent* entry) {
  return entry->d_name[0] != '.' || strcmp(entry->d_name, "..") == 0;
}

// Without case, and without the zeros that lead a number, which strverscmp takes for a fraction.
static void simplify(const char* name, char* out) {
  for (bool in_number = false; *name; ++name) {
    if (*name == '0' && !in_number && isdigit((unsigned char)name[1])) continue;
    in_number = isdigit((unsigned char)*name);
    *out++ = (char)tolower((unsigned char)*name);
  }
  *out = '\0';
}

static int compare(const void* first, const void* second) {
  const struct dirent* a = *(struct dirent* const*)first;
  const struct dirent* b = *(struct dirent* const*)second;
  if (a->d_type != b->d_type) return a->d_type == DT_DIR ? -1 : 1;
  if (a->d_name[0] == '.' || b->d_name[0] == '.') return a->d_name[0] == '.' ? -1 : 1;
  char names[2][MLSA_TEXT_BYTES];
  simplify(a->d_name, names[0]);
  simplify(b->d_name, names[1]);
  const int order = strverscmp(names[0], names[1]);
  return order ? order : strcmp(a->d_name, b->d_name);
}

bool mlsa_folder_path_of(const MlsaFolder* folder, int entry, char* path) {
  return snprintf(path, MLSA_TEXT_BYTES, "%s/%s", folder->path[1] ? folder->path : "",
                  folder->entries[entry]->d_name) < MLSA_TEXT_BYTES;
}

void mlsa_folder_forget(MlsaFolder* folder) {
  for (int i = 0; i < folder->count; ++i) free(folder->entries[i]);
  free(folder->entries);
  folder->entries = NULL;
  folder->count = 0;
}

// Follows links, and serves file systems that give no type.
static bool is_folder(const MlsaFolder* self, int entry) {
  const unsigned char type = self->entries[entry]->d_type;
  if (type == DT_DIR || type == DT_REG) return type == DT_DIR;
  char path[MLSA_TEXT_BYTES];
  struct stat status;
  return mlsa_folder_path_of(self, entry, path) && stat(path, &status) == 0 &&
         S_ISDIR(status.st_mode);
}

bool mlsa_folder_read(MlsaFolder* folder, const char* path) {
  char real[PATH_MAX];
  struct dirent** entries = NULL;
  errno = ENAMETOOLONG;
  const bool named = path && realpath(path, real) && strlen(real) < sizeof folder->path;
  const int count = named ? scandir(real, &entries, is_shown, NULL) : -1;
  if (count < 0) return false;
  mlsa_folder_forget(folder);
  *folder = (MlsaFolder){.entries = entries, .count = count};
  memcpy(folder->path, real, strlen(real) + 1);
  for (int i = 0; i < count; ++i) entries[i]->d_type = is_folder(folder, i) ? DT_DIR : DT_REG;
  if (count > 0) qsort(entries, (size_t)count, sizeof(struct dirent*), compare);
  return true;
}

int mlsa_folder_find(const MlsaFolder* folder, const char* text) {
  int starts = -1;
  int holds = -1;
  for (int i = folder->count - 1; i >= 0 && *text; --i) {
    const char* name = folder->entries[i]->d_name;
    if (strcmp(name, text) == 0) return i;
    const char* at = strcasestr(name, text);
    if (at) *(at == name ? &starts : &holds) = i;
  }
  return starts >= 0 ? starts : holds;
}
