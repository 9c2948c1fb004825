// SPDX-License-Identifier: GPL-2.0-or-later

#include "system/files.h"

#include <errno.h>
#include <fcntl.h>
#include <io.h>
#include <limits.h>
#include <stdlib.h>
#include <sys/stat.h>
#include <windows.h>

#include "system/windows/wide.h"

const char MLSA_PATH_SEPARATORS[] = "/\\";

// The C library's stat takes no long path. A device, such as CON or a pipe, lies under "\\.\".
MlsaFileKind mlsa_file_kind(const char* path) {
  const MlsaWidePath wide = mlsa_wide_path(path);
  if (wcsncmp(wide.text, L"\\\\.\\", 4) == 0) return MLSA_FILE_OTHER;
  const DWORD attributes = GetFileAttributesW(wide.text);
  if (attributes == INVALID_FILE_ATTRIBUTES) {
    errno = GetLastError() == ERROR_ACCESS_DENIED ? EACCES : ENOENT;
    return MLSA_FILE_MISSING;
  }
  return attributes & FILE_ATTRIBUTE_DIRECTORY ? MLSA_FILE_FOLDER : MLSA_FILE_PLAIN;
}

uint64_t mlsa_file_stamp(const char* path) {
  WIN32_FILE_ATTRIBUTE_DATA status;
  if (!GetFileAttributesExW(mlsa_wide_path(path).text, GetFileExInfoStandard, &status)) return 0;
  const FILETIME written = status.ftLastWriteTime;
  return ((uint64_t)written.dwHighDateTime << 32U) + written.dwLowDateTime + status.nFileSizeLow;
}

// Hosts make no links here.
char* mlsa_file_resolve(const char* path) {
  return _strdup(path);
}

int mlsa_file_open(const char* path) {
  return _wopen(mlsa_wide_path(path).text, O_RDONLY | O_BINARY | O_NOINHERIT);
}

FILE* mlsa_file_open_stream(const char* path, bool for_writing) {
  const int flags = for_writing ? O_WRONLY | O_CREAT | O_TRUNC : O_RDONLY;
  const int descriptor =
      _wopen(mlsa_wide_path(path).text, flags | O_BINARY | O_NOINHERIT, S_IREAD | S_IWRITE);
  return descriptor < 0 ? NULL : _fdopen(descriptor, for_writing ? "wb" : "rb");
}

int64_t mlsa_file_read_at(int descriptor, void* bytes, int64_t count, int64_t at) {
  if (_lseeki64(descriptor, at, SEEK_SET) < 0) return -1;
  return _read(descriptor, bytes, (unsigned)(count < INT_MAX ? count : INT_MAX));
}

bool mlsa_file_wait(int descriptor, int milliseconds) {
  (void)descriptor;
  (void)milliseconds;
  return true;
}

int mlsa_file_open_temporary(const char** folder) {
  *folder = "%TMP%";
  wchar_t* name = _wtempnam(NULL, L"mlsa");
  const int flags = O_RDWR | O_CREAT | O_EXCL | O_TEMPORARY | O_BINARY | O_NOINHERIT;
  const int descriptor = name ? _wopen(name, flags, S_IREAD | S_IWRITE) : -1;
  free(name);
  return descriptor;
}

bool mlsa_file_sync(FILE* file) {
  return fflush(file) == 0 && !ferror(file) && _commit(fileno(file)) == 0;
}

bool mlsa_file_replace(const char* draft, const char* path) {
  errno = EACCES;
  return MoveFileExW(mlsa_wide_path(draft).text, mlsa_wide_path(path).text,
                     MOVEFILE_REPLACE_EXISTING);
}

bool mlsa_file_remove(const char* path) {
  errno = EACCES;
  return DeleteFileW(mlsa_wide_path(path).text);
}
