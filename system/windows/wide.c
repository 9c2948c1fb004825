// SPDX-License-Identifier: GPL-2.0-or-later

#include "system/windows/wide.h"

#include <errno.h>
#include <wchar.h>
#include <windows.h>

MlsaWidePath mlsa_wide_path(const char* path) {
  enum { MAX_PREFIX = 8, MAX_PLAIN_FOLDER = MAX_PATH - 12 };
  MlsaWidePath given;
  MlsaWidePath full;
  const DWORD room = MLSA_WIDE_PATH_LENGTH - MAX_PREFIX;
  const DWORD length =
      MultiByteToWideChar(CP_UTF8, MB_ERR_INVALID_CHARS, path, -1, given.text, (int)room)
          ? GetFullPathNameW(given.text, room, full.text, NULL)
          : 0;
  if (length == 0 || length >= room) return (MlsaWidePath){L""};
  if (length < MAX_PLAIN_FOLDER || wcsncmp(full.text, L"\\\\?\\", 4) == 0) return full;
  const bool on_network = full.text[0] == L'\\';
  MlsaWidePath prefixed;
  wcscpy(prefixed.text, on_network ? L"\\\\?\\UNC" : L"\\\\?\\");
  wcscat(prefixed.text, full.text + on_network);
  return prefixed;
}

bool mlsa_wide_to_utf8(const wchar_t* wide, char* text, size_t size) {
  if (WideCharToMultiByte(CP_UTF8, 0, wide, -1, text, (int)size, NULL, NULL) > 0) return true;
  errno = ENAMETOOLONG;
  return false;
}
