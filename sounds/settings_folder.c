// SPDX-License-Identifier: GPL-2.0-or-later

#include "sounds/settings_folder.h"

#include <errno.h>
#include <stdarg.h>
#include <unistd.h>

#include "io/path.h"
#include "system/folders.h"

MlsaPath mlsa_settings_path(const char* format, ...) {
  MlsaPath folder;
  MlsaPath name;
  MlsaPath path;
  va_list arguments;
  va_start(arguments, format);
  vsnprintf(name.text, sizeof name.text, format, arguments);
  va_end(arguments);
  const bool fine = mlsa_folder_of_settings(folder.text, sizeof folder.text) &&
                    snprintf(path.text, sizeof path.text, "%s/mlsa-lv2/%s", folder.text,
                             name.text) < (int)sizeof path.text;
  return fine ? path : (MlsaPath){""};
}

static bool make_folders_above(MlsaPath path) {
  bool fine = true;
  for (char* slash = path.text; fine && (slash = strchr(slash + 1, '/'));) {
    *slash = '\0';
    fine = mlsa_file_kind(path.text) == MLSA_FILE_FOLDER || mlsa_folder_make(path.text);
    *slash = '/';
  }
  return fine;
}

// The draft's name starts with a dot, which hides it from the list of sounds.
bool mlsa_settings_write(const MlsaPath* path, const char* text, MlsaError* error) {
  if (!path->text[0]) return MLSA_FAIL(error, "this user has no folder for settings");
  const int folder = (int)(mlsa_path_name(path->text) - path->text);
  char draft[MLSA_TEXT_BYTES + 32];
  snprintf(draft, sizeof draft, "%.*s.draft-%d", folder, path->text, (int)getpid());
  FILE* file = make_folders_above(*path) ? mlsa_file_open_stream(draft, true) : NULL;
  const bool fine = file && fputs(text, file) >= 0 && mlsa_file_sync(file);
  int cause = errno;
  if (file) fclose(file);
  if (fine && mlsa_file_replace(draft, path->text)) return true;
  if (fine) cause = errno;
  mlsa_file_remove(draft);
  return MLSA_FAIL(error, "cannot write in %.*s: %s", folder, path->text, strerror(cause));
}
