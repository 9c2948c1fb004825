// SPDX-License-Identifier: GPL-2.0-or-later
// Folders, as a file browser walks them. Paths are UTF-8, and "/" is the top on every system: on
// Windows it holds the drives. After a failure, errno says why.
#pragma once

#include <stdbool.h>
#include <stddef.h>

/// Gives the absolute path with '/' between its names, and with no "..".
bool mlsa_folder_resolve(const char* path, char* resolved, size_t size);

/// Returns false to stop, after it has set errno.
typedef bool (*MlsaFolderVisit)(void* context, const char* name, bool is_folder);

/// Visits ".." and each entry that the system does not hide. The path must be a resolved one.
bool mlsa_folder_list(const char* path, MlsaFolderVisit visit, void* context);

/// Makes it for this user alone, unless it is there.
bool mlsa_folder_make(const char* path);

// Both return false if the user has no such folder.

bool mlsa_folder_of_user(char* path, size_t size);

/// Where programs keep the user's settings.
bool mlsa_folder_of_settings(char* path, size_t size);
