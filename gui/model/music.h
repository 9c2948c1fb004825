// SPDX-License-Identifier: GPL-2.0-or-later
// The scale that is in force, and the names that musicians give to notes and intervals in it.
#pragma once

#include "gui/model/label.h"
#include "gui/model/model.h"

/// The notes that the correction allows now.
MlsaScale mlsa_music_scale(const MlsaModel* model);

/// Turns a note of Voice's scale on or off, from 0 for C. The scale becomes Custom.
void mlsa_music_toggle_note(MlsaModel* model, int note);

/// A note's name, without its octave: with a flat if the present scale on `tonic` has flats.
const char* mlsa_music_note_name(const MlsaModel* model, int tonic, int note);

/// The name of the first note of any scale.
const char* mlsa_music_tonic_name(MlsaScaleKind kind, int tonic);

/// As "A2", in the present key. The MIDI key is not negative.
MlsaLabel mlsa_music_key_label(const MlsaModel* model, int key);

/// As "Third above", for some steps of the present scale.
MlsaLabel mlsa_music_interval_label(const MlsaModel* model, int steps);
