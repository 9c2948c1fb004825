// SPDX-License-Identifier: GPL-2.0-or-later

#include "system/files.h"

#include <fcntl.h>
#include <limits.h>
#include <poll.h>
#include <stdlib.h>
#include <sys/stat.h>
#include <unistd.h>

const char MLSA_PATH_SEPARATORS[] = "/";

MlsaFileKind mlsa_file_kind(const char* path) {
  struct stat status;
  if (stat(path, &status) != 0) return MLSA_FILE_MISSING;
  if (S_ISDIR(status.st_mode)) return MLSA_FILE_FOLDER;
  return S_ISREG(status.st_mode) ? MLSA_FILE_PLAIN : MLSA_FILE_OTHER;
}

uint64_t mlsa_file_stamp(const char* path) {
  struct stat status;
  if (stat(path, &status) != 0) return 0;
  return (uint64_t)status.st_ctim.tv_sec * 1000000000U + (uint64_t)status.st_ctim.tv_nsec +
         (uint64_t)status.st_size + status.st_ino;
}

char* mlsa_file_resolve(const char* path) {
  return realpath(path, NULL);
}

int mlsa_file_open(const char* path) {
  return open(path, O_RDONLY | O_CLOEXEC);
}

FILE* mlsa_file_open_stream(const char* path, bool for_writing) {
  return fopen(path, for_writing ? "wbe" : "rbe");
}

int64_t mlsa_file_read_at(int descriptor, void* bytes, int64_t count, int64_t at) {
  return pread(descriptor, bytes, (size_t)count, at);
}

bool mlsa_file_wait(int descriptor, int milliseconds) {
  return poll(&(struct pollfd){descriptor, POLLIN, 0}, 1, milliseconds) > 0;
}

int mlsa_file_open_temporary(const char** folder) {
  *folder = getenv("TMPDIR");
  if (!*folder || !**folder) *folder = P_tmpdir;
  char name[PATH_MAX];
  snprintf(name, sizeof name, "%s/mlsa-XXXXXX", *folder);
  const int descriptor = mkostemp(name, O_CLOEXEC);
  if (descriptor >= 0) unlink(name);
  return descriptor;
}

bool mlsa_file_sync(FILE* file) {
  return fflush(file) == 0 && !ferror(file) && fsync(fileno(file)) == 0;
}

bool mlsa_file_replace(const char* draft, const char* path) {
  return rename(draft, path) == 0;
}

bool mlsa_file_remove(const char* path) {
  return remove(path) == 0;
}
