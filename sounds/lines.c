// SPDX-License-Identifier: GPL-2.0-or-later

#include "sounds/lines.h"

#include <errno.h>
#include <stdlib.h>
#include <string.h>

#include "sounds/sound.h"
#include "system/files.h"

typedef struct {
  MlsaTextLines lines;
  char utf8[4 * MLSA_MAX_LINE + 1];
} Reader;

char* mlsa_sound_trim(char* text) {
  static const char SPACE[] = " \t";
  text += strspn(text, SPACE);
  for (size_t length = strlen(text); length > 0 && strchr(SPACE, text[length - 1]);) {
    text[--length] = '\0';
  }
  return text;
}

char* mlsa_sound_unquote(char* text) {
  const size_t length = strlen(text);
  if (length < 2 || text[0] != '"' || text[length - 1] != '"') return text;
  text[length - 1] = '\0';
  return text + 1;
}

// A comment after a value follows a space, since a key may be C#.
static void cut_comment(char* words) {
  for (char* mark = words; (mark = strchr(mark, '#')); ++mark) {
    if (mark != words && mark[-1] != ' ' && mark[-1] != '\t') continue;
    *mark = '\0';
    return;
  }
}

static MlsaSoundLine split(Reader* self) {
  static const char BYTE_ORDER_MARK[] = "\uFEFF";
  const size_t mark = sizeof BYTE_ORDER_MARK - 1;
  char* ascii = mlsa_sound_trim(self->lines.text);
  char* whole = self->utf8 + (strncmp(self->utf8, BYTE_ORDER_MARK, mark) == 0 ? mark : 0);
  MlsaSoundLine line = {self->lines.path, self->lines.number, .whole = mlsa_sound_trim(whole)};
  if (!*ascii || *ascii == '#') return line;
  char* equals = strchr(ascii, '=');
  line.key = "";
  if (!equals) return line;
  *equals = '\0';
  cut_comment(equals + 1);
  line.key = mlsa_sound_trim(ascii);
  line.words = mlsa_sound_unquote(mlsa_sound_trim(equals + 1));
  line.text = mlsa_sound_trim(strchr(whole, '=') + 1);
  return line;
}

static bool visit_all(FILE* file, const char* path, MlsaSoundVisit visit, void* context,
                      MlsaError* error) {
  if (fseek(file, MLSA_MAX_SOUND_BYTES, SEEK_SET) != 0 || getc(file) != EOF) {
    return MLSA_FAIL(error, "%s is over the limit of %d KiB for a sound", path,
                     MLSA_MAX_SOUND_BYTES / 1024);
  }
  Reader* self = fseek(file, 0, SEEK_SET) == 0 ? malloc(sizeof *self) : NULL;
  if (!self) return MLSA_FAIL(error, "cannot read %s: %s", path, strerror(errno));
  mlsa_lines_begin(&self->lines, file, path);
  self->lines.utf8 = self->utf8;
  bool got = false;
  bool fine = true;
  while (fine && (fine = mlsa_lines_next(&self->lines, &got, error)) && got) {
    const MlsaSoundLine line = split(self);
    fine = visit(context, &line, error);
  }
  free(self);
  return fine && (!ferror(file) || MLSA_FAIL(error, "cannot read %s: %s", path, strerror(errno)));
}

bool mlsa_sound_visit_lines(const char* path, MlsaSoundVisit visit, void* context,
                            MlsaError* error) {
  const MlsaFileKind kind = mlsa_file_kind(path);
  if (kind != MLSA_FILE_PLAIN && kind != MLSA_FILE_MISSING) {
    return MLSA_FAIL(error, "%s is not a plain file", path);  // a pipe could block
  }
  FILE* file = mlsa_file_open_stream(path, false);
  if (!file) return MLSA_FAIL(error, "cannot read %s: %s", path, strerror(errno));
  const bool fine = visit_all(file, path, visit, context, error);
  fclose(file);
  return fine;
}
