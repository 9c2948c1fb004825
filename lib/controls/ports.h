// SPDX-License-Identifier: GPL-2.0-or-later
// Every port and parameter, described once. The Turtle, the port reference, the plugin and the
// editor all come from this table. Hosts store symbols, ranges and values in users' projects: they
// never change. The ids here are not stored; catalogue.h gives each port its index.
#pragma once

#include <stdbool.h>

#include "dsp/vocoder/settings.h"
#include "dsp/voice/settings.h"

typedef enum {
  MLSA_PORT_IN,
  MLSA_PORT_IN_L,
  MLSA_PORT_IN_R,
  MLSA_PORT_SIDECHAIN,
  MLSA_PORT_OUT,
  MLSA_PORT_OUT_L,
  MLSA_PORT_OUT_R,
  MLSA_PORT_CONTROL,
  MLSA_PORT_NOTIFY,

  MLSA_PORT_ALPHA,
  MLSA_PORT_LITERAL_ALPHA,
  MLSA_PORT_SMOOTH_FRAME,
  MLSA_PORT_DEPTH,
  MLSA_PORT_WHITEN,
  MLSA_PORT_FOLLOW,
  MLSA_PORT_SOURCE,
  MLSA_PORT_ANALYSIS,
  MLSA_PORT_ORDER,
  MLSA_PORT_ATTACK,
  MLSA_PORT_RELEASE,
  MLSA_PORT_GATE,
  MLSA_PORT_LOWEST,
  MLSA_PORT_HIGHEST,
  MLSA_PORT_FREEZE,
  MLSA_PORT_CANCEL_FEEDBACK,
  MLSA_PORT_TALK,
  MLSA_PORT_POSITION,
  MLSA_PORT_SPEED,
  MLSA_PORT_CARRIER,
  MLSA_PORT_WAVE,
  MLSA_PORT_DETUNE,
  MLSA_PORT_UNVOICED,
  MLSA_PORT_ENRICH,
  MLSA_PORT_SUB,
  MLSA_PORT_NOTES,
  MLSA_PORT_ROOT,
  MLSA_PORT_CHORD,
  MLSA_PORT_GLIDE,
  MLSA_PORT_VIBRATO,
  MLSA_PORT_TOUCH,
  MLSA_PORT_NOTE_ATTACK,
  MLSA_PORT_NOTE_RELEASE,
  MLSA_PORT_PITCH,
  MLSA_PORT_MELODY,
  MLSA_PORT_SCALE,
  MLSA_PORT_VOICE_SCALE,
  MLSA_PORT_KEY,
  MLSA_PORT_NOTE_C,
  MLSA_PORT_NOTE_B = MLSA_PORT_NOTE_C + 11,
  MLSA_PORT_RETUNE,
  MLSA_PORT_AMOUNT,
  MLSA_PORT_TUNING,
  MLSA_PORT_LEAD,
  MLSA_PORT_HARMONY_1,
  MLSA_PORT_HARMONY_2,
  MLSA_PORT_HARMONY_LEVEL,
  MLSA_PORT_WIDTH,
  MLSA_PORT_HARMONY_SOURCE,
  MLSA_PORT_HUMANISE,
  MLSA_PORT_DOUBLING,
  MLSA_PORT_EXPRESSION,
  MLSA_PORT_BREATH,
  MLSA_PORT_PHASE,
  MLSA_PORT_ENGINE,
  MLSA_PORT_NASALITY,
  MLSA_PORT_LOSS,
  MLSA_PORT_TIMING,
  MLSA_PORT_VOICE_TIMING,
  MLSA_PORT_MIX,
  MLSA_PORT_GAIN,
  MLSA_PORT_ENABLED,
  MLSA_PORT_LATENCY,
  MLSA_PORT_WORKER_SHARE,

  MLSA_PORT_FILE,
  MLSA_PORT_FILE_ORDER,
  MLSA_PORT_FILE_ALPHA,
  MLSA_PORT_FILE_RATE,
  MLSA_PORT_FILE_PERIOD,
  MLSA_PORT_FILE_ERROR,

  MLSA_PORT_C0,
  MLSA_PORT_COUNT = MLSA_PORT_C0 + MLSA_FRAME_CONTROLS,
} MlsaPortId;

/// These are no LV2 ports: they travel in messages, and are kept in the plugin's state.
enum { MLSA_FIRST_PARAMETER = MLSA_PORT_FILE, MLSA_LAST_PARAMETER = MLSA_PORT_FILE_ERROR };

typedef enum {
  MLSA_CONTROL_IN,
  MLSA_CONTROL_OUT,
  MLSA_AUDIO_IN,
  MLSA_AUDIO_OUT,
  MLSA_ATOM_IN,
  MLSA_ATOM_OUT,
  MLSA_NUMBER_PARAMETER,
  MLSA_PATH_PARAMETER,
  MLSA_TEXT_REPORT,  ///< A parameter that only the plugin sets.
} MlsaPortKind;

typedef enum {
  MLSA_CONTINUOUS,
  MLSA_INTEGER,
  MLSA_TOGGLE,
  MLSA_CHOICE,  ///< One of the scale points.
} MlsaPortSteps;

typedef enum {
  MLSA_UNIT_NONE,
  MLSA_UNIT_PERCENT,
  MLSA_UNIT_DB,
  MLSA_UNIT_MS,
  MLSA_UNIT_CENTS,
  MLSA_UNIT_SEMITONES,
  MLSA_UNIT_SAMPLES,
  MLSA_UNIT_HZ,
  MLSA_UNIT_NEPERS,
  MLSA_UNIT_KEY,
  MLSA_UNIT_COUNT,
} MlsaUnitId;

typedef enum {
  MLSA_GROUP_NONE,
  MLSA_GROUP_MONO_IN,
  MLSA_GROUP_STEREO_IN,
  MLSA_GROUP_SIDECHAIN,
  MLSA_GROUP_MONO_OUT,
  MLSA_GROUP_STEREO_OUT,
  MLSA_GROUP_FILTER,
  MLSA_GROUP_SOURCE,
  MLSA_GROUP_CARRIER,
  MLSA_GROUP_EXCITATION,
  MLSA_GROUP_TUNING,
  MLSA_GROUP_PLAYING,
  MLSA_GROUP_OUTPUT,
  MLSA_GROUP_FRAME,
  MLSA_GROUP_COUNT,
} MlsaGroupId;

typedef struct {
  const char* label;
  float value;
} MlsaScalePoint;

typedef struct {
  const char* symbol;
  const char* name;
  const char* comment;
  MlsaGroupId group;
  float minimum;
  float maximum;
  float initial;
  MlsaUnitId unit;
  MlsaPortSteps steps;
  MlsaPortKind kind;
  const MlsaScalePoint* points;  ///< Ends with a NULL label, or is NULL.
  const char* designation;       ///< In Turtle, or NULL.
} MlsaPort;

typedef struct {
  const char* suffix;  ///< As shown after a value.
  const char* turtle;
} MlsaUnit;

typedef struct {
  const char* symbol;
  const char* name;
  const char* turtle_types;
} MlsaGroup;

extern const MlsaPort MLSA_PORTS[MLSA_PORT_COUNT];
extern const MlsaUnit MLSA_UNITS[MLSA_UNIT_COUNT];
extern const MlsaGroup MLSA_GROUPS[MLSA_GROUP_COUNT];

/// How a plugin's port differs from the table's row.
typedef struct {
  MlsaPortId id;  ///< MLSA_PORT_COUNT ends a list.
  MlsaPort port;
} MlsaPortVariant;

extern const MlsaPortVariant MLSA_VOCODER_SYNTH_PORTS[];
extern const MlsaPortVariant MLSA_VOICE_PORTS[];
extern const MlsaPortVariant MLSA_VOICE_STEREO_PORTS[];

/// The named values: Off and On for a toggle. It ends with a NULL label, and may be empty.
MLSA_REALTIME const MlsaScalePoint* mlsa_port_choices(const MlsaPort* port);

/// The name of a value, or NULL.
MLSA_REALTIME const char* mlsa_port_label(const MlsaPort* port, float value);

/// The named value with that label, in any letter case, or NULL.
MLSA_REALTIME const MlsaScalePoint* mlsa_port_find_choice(const MlsaPort* port, const char* label);

/// The nearest value that the control can have. NaN gives its default.
MLSA_REALTIME float mlsa_port_conform(const MlsaPort* port, float value);

/// Whether a user's saved sound holds a control. Bypass and the settings of the room outlast it.
static inline bool mlsa_port_is_in_sounds(MlsaPortId id) {
  const bool of_room = id == MLSA_PORT_GATE || id == MLSA_PORT_LOWEST || id == MLSA_PORT_HIGHEST ||
                       id == MLSA_PORT_CANCEL_FEEDBACK || id == MLSA_PORT_TALK;
  return MLSA_PORTS[id].kind == MLSA_CONTROL_IN && !of_room && id != MLSA_PORT_ENABLED;
}

/// Whether a factory preset may set a control. What belongs to the song or the track outlasts it
/// too.
static inline bool mlsa_port_is_in_presets(MlsaPortId id) {
  const bool of_song = id == MLSA_PORT_KEY || id == MLSA_PORT_TUNING ||
                       (id >= MLSA_PORT_NOTE_C && id <= MLSA_PORT_NOTE_B);
  return mlsa_port_is_in_sounds(id) && !of_song && id != MLSA_PORT_WIDTH;
}
