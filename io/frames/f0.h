// SPDX-License-Identifier: GPL-2.0-or-later
// Files of F0: their units, and a reader.
#pragma once

#include "io/frames/rows.h"

typedef enum { MLSA_F0_UNSTATED, MLSA_F0_HZ, MLSA_F0_LOG, MLSA_F0_PERIOD } MlsaF0Unit;

static const struct {
  const char* extension;
  MlsaF0Unit unit;
} MLSA_F0_EXTENSIONS[] = {
    {"lf0", MLSA_F0_LOG}, {"f0", MLSA_F0_HZ}, {"pitch", MLSA_F0_PERIOD}, {"pit", MLSA_F0_PERIOD}};

/// Leaves a unit that is stated. Otherwise any of the name's extensions gives it, as in x.lf0.npy,
/// or else an array or a table is in Hz. For any other file it fails.
bool mlsa_f0_complete_unit(MlsaF0Unit* unit, const char* path, MlsaError* error);

/// What a file holds for an F0, which is 0 where it is unvoiced.
float mlsa_f0_encode(float hz, MlsaF0Unit unit, int rate_hz);

typedef struct {
  MlsaRows rows;
  MlsaF0Unit unit;
  int rate_hz;
} MlsaF0Reader;

/// Opens a file with `width` values for each frame, which `what` names. mlsa_rows_close is safe
/// either way.
bool mlsa_track_open(MlsaRows* rows, const char* path, bool doubles, int width, const char* what,
                     MlsaError* error);

/// Takes the rate and the width of floats from `format`. Close `rows` afterwards, either way.
bool mlsa_f0_open(MlsaF0Reader* reader, const char* path, MlsaF0Unit unit,
                  const MlsaFrameFormat* format, MlsaError* error);

/// Gives 0 where it is unvoiced. At the end `*got` is false, and `*hz` is left as it was.
bool mlsa_f0_next(MlsaF0Reader* reader, float* hz, bool* got, MlsaError* error);
