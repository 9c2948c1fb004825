// SPDX-License-Identifier: GPL-2.0-or-later
// The entries of a folder, in the order that people expect: folders first, and "Take 2" before
// "Take 10".
#pragma once

#include "plugin/interface/messages.h"

typedef struct {
  char* name;
  bool is_folder;
} MlsaFolderEntry;

/// It starts zeroed.
typedef struct {
  char path[MLSA_TEXT_BYTES];
  MlsaFolderEntry* entries;
  int count;
} MlsaFolder;

/// On failure the folder stays as it was, and errno says why.
bool mlsa_folder_read(MlsaFolder* folder, const char* path);

/// Frees the entries, and keeps the path.
void mlsa_folder_forget(MlsaFolder* folder);

/// Fills a `path` of MLSA_TEXT_BYTES. Returns false if it does not fit.
bool mlsa_folder_path_of(const MlsaFolder* folder, int entry, char* path);

/// The entry of that name, or else the first that starts so, or else the first that holds it; or
/// -1.
int mlsa_folder_find(const MlsaFolder* folder, const char* text);
