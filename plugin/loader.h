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

static inline MlsaSetting* mlsa_choice_setting(MlsaFileChoice* choice, int id) {
  return &choice->settings[id - MLSA_FIRST_PARAMETER];
}

/// No file, and the default format.
MlsaFileChoice mlsa_choice_default(void);

/// Returns NULL if there is no memory.
MlsaLoader* mlsa_loader_new(double rate_hz, const LV2_Log_Logger* log);

void mlsa_loader_free(MlsaLoader* loader);

// For any thread but the audio thread.

/// Notes a user's change, for mlsa_loader_serve to load. If that fails, the old file stays and is
/// the one that is saved; but the next change tries the new file again, as when its order was
/// wrong.
void mlsa_loader_change(MlsaLoader* loader, const MlsaSetting* setting);

/// Loads the latest choice, unless that has been tried. It waits for a load on another thread.
void mlsa_loader_serve(MlsaLoader* loader);

/// Loads a choice, which is the one saved from now on even if it fails. It costs nothing if that
/// choice is loaded already, and its file has not changed.
void mlsa_loader_restore(MlsaLoader* loader, const MlsaFileChoice* choice);

/// Loads the saved choice again, for another sample rate.
void mlsa_loader_set_rate(MlsaLoader* loader, double rate_hz);

/// It never waits for a load: a choice that is still loading is the one to save.
MlsaFileChoice mlsa_loader_saved(MlsaLoader* loader);

/// Gives what an editor should show, if loading has ended since the call that set `*seen`. That
/// starts as UINT_MAX.
bool mlsa_loader_show(MlsaLoader* loader, unsigned* seen, MlsaFileChoice* shown);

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
