// SPDX-License-Identifier: GPL-2.0-or-later

#include "io/output_file.h"

#include <errno.h>
#include <stdlib.h>
#include <sys/stat.h>
#include <unistd.h>

#include "dsp/core/units.h"
#include "io/path.h"

// The temporary files that are open. A command writes at most three: frames, F0 and aperiodicity.
static const char* volatile unfinished[3];

static void replace_unfinished(const char* before, const char* after) {
  size_t i = 0;
  while (i < MLSA_COUNT(unfinished) && unfinished[i] != before) ++i;
  if (i < MLSA_COUNT(unfinished)) unfinished[i] = after;
}

static bool fail(MlsaOutputFile* file, MlsaError* error) {
  mlsa_error_set(error, "cannot write %s: %s", file->path, strerror(errno));
  mlsa_output_discard(file);
  return false;
}

static mode_t new_file_mode(void) {
  const mode_t mask = umask(0);
  umask(mask);
  return DEFFILEMODE & ~mask;
}

static bool open_temporary(MlsaOutputFile* file, mode_t mode) {
  const int folder = (int)(mlsa_path_name(file->target) - file->target);
  char name[PATH_MAX];
  if (snprintf(name, sizeof name, "%.*s.mlsa-XXXXXX", folder, file->target) >= PATH_MAX) {
    errno = ENAMETOOLONG;
    return false;
  }
  const int descriptor = mkstemp(name);
  if (descriptor < 0) return false;
  replace_unfinished(NULL, memcpy(file->temporary, name, sizeof name));
  fchmod(descriptor, mode);  // some file systems have no modes
  file->stream = fdopen(descriptor, "w+b");
  if (!file->stream) close(descriptor);
  return file->stream != NULL;
}

// The file is not there yet, so only its folder can be resolved.
static bool aim_at_new_file(MlsaOutputFile* file) {
  const char* name = mlsa_path_name(file->path);
  char folder[PATH_MAX];
  snprintf(folder, sizeof folder, "%.*s.", (int)(name - file->path), file->path);
  if (!realpath(folder, file->target)) return false;
  const size_t used = strlen(file->target);
  errno = ENAMETOOLONG;
  return (size_t)snprintf(file->target + used, PATH_MAX - used, "/%s", name) < PATH_MAX - used;
}

bool mlsa_output_open(MlsaOutputFile* file, const char* path, MlsaError* error) {
  *file = (MlsaOutputFile){.path = path};
  struct stat existing;
  bool opened = false;
  if (mlsa_path_is_pipe(path)) {
    opened = (file->stream = fdopen(dup(STDOUT_FILENO), "wb")) != NULL;
  } else if (stat(path, &existing) != 0) {
    opened = errno == ENOENT && aim_at_new_file(file) && open_temporary(file, new_file_mode());
  } else if (S_ISREG(existing.st_mode)) {
    opened = access(path, W_OK) == 0 && realpath(path, file->target) &&
             open_temporary(file, existing.st_mode & ACCESSPERMS);
  } else {
    opened = (file->stream = fopen(path, "wb")) != NULL;
  }
  return opened || fail(file, error);
}

bool mlsa_output_is_same(const MlsaOutputFile* file, const MlsaOutputFile* other) {
  return strcmp(file->path, other->path) == 0 ||
         (file->target[0] && strcmp(file->target, other->target) == 0);
}

bool mlsa_output_finish(MlsaOutputFile* file, MlsaError* error) {
  const bool written = file->temporary[0] ? mlsa_file_sync(file->stream)
                                          : fflush(file->stream) == 0 && !ferror(file->stream);
  return written || fail(file, error);
}

bool mlsa_output_commit(MlsaOutputFile* file, MlsaError* error) {
  if (!mlsa_output_finish(file, error)) return false;
  if (file->temporary[0] && rename(file->temporary, file->target) != 0) return fail(file, error);
  file->temporary[0] = '\0';
  mlsa_output_discard(file);
  return true;
}

void mlsa_output_discard(MlsaOutputFile* file) {
  if (file->stream) fclose(file->stream);
  if (file->temporary[0]) unlink(file->temporary);
  file->stream = NULL;
  file->temporary[0] = '\0';
  replace_unfinished(file->temporary, NULL);
}

void mlsa_output_abandon(void) {
  for (size_t i = 0; i < MLSA_COUNT(unfinished); ++i) {
    if (unfinished[i]) unlink(unfinished[i]);
  }
}
