// SPDX-License-Identifier: GPL-2.0-or-later
// Files by their paths, which are UTF-8 on every system. After a failure, errno says why.
#pragma once

#include <stdbool.h>
#include <stdint.h>
#include <stdio.h>

/// The characters that end a folder's name in a path. '/' is always one.
extern const char MLSA_PATH_SEPARATORS[];

typedef enum { MLSA_FILE_MISSING, MLSA_FILE_PLAIN, MLSA_FILE_FOLDER, MLSA_FILE_OTHER } MlsaFileKind;

/// Follows links.
MlsaFileKind mlsa_file_kind(const char* path);

/// A number that changes when a file is written or replaced; 0 if it is missing.
uint64_t mlsa_file_stamp(const char* path);

/// The path with its links followed, to be freed; or NULL.
char* mlsa_file_resolve(const char* path);

// Both open a file as bytes, and keep it from any program that the host starts.

/// A descriptor for reading, or -1.
int mlsa_file_open(const char* path);

/// Returns NULL on failure.
FILE* mlsa_file_open_stream(const char* path, bool for_writing);

/// As pread.
int64_t mlsa_file_read_at(int descriptor, void* bytes, int64_t count, int64_t at);

/// Whether a pipe has bytes, or has ended, within so long. Windows always says that it has.
bool mlsa_file_wait(int descriptor, int milliseconds);

/// A descriptor of a new file that goes when it is closed, or -1. `*folder` says where it was
/// tried.
int mlsa_file_open_temporary(const char** folder);

/// Flushes a stream as far as the disk.
bool mlsa_file_sync(FILE* file);

/// Moves a file over another in one step.
bool mlsa_file_replace(const char* draft, const char* path);

bool mlsa_file_remove(const char* path);
