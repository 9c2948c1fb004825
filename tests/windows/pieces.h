// SPDX-License-Identifier: GPL-2.0-or-later
// What is played on both systems, so that their outputs can be compared.
#pragma once

#include "tests/formats/stage.h"

typedef struct {
  MlsaPortId id;
  float value;
} PieceSetting;

enum { PIECE_COUNT = 12, PIECE_SETTINGS = 4 };

typedef struct {
  const char* name;
  const char* plugin;
  int setting_count;
  PieceSetting settings[PIECE_SETTINGS];
  bool needs_keys;
} Piece;

extern const Piece PIECES[PIECE_COUNT];

/// Plays it on carrier.f32 and voice.f32, which are in the current folder.
Signal piece_play(const Piece* piece, const Format* format);
