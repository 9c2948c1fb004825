// SPDX-License-Identifier: GPL-2.0-or-later
// The file that `source` = File plays. It is loaded on the host's worker, or on the thread that
// restores state, and passed to the audio thread without a lock.
#pragma once

#include <lv2/log/logger.h>

#include "dsp/vocoder/clip.h"
#include "plugin/interface/messages.h"

typedef struct MlsaLoader MlsaLoader;

enum { MLSA_PARAMETERS = MLSA_LAST_PARAMETER - MLSA_FIRST_PARAMETER + 1 };

/// A value for each parameter.
typedef struct {
  MlsaSetting settings[MLSA_PARAMETERS];

  /// The extension that the file had when it was picked, with its dot; or empty to go by its path.
  /// Hosts follow symbolic links before they store a path, and what a link leads to may have none.
  char kind[16];
} MlsaFileChoice;

/// New values for some of them.
typedef struct {
  MlsaSetting settings[MLSA_PARAMETERS];
  bool changed[MLSA_PARAMETERS];
} MlsaFileChanges;

static inline void mlsa_changes_add(MlsaFileChanges* changes, const MlsaSetting* setting) {
  changes->settings[setting->id - MLSA_FIRST_PARAMETER] = *setting;
  changes->changed[setting->id - MLSA_FIRST_PARAMETER] = true;
}

static inline MlsaSetting* mlsa_choice_setting(MlsaFileChoice* choice, int id) {
  return &choice->settings[id - MLSA_FIRST_PARAMETER];
}

/// No file, and the default format.
MlsaFileChoice mlsa_choice_default(void);

/// Returns NULL if there is no memory.
MlsaLoader* mlsa_loader_new(double rate_hz, const LV2_Log_Logger* log);

void mlsa_loader_free(MlsaLoader* loader);

// For any thread but the audio thread.

/// Makes any changes and loads the file. If that fails, the old file stays and is the one that
/// is saved; but the next change tries the new file again, as when its order was wrong.
void mlsa_loader_change(MlsaLoader* loader, const MlsaFileChanges* changes);

/// Loads a choice, which is the one saved from now on even if it fails.
void mlsa_loader_restore(MlsaLoader* loader, const MlsaFileChoice* choice);

MlsaFileChoice mlsa_loader_saved(MlsaLoader* loader);

/// Frees what the audio thread has finished with.
void mlsa_loader_collect_garbage(MlsaLoader* loader);

// For the audio thread.

typedef struct {
  MlsaClip* clip;  ///< Or NULL. It lasts until mlsa_loader_poll next returns true.
  MlsaFileChoice shown;
  bool edited;  ///< By a user, so that the project needs saving.
} MlsaLoaded;

/// Takes over the latest load, if there is one.
MLSA_REALTIME bool mlsa_loader_poll(MlsaLoader* loader);

MLSA_REALTIME MlsaLoaded* mlsa_loader_current(MlsaLoader* loader);
