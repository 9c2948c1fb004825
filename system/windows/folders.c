// SPDX-License-Identifier: GPL-2.0-or-later

#include "system/folders.h"

#include <errno.h>
#include <stdio.h>
#include <string.h>
#include <windows.h>

#include "system/windows/wide.h"

enum { MAX_UTF8_PER_WIDE = 3, PATH_BYTES = MAX_UTF8_PER_WIDE * MLSA_WIDE_PATH_LENGTH };

static const char TOP[] = "/";

static bool starts_with_drive(const char* path) {
  return path[0] && path[1] == ':';
}

// A drive's own folder is "C:" here. To Windows that would mean the current folder on the drive.
bool mlsa_folder_resolve(const char* path, char* resolved, size_t size) {
  if (path[0] == '/' && starts_with_drive(path + 1)) ++path;
  if (strcmp(path, TOP) == 0 || (starts_with_drive(path) && strcmp(path + 2, "/..") == 0)) {
    return (size_t)snprintf(resolved, size, "%s", TOP) < size;
  }
  char text[PATH_BYTES];
  snprintf(text, sizeof text, "%s/", path);
  errno = ENOENT;
  if (!*path || !mlsa_wide_to_utf8(mlsa_wide_path(text).text, text, sizeof text) || !*text) {
    return false;
  }
  for (char* slash = text; (slash = strchr(slash, '\\'));) *slash = '/';
  text[strlen(text) - 1] = '\0';

  char* plain = text;  // without the prefix of a long path
  if (strncmp(text, "//?/UNC/", 8) == 0) {
    plain += 6;
    *plain = '/';
  } else if (strncmp(text, "//?/", 4) == 0) {
    plain += 4;
  }
  errno = ENAMETOOLONG;
  return (size_t)snprintf(resolved, size, "%s", plain) < size;
}

static bool list_drives(MlsaFolderVisit visit, void* context) {
  char name[] = "A:";
  for (DWORD drives = GetLogicalDrives(); drives; drives >>= 1U, ++name[0]) {
    if ((drives & 1U) && !visit(context, name, true)) return false;
  }
  return true;
}

static bool list_entries(HANDLE search, WIN32_FIND_DATAW* entry, MlsaFolderVisit visit,
                         void* context) {
  do {
    char name[MAX_UTF8_PER_WIDE * MAX_PATH];
    if (entry->cFileName[0] == L'.' || (entry->dwFileAttributes & FILE_ATTRIBUTE_HIDDEN)) continue;
    if (!mlsa_wide_to_utf8(entry->cFileName, name, sizeof name) ||
        !visit(context, name, (entry->dwFileAttributes & FILE_ATTRIBUTE_DIRECTORY) != 0)) {
      return false;
    }
  } while (FindNextFileW(search, entry));
  return true;
}

bool mlsa_folder_list(const char* path, MlsaFolderVisit visit, void* context) {
  if (strcmp(path, TOP) == 0) return list_drives(visit, context);
  char pattern[PATH_BYTES];
  snprintf(pattern, sizeof pattern, "%s/*", path);
  WIN32_FIND_DATAW entry;
  DWORD mode = 0;
  SetThreadErrorMode(SEM_FAILCRITICALERRORS, &mode);  // or an empty drive opens a dialog
  HANDLE search = FindFirstFileW(mlsa_wide_path(pattern).text, &entry);
  const DWORD failure = GetLastError();
  SetThreadErrorMode(mode, NULL);
  if (search == INVALID_HANDLE_VALUE) {
    errno = failure == ERROR_ACCESS_DENIED ? EACCES : ENOENT;
    return failure == ERROR_FILE_NOT_FOUND && visit(context, "..", true);  // a drive with no files
  }
  const bool fine = visit(context, "..", true) && list_entries(search, &entry, visit, context);
  FindClose(search);
  return fine;
}

bool mlsa_folder_make(const char* path) {
  errno = EACCES;
  return CreateDirectoryW(mlsa_wide_path(path).text, NULL) ||
         GetLastError() == ERROR_ALREADY_EXISTS;
}

static bool read_variable(const wchar_t* name, char* path, size_t size) {
  MlsaWidePath wide;
  const DWORD length = GetEnvironmentVariableW(name, wide.text, MLSA_WIDE_PATH_LENGTH);
  return length > 0 && length < MLSA_WIDE_PATH_LENGTH && mlsa_wide_to_utf8(wide.text, path, size);
}

bool mlsa_folder_of_user(char* path, size_t size) {
  return read_variable(L"USERPROFILE", path, size);
}

bool mlsa_folder_of_settings(char* path, size_t size) {
  return read_variable(L"APPDATA", path, size);
}
