// SPDX-License-Identifier: GPL-2.0-or-later
// The sounds that a user has saved: a file for each, in a folder for each family of plugins.
//
// A sound's name is a line of its file, so it can be any text. The file's own name is made of the
// name's ASCII letters and digits and a number, which every system can store.
#pragma once

#include "sounds/settings_folder.h"
#include "sounds/sound.h"

typedef struct {
  MlsaSound sound;  ///< Complete. If it is broken, it has only its name.
  MlsaPath path;
  int id;  ///< No other in the list has it. It comes from the path, and so outlasts the list.
  bool is_broken;
  MlsaError remark;  ///< Why it is broken, or else a warning, or else empty.
} MlsaSavedSound;

/// It starts zeroed.
typedef struct {
  MlsaSavedSound* at;  ///< By name.
  int count;
} MlsaSavedSounds;

MlsaPath mlsa_store_folder(const MlsaPlugin* plugin);

/// Replaces the list with what the folder holds now. A folder that is missing is empty.
bool mlsa_store_read(MlsaSavedSounds* sounds, const MlsaPlugin* plugin, MlsaError* error);

void mlsa_store_forget(MlsaSavedSounds* sounds);

/// By its name, or else by that in another case. NULL if there is none.
const MlsaSavedSound* mlsa_store_find(const MlsaSavedSounds* sounds, const char* name);

/// The place of the sound with an id, or -1.
int mlsa_store_place(const MlsaSavedSounds* sounds, int id);

// Each of these changes nothing if it fails.

/// Overwrites `*path`. If that is empty, it makes a new file, and gives its path.
bool mlsa_store_save(const MlsaSound* sound, const MlsaPlugin* plugin, MlsaPath* path,
                     MlsaError* error);

/// Gives the file's new path in `*path`.
bool mlsa_store_rename(MlsaPath* path, const MlsaPlugin* plugin, const char* name,
                       MlsaError* error);

bool mlsa_store_delete(const MlsaPath* path, MlsaError* error);
