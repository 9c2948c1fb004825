// SPDX-License-Identifier: GPL-2.0-or-later

#include "io/audio/input.h"

#include <errno.h>
#include <stdio.h>
#include <stdlib.h>
#include <sys/stat.h>
#include <unistd.h>

#include "io/path.h"
#include "system/files.h"

static bool fail(const MlsaInput* self, MlsaError* error) {
  return MLSA_FAIL(error, "cannot read %s: %s", self->path, strerror(errno));
}

bool mlsa_input_open(MlsaInput* input, const char* path, MlsaError* error) {
  const int descriptor = mlsa_path_is_pipe(path) ? dup(STDIN_FILENO) : mlsa_file_open(path);
  return mlsa_input_adopt(input, path, descriptor, error);
}

bool mlsa_input_adopt(MlsaInput* input, const char* path, int descriptor, MlsaError* error) {
  *input = (MlsaInput){path, descriptor, .size = MLSA_FAR};
  struct stat status;
  if (input->descriptor < 0 || fstat(input->descriptor, &status) != 0) return fail(input, error);
  if (S_ISDIR(status.st_mode)) return MLSA_FAIL(error, "%s is a folder", path);
  if (S_ISREG(status.st_mode)) {
    input->origin = lseek(input->descriptor, 0, SEEK_CUR);
    input->size = status.st_size - input->origin;
  } else if (!(input->kept = malloc(MLSA_INPUT_REACH))) {
    return MLSA_FAIL(error, "out of memory");
  }
  if (mlsa_input_reach(input, 1) == 1) return true;
  return input->failure.text[0] ? MLSA_FAIL(error, "%s", input->failure.text)
                                : MLSA_FAIL(error, "%s is empty", path);
}

void mlsa_input_close(MlsaInput* input) {
  if (input->path && input->descriptor >= 0) close(input->descriptor);
  free(input->kept);
  *input = (MlsaInput){0};
}

static void keep_more(MlsaInput* self, int64_t to) {
  const ssize_t got = read(self->descriptor, self->kept + (self->kept_to - self->kept_from),
                           (unsigned)(to - self->kept_to));
  if (got < 0 && errno == EINTR) return;
  if (got < 0) fail(self, &self->failure);
  if (got <= 0) self->size = self->kept_to;
  if (got > 0) self->kept_to += got;
}

static void keep_up_to(MlsaInput* self, int64_t to) {
  while (self->kept_to < mlsa_min_int64(to, self->size)) keep_more(self, to);
}

static void forget_before(MlsaInput* self, int64_t at) {
  memmove(self->kept, self->kept + (at - self->kept_from), (size_t)(self->kept_to - at));
  self->kept_from = at;
}

static bool copy_rest(MlsaInput* self, int copy) {
  while (self->kept_from < self->size) {
    keep_up_to(self, self->kept_from + MLSA_INPUT_REACH);
    const ssize_t written = write(copy, self->kept, (unsigned)(self->kept_to - self->kept_from));
    if (written < 0) return false;
    forget_before(self, self->kept_from + written);
  }
  return true;
}

static void move_to_file(MlsaInput* self) {
  const char* folder = NULL;
  const int copy = mlsa_file_open_temporary(&folder);
  self->origin = -self->kept_from;
  if (copy < 0 || !copy_rest(self, copy)) {
    mlsa_error_set(&self->failure, "cannot copy the pipe %s to %s: %s; TMPDIR picks the folder",
                   self->path, folder, strerror(errno));
    self->size = 0;
  }
  close(self->descriptor);
  free(self->kept);
  self->descriptor = copy;
  self->kept = NULL;
}

bool mlsa_input_make_file(MlsaInput* input) {
  if (input->kept && input->kept_from == 0) move_to_file(input);
  return !input->kept && input->origin == 0 && !input->failure.text[0];
}

int64_t mlsa_input_reach(MlsaInput* input, int64_t to) {
  if (input->kept && input->size == MLSA_FAR) {
    if (to - input->kept_from > MLSA_INPUT_REACH) forget_before(input, input->released);
    keep_up_to(input, mlsa_min_int64(to, input->kept_from + MLSA_INPUT_REACH));
    if (input->kept_to < mlsa_min_int64(to, input->size)) move_to_file(input);
  }
  return mlsa_min_int64(to, input->size);
}

int64_t mlsa_input_reach_soon(MlsaInput* input, int64_t to, int milliseconds) {
  if (!input->kept) return mlsa_input_reach(input, to);
  if (input->kept_to < mlsa_min_int64(to, input->size) &&
      mlsa_file_wait(input->descriptor, milliseconds)) {
    keep_more(input, to);
  }
  return mlsa_min_int64(to, input->kept_to);
}

void mlsa_input_release(MlsaInput* input, int64_t at) {
  if (at > input->released) input->released = mlsa_min_int64(at, input->kept_to);
}

int64_t mlsa_input_read(MlsaInput* input, int64_t at, void* bytes, int64_t count) {
  count = mlsa_input_reach(input, at + count) - at;
  if (count <= 0 || at < input->kept_from * (input->kept != NULL)) return 0;
  if (input->kept) {
    memcpy(bytes, input->kept + (at - input->kept_from), (size_t)count);
    return count;
  }
  int64_t done = 0;
  while (done < count) {
    const int64_t got = mlsa_file_read_at(input->descriptor, (char*)bytes + done, count - done,
                                          input->origin + at + done);
    if (got < 0) fail(input, &input->failure);
    if (got <= 0) break;
    done += got;
  }
  return done;
}

bool mlsa_input_matches(MlsaInput* input, int64_t at, const char* pattern) {
  char bytes[32] = "";
  const int64_t count = (int64_t)strlen(pattern);
  bool same = mlsa_input_read(input, at, bytes, count) == count;
  for (int i = 0; same && i < count; ++i) {
    same = pattern[i] == '?' || bytes[i] == (pattern[i] == '~' ? '\0' : pattern[i]);
  }
  return same;
}

enum { LITERAL = 4 };

static const char* find_literal(const char* bytes, const char* end, const char* pattern) {
  for (; (bytes = memchr(bytes, *pattern, (size_t)(end - bytes))); ++bytes) {
    if (end - bytes >= LITERAL && memcmp(bytes, pattern, LITERAL) == 0) break;
  }
  return bytes;
}

int64_t mlsa_input_find(MlsaInput* input, int64_t from, int64_t to, const char* pattern) {
  enum { STEP = 16384 };
  char block[STEP + LITERAL - 1];
  while (from < to) {
    const int64_t got =
        mlsa_input_read(input, from, block, mlsa_min_int64(to - from, STEP) + LITERAL - 1);
    if (got < LITERAL) break;
    const char* found = find_literal(block, block + got, pattern);
    from += found ? found - block : got - LITERAL;
    if (found && mlsa_input_matches(input, from, pattern)) return from;
    ++from;
  }
  return to;
}

int64_t mlsa_input_skip_zeros(MlsaInput* input, int64_t from, int64_t to) {
  uint8_t bytes[512];
  for (int64_t got = 1; from < to && got > 0;) {
    got = mlsa_input_read(input, from, bytes, mlsa_min_int64(to - from, sizeof bytes));
    for (int i = 0; i < got; ++i, ++from) {
      if (bytes[i]) return from;
    }
  }
  return from;
}

bool mlsa_input_has_content(MlsaInput* input, int64_t at) {
  enum { MAX_ZEROS = 16 * MLSA_SECTOR_BYTES };
  if (mlsa_input_reach(input, at + MLSA_SECTOR_BYTES) < at + MLSA_SECTOR_BYTES) return false;
  const int64_t end = mlsa_input_skip_zeros(input, at, at + MAX_ZEROS);
  return mlsa_input_reach(input, end + 1) > end;
}
