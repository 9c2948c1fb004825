// SPDX-License-Identifier: GPL-2.0-or-later

#include "system/folders.h"

#include <dirent.h>
#include <errno.h>
#include <limits.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>

static bool join(const char* first, const char* second, char* path, size_t size) {
  errno = ENAMETOOLONG;
  return first && *first && (size_t)snprintf(path, size, "%s%s", first, second) < size;
}

bool mlsa_folder_resolve(const char* path, char* resolved, size_t size) {
  char real[PATH_MAX];
  return realpath(path, real) && join(real, "", resolved, size);
}

// Follows links, and serves file systems that give no type.
static bool is_folder(DIR* folder, const struct dirent* entry) {
  if (entry->d_type == DT_DIR || entry->d_type == DT_REG) return entry->d_type == DT_DIR;
  struct stat status;
  return fstatat(dirfd(folder), entry->d_name, &status, 0) == 0 && S_ISDIR(status.st_mode);
}

bool mlsa_folder_list(const char* path, MlsaFolderVisit visit, void* context) {
  DIR* folder = opendir(path);
  if (!folder) return false;
  bool fine = true;
  for (const struct dirent* entry; fine && (entry = readdir(folder));) {
    if (entry->d_name[0] == '.' && strcmp(entry->d_name, "..") != 0) continue;
    fine = visit(context, entry->d_name, is_folder(folder, entry));
  }
  closedir(folder);
  return fine;
}

bool mlsa_folder_make(const char* path) {
  return mkdir(path, S_IRWXU) == 0 || errno == EEXIST;
}

bool mlsa_folder_of_user(char* path, size_t size) {
  return join(getenv("HOME"), "", path, size);
}

bool mlsa_folder_of_settings(char* path, size_t size) {
  return join(getenv("XDG_CONFIG_HOME"), "", path, size) ||
         join(getenv("HOME"), "/.config", path, size);
}
