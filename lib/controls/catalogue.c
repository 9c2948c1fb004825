// SPDX-License-Identifier: GPL-2.0-or-later

#include "lib/controls/catalogue.h"

#include <string.h>

#define LIST(array) array, MLSA_COUNT(array)

static const MlsaPortId VOCODER_MONO[] = {MLSA_PORT_IN, MLSA_PORT_SIDECHAIN, MLSA_PORT_OUT};

static const MlsaPortId VOCODER_STEREO[] = {
    MLSA_PORT_IN_L, MLSA_PORT_IN_R, MLSA_PORT_SIDECHAIN, MLSA_PORT_OUT_L, MLSA_PORT_OUT_R,
};

static const MlsaPortId VOCODER_CONTROLS[] = {
    MLSA_PORT_CONTROL,  MLSA_PORT_NOTIFY,       MLSA_PORT_ALPHA,         MLSA_PORT_DEPTH,
    MLSA_PORT_WHITEN,   MLSA_PORT_FOLLOW,       MLSA_PORT_LITERAL_ALPHA, MLSA_PORT_SOURCE,
    MLSA_PORT_ANALYSIS, MLSA_PORT_ORDER,        MLSA_PORT_ATTACK,        MLSA_PORT_RELEASE,
    MLSA_PORT_GATE,     MLSA_PORT_FREEZE,       MLSA_PORT_POSITION,      MLSA_PORT_SPEED,
    MLSA_PORT_CARRIER,  MLSA_PORT_WAVE,         MLSA_PORT_DETUNE,        MLSA_PORT_UNVOICED,
    MLSA_PORT_TIMING,   MLSA_PORT_MIX,          MLSA_PORT_GAIN,          MLSA_PORT_ENABLED,
    MLSA_PORT_LATENCY,  MLSA_PORT_WORKER_SHARE,
};

static const MlsaPortId VOCODER_SYNTH[] = {MLSA_PORT_SIDECHAIN, MLSA_PORT_OUT_L, MLSA_PORT_OUT_R};

// The Vocoder's, without the mix.
static const MlsaPortId VOCODER_SYNTH_CONTROLS[] = {
    MLSA_PORT_CONTROL,      MLSA_PORT_NOTIFY, MLSA_PORT_ALPHA,         MLSA_PORT_DEPTH,
    MLSA_PORT_WHITEN,       MLSA_PORT_FOLLOW, MLSA_PORT_LITERAL_ALPHA, MLSA_PORT_SOURCE,
    MLSA_PORT_ANALYSIS,     MLSA_PORT_ORDER,  MLSA_PORT_ATTACK,        MLSA_PORT_RELEASE,
    MLSA_PORT_GATE,         MLSA_PORT_FREEZE, MLSA_PORT_POSITION,      MLSA_PORT_SPEED,
    MLSA_PORT_CARRIER,      MLSA_PORT_WAVE,   MLSA_PORT_DETUNE,        MLSA_PORT_UNVOICED,
    MLSA_PORT_TIMING,       MLSA_PORT_GAIN,   MLSA_PORT_ENABLED,       MLSA_PORT_LATENCY,
    MLSA_PORT_WORKER_SHARE,
};

static const MlsaPortId VOICE_MONO[] = {MLSA_PORT_IN, MLSA_PORT_OUT};

static const MlsaPortId VOICE_STEREO[] = {MLSA_PORT_IN_L, MLSA_PORT_IN_R, MLSA_PORT_OUT_L,
                                          MLSA_PORT_OUT_R, MLSA_PORT_WIDTH};

static const MlsaPortId VOICE_CONTROLS[] = {
    MLSA_PORT_CONTROL,  MLSA_PORT_NOTIFY,  MLSA_PORT_PITCH,        MLSA_PORT_MELODY,
    MLSA_PORT_BREATH,   MLSA_PORT_PHASE,   MLSA_PORT_ALPHA,        MLSA_PORT_ENGINE,
    MLSA_PORT_NASALITY, MLSA_PORT_LOSS,    MLSA_PORT_MIX,          MLSA_PORT_GAIN,
    MLSA_PORT_ENABLED,  MLSA_PORT_LATENCY, MLSA_PORT_WORKER_SHARE,
};

_Static_assert(MLSA_COUNT(VOCODER_CONTROLS) == 26 && MLSA_COUNT(VOICE_CONTROLS) == 15 &&
                   MLSA_COUNT(VOCODER_SYNTH_CONTROLS) == 25,
               "These lists are closed. A new port goes at the end of one below.");

static const MlsaPortId VOCODER_ADDED[] = {MLSA_PORT_ENRICH,
                                           MLSA_PORT_NOTES,
                                           MLSA_PORT_ROOT,
                                           MLSA_PORT_CHORD,
                                           MLSA_PORT_GLIDE,
                                           MLSA_PORT_SCALE,
                                           MLSA_PORT_KEY,
                                           MLSA_PORT_SUB,
                                           MLSA_PORT_TUNING,
                                           MLSA_PORT_SMOOTH_FRAME,
                                           MLSA_PORT_CANCEL_FEEDBACK,
                                           MLSA_PORT_VIBRATO,
                                           MLSA_PORT_TOUCH,
                                           MLSA_PORT_NOTE_ATTACK,
                                           MLSA_PORT_NOTE_RELEASE,
                                           MLSA_PORT_TALK,
                                           MLSA_PORT_LOWEST,
                                           MLSA_PORT_HIGHEST,
                                           MLSA_PORT_COUNT};

static const MlsaPortId VOICE_ADDED[] = {
    MLSA_PORT_VOICE_TIMING,  MLSA_PORT_VOICE_SCALE,    MLSA_PORT_KEY,          MLSA_PORT_RETUNE,
    MLSA_PORT_TUNING,        MLSA_PORT_LEAD,           MLSA_PORT_HARMONY_1,    MLSA_PORT_HARMONY_2,
    MLSA_PORT_HARMONY_LEVEL, MLSA_PORT_AMOUNT,         MLSA_PORT_NOTE_C,       MLSA_PORT_NOTE_C + 1,
    MLSA_PORT_NOTE_C + 2,    MLSA_PORT_NOTE_C + 3,     MLSA_PORT_NOTE_C + 4,   MLSA_PORT_NOTE_C + 5,
    MLSA_PORT_NOTE_C + 6,    MLSA_PORT_NOTE_C + 7,     MLSA_PORT_NOTE_C + 8,   MLSA_PORT_NOTE_C + 9,
    MLSA_PORT_NOTE_C + 10,   MLSA_PORT_NOTE_B,         MLSA_PORT_LOWEST,       MLSA_PORT_HIGHEST,
    MLSA_PORT_GATE,          MLSA_PORT_HARMONY_SOURCE, MLSA_PORT_HUMANISE,     MLSA_PORT_DOUBLING,
    MLSA_PORT_EXPRESSION,    MLSA_PORT_VIBRATO,        MLSA_PORT_NOTE_RELEASE, MLSA_PORT_FREEZE,
    MLSA_PORT_COUNT};

static const MlsaFamily VOCODER_FAMILY = {
    "vocoder",
    "A vocoder, cross-synthesiser and formant shifter. Load a preset for a voice alone, or "
    "put the carrier on the main input and the voice on the sidechain.",
    MLSA_PROCESSOR_VOCODER,
    LIST(VOCODER_CONTROLS),
    VOCODER_ADDED,
    .has_frame = true,
    .has_file = true,
    .lv2_class = "lv2:SpectralPlugin",
    .vst3_category = "Fx|Filter",
    .clap_features = {"audio-effect", "filter"},
};

static const MlsaFamily VOCODER_SYNTH_FAMILY = {
    "vocoder-synth",
    "A vocoder with a synth of its own. Put it on a MIDI track, connect a voice to its sidechain, "
    "and play.",
    MLSA_PROCESSOR_VOCODER,
    LIST(VOCODER_SYNTH_CONTROLS),
    VOCODER_ADDED,
    .has_frame = true,
    .has_file = true,
    .is_instrument = true,
    .lv2_class = "lv2:InstrumentPlugin",
    .vst3_category = "Instrument|Synth",
    .clap_features = {"instrument", "synthesizer"},
};

static const MlsaFamily VOICE_FAMILY = {
    "voice",
    "Takes a voice apart and rebuilds it, with pitch, formants and breath each on a control of its "
    "own.",
    MLSA_PROCESSOR_VOICE,
    LIST(VOICE_CONTROLS),
    VOICE_ADDED,
    .lv2_class = "lv2:PitchPlugin",
    .vst3_category = "Fx|Pitch Shift",
    .clap_features = {"audio-effect", "pitch-shifter", "pitch-correction"},
};

const MlsaPlugin MLSA_PLUGINS[MLSA_PLUGIN_COUNT] = {
    {MLSA_URI ":vocoder", "MLSA Vocoder", &VOCODER_FAMILY, 1, LIST(VOCODER_MONO), NULL},
    {MLSA_URI ":vocoder-stereo", "MLSA Vocoder Stereo", &VOCODER_FAMILY, 2, LIST(VOCODER_STEREO),
     NULL},
    {MLSA_URI ":voice", "MLSA Voice", &VOICE_FAMILY, 1, LIST(VOICE_MONO), MLSA_VOICE_PORTS},
    {MLSA_URI ":voice-stereo", "MLSA Voice Stereo", &VOICE_FAMILY, 2, LIST(VOICE_STEREO),
     MLSA_VOICE_STEREO_PORTS},
    {MLSA_URI ":vocoder-synth", "MLSA Vocoder Synth", &VOCODER_SYNTH_FAMILY, 2, LIST(VOCODER_SYNTH),
     MLSA_VOCODER_SYNTH_PORTS},
};

const MlsaPlugin* mlsa_plugin_find(const char* uri) {
  for (int i = 0; uri && i < MLSA_PLUGIN_COUNT; ++i) {
    if (strcmp(MLSA_PLUGINS[i].uri, uri) == 0) return &MLSA_PLUGINS[i];
  }
  return NULL;
}

const MlsaPlugin* mlsa_plugin_for(MlsaProcessorId processor, int channels) {
  for (const MlsaPlugin* plugin = MLSA_PLUGINS; plugin < MLSA_PLUGINS + MLSA_PLUGIN_COUNT;
       ++plugin) {
    if (plugin->family->processor == processor && plugin->channels == channels) return plugin;
  }
  return NULL;
}

static int first_added(const MlsaPlugin* plugin) {
  const MlsaFamily* family = plugin->family;
  return plugin->own_count + family->control_count + (family->has_frame ? MLSA_FRAME_CONTROLS : 0);
}

static int added_count(const MlsaPlugin* plugin) {
  int count = 0;
  while (plugin->family->added[count] != MLSA_PORT_COUNT) ++count;
  return count;
}

int mlsa_plugin_port_count(const MlsaPlugin* plugin) {
  return first_added(plugin) + added_count(plugin);
}

MlsaPortId mlsa_plugin_port(const MlsaPlugin* plugin, int index) {
  if (index < plugin->own_count) return plugin->own[index];
  const MlsaFamily* family = plugin->family;
  if (index >= first_added(plugin)) return family->added[index - first_added(plugin)];
  const int control = index - plugin->own_count;
  if (control < family->control_count) return family->controls[control];
  return (MlsaPortId)(MLSA_PORT_C0 + control - family->control_count);
}

const MlsaPort* mlsa_plugin_row(const MlsaPlugin* plugin, MlsaPortId id) {
  for (const MlsaPortVariant* variant = plugin->variants; variant && variant->id != MLSA_PORT_COUNT;
       ++variant) {
    if (variant->id == id) return &variant->port;
  }
  return &MLSA_PORTS[id];
}

int mlsa_plugin_index(const MlsaPlugin* plugin, MlsaPortId id) {
  const int count = mlsa_plugin_port_count(plugin);
  for (int index = 0; index < count; ++index) {
    if (mlsa_plugin_port(plugin, index) == id) return index;
  }
  return -1;
}

bool mlsa_plugin_port_is_added(const MlsaPlugin* plugin, int index) {
  return index >= first_added(plugin);
}

// In LV2, 0 and the odd numbers mark unstable versions.
int mlsa_plugin_minor_version(const MlsaPlugin* plugin) {
  return 2 * (1 + added_count(plugin));
}
