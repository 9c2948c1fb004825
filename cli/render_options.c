#include "cli/render_options.h"

#include <ctype.h>
#include <lv2/midi/midi.h>
#include <stdlib.h>
#include <string.h>

#include "cli/host/presets.h"
#include "dsp/vocoder/settings.h"

const char MLSA_RENDER_HELP[] =
    "Usage: mlsa render IN OUT [OPTION]...\n"
    "\n"
    "Runs IN through the plugin, mono or stereo as IN is, and removes the latency.\n"
    "OUT has IN's length, rate and sample format; its extension picks the file type.\n"
    "\n"
    "  --sidechain FILE     The second input: usually the voice. Any rate.\n"
    "  --plugin NAME        vocoder (the default) or vocoder-stereo.\n"
    "  --preset NAME        Start from a preset; see `mlsa presets`.\n"
    "  --set SYMBOL=VALUE   Set a control; see `mlsa ports`. May be repeated.\n"
    "  --ramp SYMBOL=SECONDS:VALUE,...\n"
    "                       Move a control through these points. May be repeated.\n"
    "  --notes C3,E3,G3     Hold these notes on the synth (C4 is middle C, MIDI 60).\n"
    "  --float              Write 32-bit float samples, which cannot clip.\n"
    "\n"
    "Examples:\n"
    "  mlsa render synth.wav out.wav --sidechain voice.wav\n"
    "  mlsa render voice.wav out.wav --notes C3,Eb3,G3 --set detune=15\n"
    "  mlsa render guitar.wav out.flac --sidechain voice.wav --preset talk-box\n"
    "  mlsa render voice.wav out.wav --set source=Input --ramp alpha=0:0.554,4:0.3\n";

enum { VELOCITY = 100, HIGHEST_KEY = 127 };

bool mlsa_render_options_read(MlsaRenderOptions* options, int argc, char** argv, MlsaError* error) {
  *options = (MlsaRenderOptions){.plugin = "vocoder"};
  const MlsaOption table[] = {
      {"sidechain", .text = &options->sidechain}, {"plugin", .text = &options->plugin},
      {"preset", .text = &options->preset},       {"set", .texts = &options->sets},
      {"ramp", .texts = &options->ramps},         {"notes", .text = &options->notes},
      {"float", .flag = &options->write_float},   {0},
  };
  const char* paths[2];
  if (!mlsa_arguments_read(argc, argv, table, "IN OUT", paths, error)) return false;
  options->in = paths[0];
  options->out = paths[1];
  return true;
}

// Reads a name such as F#3 or Bb2, or a MIDI number. Returns -1 if it is neither.
static long read_key(const char* text, char** end) {
  static const char SCALE[] = "C D EF G A B";
  while (*text == ' ') ++text;
  const char* letter = isalpha((unsigned char)*text) ? strchr(SCALE, toupper(*text)) : NULL;
  int accidental = 0;
  if (letter) {
    accidental = (text[1] == '#') - (text[1] == 'b');
    text += accidental ? 2 : 1;
  }
  const long number = strtol(text, end, 10);
  if (*end == text || number < -1 || number > HIGHEST_KEY) return -1;
  return letter ? 12 * (number + 1) + (letter - SCALE) + accidental : number;
}

static bool press_notes(MlsaHost* host, const char* list, MlsaError* error) {
  for (int count = 1; count <= MLSA_MAX_NOTES; ++count) {
    char* end = NULL;
    const long key = read_key(list, &end);
    if (key < 0 || key > HIGHEST_KEY || (*end != ',' && *end != '\0')) {
      return MLSA_FAIL(error, "'%.*s' is not a note such as C3, F#3, Bb2 or 60, from C-1 to G9",
                       (int)strcspn(list, ","), list);
    }
    mlsa_host_send_midi(host, 0, LV2_MIDI_MSG_NOTE_ON, (int)key, VELOCITY);
    if (*end == '\0') return true;
    list = end + 1;
  }
  return MLSA_FAIL(error, "--notes takes at most %d notes", MLSA_MAX_NOTES);
}

static bool is_set_to(const MlsaHost* host, const char* symbol, int value) {
  const MlsaHostPort* port = mlsa_host_port(host, symbol);
  return port && (int)port->value == value;
}

static void switch_over(MlsaHost* host, const char* symbol, int from, int to) {
  if (is_set_to(host, symbol, from)) mlsa_host_port(host, symbol)->value = (float)to;
}

// Notes are meant to be heard, and with no sidechain the voice can only be IN.
static void make_room_for_notes(const MlsaRenderOptions* options, MlsaHost* host) {
  switch_over(host, "carrier", MLSA_CARRIER_INPUT, MLSA_CARRIER_SYNTH);
  if (!options->sidechain) switch_over(host, "source", MLSA_SOURCE_SIDECHAIN, MLSA_SOURCE_INPUT);
}

static bool check_wiring(const MlsaRenderOptions* options, const MlsaHost* host, MlsaError* error) {
  if (options->sidechain && !mlsa_host_port(host, "sidechain")) {
    return MLSA_FAIL(error, "the plugin '%s' has no sidechain", options->plugin);
  }
  if (!options->sidechain && is_set_to(host, "source", MLSA_SOURCE_SIDECHAIN)) {
    return MLSA_FAIL(error,
                     "the source is the sidechain: give --sidechain FILE, or --set source=Input");
  }
  if (!options->sidechain && is_set_to(host, "carrier", MLSA_CARRIER_SIDECHAIN)) {
    return MLSA_FAIL(error, "the carrier is the sidechain: give --sidechain FILE");
  }
  if (!options->notes && is_set_to(host, "carrier", MLSA_CARRIER_SYNTH)) {
    return MLSA_FAIL(error, "these settings play MIDI notes: give some, as --notes C3,E3,G3");
  }
  return true;
}

bool mlsa_render_options_apply(const MlsaRenderOptions* options, MlsaHost* host, MlsaLane* lanes,
                               MlsaError* error) {
  if (options->preset && !mlsa_preset_load(host, options->preset, error)) return false;
  if (options->notes) {
    make_room_for_notes(options, host);
    if (!press_notes(host, options->notes, error)) return false;
  }
  for (int i = 0; i < options->sets.count; ++i) {
    if (!mlsa_control_assign(host, options->sets.items[i], error)) return false;
  }
  for (int i = 0; i < options->ramps.count; ++i) {
    if (!mlsa_lane_read(&lanes[i], host, options->ramps.items[i], error)) return false;
    if (strcmp(lanes[i].port->symbol, "timing") == 0) {
      return MLSA_FAIL(error, "timing changes the latency, so it cannot be ramped; use --set");
    }
    mlsa_lane_apply(&lanes[i], 0);
  }
  return check_wiring(options, host, error);
}
