// SPDX-License-Identifier: GPL-2.0-or-later
// A sound: the settings of one family of plugins, as a text file. Factory presets and users' saved
// sounds share this syntax, which docs/sounds.md describes.
#pragma once

#include "io/error.h"
#include "lib/controls/catalogue.h"
#include "plugin/interface/setting.h"

/// Raise the version when the meaning of a line changes, and go on reading every earlier one.
enum { MLSA_SOUND_VERSION = 1, MLSA_MAX_SOUND_BYTES = 65536, MLSA_SOUND_TEXT_BYTES = 256 };

#define MLSA_SOUND_EXTENSION "preset"

typedef struct {
  char name[MLSA_SOUND_TEXT_BYTES];
  char wiring[MLSA_SOUND_TEXT_BYTES];  ///< A line of advice, or empty.
  char file[MLSA_TEXT_BYTES];          ///< The File source's. Empty leaves the file as it is.
  float values[MLSA_PORT_COUNT];       ///< NaN for a control that it leaves as it is.
} MlsaSound;

/// Reads what a file names. On success `error` holds a warning, or is empty. Even after a failure
/// the sound has a name, if only that of its file.
bool mlsa_sound_read(MlsaSound* sound, const MlsaPlugin* plugin, const char* path,
                     MlsaError* error);

/// Gives each of the plugin's controls that a sound holds, and this one does not name, its default.
void mlsa_sound_complete(MlsaSound* sound, const MlsaPlugin* plugin);

/// The sound that a plugin has with these values and this file. It has no name.
MlsaSound mlsa_sound_of(const MlsaPlugin* plugin, const float* values, const char* file);

/// Fills a `text` of MLSA_MAX_SOUND_BYTES. Fails if the name or the file would not read back.
bool mlsa_sound_print(const MlsaSound* sound, const MlsaPlugin* plugin, char* text,
                      MlsaError* error);

/// Fills such a `text` with a file's lines under another name. It keeps comments and unknown lines.
bool mlsa_sound_print_renamed(const char* path, const char* name, char* text, MlsaError* error);
