// SPDX-License-Identifier: GPL-2.0-or-later

#include "cli/render_options.h"

#include <stdlib.h>
#include <string.h>

#include "cli/file_source.h"
#include "cli/frame_options.h"
#include "cli/host/presets.h"
#include "cli/notes.h"
#include "cli/warnings.h"
#include "dsp/notes/keyboard.h"
#include "dsp/vocoder/settings.h"
#include "io/frames/htk.h"
#include "io/frames/reader.h"

const char MLSA_RENDER_HELP[] =
    "Usage: mlsa render IN OUT [OPTION]...\n"
    "\n"
    "Runs IN through the plugin, mono or stereo as IN is, and removes the latency.\n"
    "OUT has IN's length, rate and sample format; its extension picks the file type.\n"
    "- is a pipe: of any audio file as input, or of raw float32, as in a .f32 file.\n"
    "Raw samples are at 16-bit scale, and are read at --rate.\n"
    "\n"
    "  --sidechain FILE     The second input: usually the voice. Any rate.\n" MLSA_CHANNEL_HELP
    "  --sidechain-channel N\n"
    "                       Take only this channel of the sidechain, in place of their mix.\n"
    "  --plugin NAME        vocoder (the default), vocoder-stereo, voice, which is mono,\n"
    "                       voice-stereo, or vocoder-synth, whose voice is IN.\n"
    "  --preset NAME        Start from a preset or a saved sound; see `mlsa presets`.\n"
    "                       It may be a path.\n"
    "  --set SYMBOL=VALUE   Set a control; see `mlsa ports`. May be repeated.\n"
    "  --ramp SYMBOL=SECONDS:VALUE,...\n"
    "                       Move a control through these points. May be repeated.\n"
    "  --notes C3,E3,G3     Hold these MIDI notes (C4 is middle C, MIDI 60).\n"
    "  --midi FILE          Play a Standard MIDI File, without the drums of channel 10.\n"
    "  --midi-channel N     Play only this channel of it, from 1 to 16.\n"
    "  --midi-track TRACK   Play only this track of it, by its number or its name.\n"
    "  --float              Write 32-bit float samples, which cannot clip.\n" MLSA_TYPE_IN_HELP
        MLSA_TYPE_OUT_HELP
    "  --frames FILE        Play a frame file or a recording as the source. For a frame "
    "file:\n" MLSA_FORMAT_HELP
    "\n"
    "Examples:\n"
    "  mlsa render voice.wav out.wav --set notes=Drone --set root=C3 --set chord=Minor\n"
    "  mlsa render synth.wav out.wav --sidechain voice.wav\n"
    "  mlsa render voice.wav out.wav --notes C3,Eb3,G3 --set detune=15\n"
    "  mlsa render voice.wav out.wav --midi tune.mid\n"
    "  mlsa render guitar.wav out.flac --sidechain voice.wav --preset talk-box\n"
    "  mlsa render voice.wav out.wav --plugin voice --set pitch=-12\n"
    "  mlsa render voice.wav out.wav --set source=Input --ramp alpha=0:0.554,4:0.3\n";

static bool check_midi(const MlsaRenderOptions* options, MlsaError* error) {
  if (!options->midi) {
    if (options->midi_choice.track) return MLSA_FAIL(error, "--midi-track needs --midi FILE");
    return !options->midi_choice.channel || MLSA_FAIL(error, "--midi-channel needs --midi FILE");
  }
  if (options->notes) return MLSA_FAIL(error, "give --notes or --midi, but not both");
  return !mlsa_path_is_pipe(options->midi) || MLSA_FAIL(error, "--midi cannot be the pipe");
}

bool mlsa_render_options_read(MlsaRenderOptions* options, int argc, char** argv, MlsaError* error) {
  *options = (MlsaRenderOptions){.plugin = "vocoder", .format = mlsa_format_unstated()};
  const MlsaOption table[] = {
      {"sidechain", .text = &options->sidechain},
      {"plugin", .text = &options->plugin},
      {"preset", .text = &options->preset},
      {"set", .texts = &options->sets},
      {"ramp", .texts = &options->ramps},
      {"notes", .text = &options->notes},
      {"frames", .text = &options->frames},
      MLSA_FORMAT_OPTIONS(options->format),
      {"float", .flag = &options->write_float},
      MLSA_CHANNEL_OPTION("channel", options->channel),
      MLSA_CHANNEL_OPTION("sidechain-channel", options->sidechain_channel),
      MLSA_TYPE_OPTION("type-in", options->type_in),
      MLSA_TYPE_OPTION("type-out", options->type_out),
      {"midi", .text = &options->midi},
      {"midi-track", .text = &options->midi_choice.track},
      {"midi-channel", .integer = &options->midi_choice.channel, .minimum = 1,
       .maximum = MLSA_MIDI_CHANNELS},
      {0},
  };
  const char* paths[2];
  if (!mlsa_arguments_read(argc, argv, table, "IN OUT", paths, error)) return false;
  mlsa_format_complete(&options->format, 0);
  if (options->sidechain && mlsa_path_is_pipe(options->sidechain) && mlsa_path_is_pipe(paths[0])) {
    return MLSA_FAIL(error, "IN and the sidechain cannot both be the pipe");
  }
  if (options->sidechain_channel && !options->sidechain) {
    return MLSA_FAIL(error, "--sidechain-channel needs --sidechain FILE");
  }
  options->in = paths[0];
  options->out = paths[1];
  return check_midi(options, error);
}

// The plugin takes its order from a file's rows, so a different -m would pass unnoticed.
static bool check_frames(const MlsaRenderOptions* options, MlsaError* error) {
  if (mlsa_path_is_pipe(options->frames)) return MLSA_FAIL(error, "--frames cannot be the pipe");
  const MlsaFrameFileKind kind = mlsa_frame_file_kind(options->frames);
  if (kind != MLSA_FRAMES_NPY && kind != MLSA_FRAMES_TEXT && !mlsa_htk_is_file(options->frames)) {
    return true;
  }
  MlsaFrameReader* reader = mlsa_frames_open(options->frames, &options->format, error);
  const bool fine = reader != NULL;
  mlsa_frames_close(reader);
  return fine;
}

static bool load_frames(const MlsaRenderOptions* options, MlsaHost* host, MlsaError* error) {
  MlsaHostPort* source = mlsa_host_port(host, "source");
  if (!source) return MLSA_FAIL(error, "the plugin '%s' plays no files", options->plugin);
  if (!check_frames(options, error)) return false;
  source->value = MLSA_SOURCE_FILE;
  const MlsaFrameFormat* format = &options->format;
  if (format->alpha < 0) return MLSA_FAIL(error, "the plugin takes no negative alpha");
  if (!*options->frames || strlen(options->frames) >= MLSA_TEXT_BYTES) {
    return MLSA_FAIL(error, "--frames takes a path of 1 to %d bytes", MLSA_TEXT_BYTES - 1);
  }
  const float values[MLSA_PORT_COUNT] = {[MLSA_PORT_FILE_ORDER] = (float)format->order,
                                         [MLSA_PORT_FILE_ALPHA] = format->alpha,
                                         [MLSA_PORT_FILE_RATE] = (float)format->rate_hz,
                                         [MLSA_PORT_FILE_PERIOD] = (float)format->period};
  return mlsa_file_source_load(host, options->frames, values, error);
}

// The plugin has logged why, if the preset's file did not load.
static bool check_preset_file(const MlsaHost* host, MlsaError* error) {
  const MlsaHostPort* source = mlsa_host_port(host, "source");
  const bool needs_file = source && (int)source->value == MLSA_SOURCE_FILE;
  return !needs_file || !host->logged.text[0] || host->logged_warning ||
         MLSA_FAIL(error, "the preset's file: %s; --frames FILE gives another", host->logged.text);
}

bool mlsa_render_options_apply(const MlsaRenderOptions* options, MlsaHost* host, MlsaLane* lanes,
                               MlsaError* error) {
  if (options->preset && !mlsa_preset_load(host, options->preset, error)) return false;
  if (options->preset) mlsa_warn_if_any(error);
  if (options->frames && !load_frames(options, host, error)) return false;
  if (options->notes && !mlsa_notes_press(host, options->notes, error)) return false;
  for (int i = 0; i < options->sets.count; ++i) {
    if (!mlsa_control_assign(host, options->sets.items[i], error)) return false;
  }
  for (int i = 0; i < options->ramps.count; ++i) {
    if (!mlsa_lane_read(&lanes[i], host, options->ramps.items[i], error)) return false;
    mlsa_lane_apply(&lanes[i], 0);
  }
  return check_preset_file(host, error);
}
