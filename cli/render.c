// SPDX-License-Identifier: GPL-2.0-or-later
// `mlsa render`: streams files through the real plugin.

#include <stdlib.h>

#include "cli/commands.h"
#include "cli/host/bundle.h"
#include "cli/level_watch.h"
#include "cli/midi_player.h"
#include "cli/progress.h"
#include "cli/render_options.h"
#include "cli/resampled_reader.h"
#include "cli/warnings.h"
#include "cli/wiring.h"
#include "dsp/core/units.h"

// A control has one value a block, so ramps need blocks shorter than the plugin's hop.
static const double RAMP_BLOCK_SECONDS = 0.001;

typedef struct {
  MlsaRenderOptions options;
  MlsaAudioReader in;
  MlsaResampledReader sidechain;
  MlsaMidiPlayer midi;
  MlsaAudioWriter out;
  MlsaLevelWatch levels;
  LilvWorld* world;
  MlsaHost* host;
  MlsaLane lanes[MLSA_MAX_REPEATS];

  int in_channels;
  int channels;
  float* inputs[MLSA_MAX_CHANNELS];
  float* outputs[MLSA_MAX_CHANNELS];
} Render;

static float* buffer(const Render* self, const char* symbol) {
  const MlsaHostPort* port = mlsa_host_port(self->host, symbol);
  return port ? port->buffer : NULL;
}

static bool load_plugin(Render* self, MlsaError* error) {
  const SF_INFO* info = &self->in.info;
  const int channels = self->options.channel ? 1 : info->channels;
  if (channels > MLSA_MAX_CHANNELS) {
    return MLSA_FAIL(error, "%s has %d channels, and must be mono or stereo; --channel N takes one",
                     self->in.path, info->channels);
  }
  self->world = mlsa_bundle_load(error);
  if (!self->world) return false;
  const LilvPlugin* plugin = mlsa_bundle_plugin(self->world, self->options.plugin, channels, error);
  self->host = plugin ? mlsa_host_new(self->world, plugin, info->samplerate, error) : NULL;
  if (!self->host) return false;

  const bool mono = buffer(self, "out") != NULL;
  self->channels = mono ? 1 : 2;
  self->inputs[0] = buffer(self, mlsa_wiring_is_instrument(self->host) ? "sidechain"
                                 : mono                                ? "in"
                                                                       : "in_l");
  self->inputs[1] = buffer(self, "in_r");
  self->in_channels = self->inputs[1] ? 2 : 1;
  self->outputs[0] = buffer(self, mono ? "out" : "out_l");
  self->outputs[1] = buffer(self, "out_r");
  return (self->inputs[0] && self->outputs[0] && mlsa_host_port(self->host, "latency")) ||
         MLSA_FAIL(error, "'%s' is not an MLSA plugin", self->options.plugin);
}

static bool prepare(Render* self, MlsaError* error) {
  const MlsaRenderOptions* options = &self->options;
  const MlsaAudioOptions in = {options->format.rate_hz, .channel = options->channel,
                               .type = (MlsaRawType)options->type_in, .converter = &MLSA_FFMPEG};
  MlsaAudioOptions side = in;
  side.channel = options->sidechain_channel;
  if (!mlsa_audio_open(&self->in, options->in, in, error) || !load_plugin(self, error) ||
      !mlsa_render_options_apply(options, self->host, self->lanes, error) ||
      !mlsa_wiring_complete(options, self->host, error)) {
    return false;
  }
  if (options->midi && !mlsa_midi_player_open(&self->midi, options->midi, options->midi_choice,
                                              self->in.info.samplerate, error)) {
    return false;
  }
  SF_INFO like = self->in.info;
  like.channels = self->channels;
  if (options->write_float) like.format = SF_FORMAT_FLOAT;
  return (!options->sidechain || mlsa_resampled_open(&self->sidechain, options->sidechain, side,
                                                     like.samplerate, error)) &&
         mlsa_audio_create(&self->out, options->out, &like, (MlsaRawType)options->type_out,
                           &self->in.tags, error);
}

// `at` is the place in OUT of the block's first sample: negative while the latency passes.
static bool render_block(Render* self, sf_count_t at, int count, MlsaError* error) {
  int got = 0;
  if (!mlsa_audio_read(&self->in, self->in_channels, count, self->inputs, &got, error) ||
      (self->options.sidechain &&
       !mlsa_resampled_read(&self->sidechain, count, buffer(self, "sidechain"), error))) {
    return false;
  }
  for (int i = 0; i < self->options.ramps.count; ++i) {
    mlsa_lane_apply(&self->lanes[i], (double)at / self->in.info.samplerate);
  }
  mlsa_level_watch_run(&self->levels, self->host, count);

  const sf_count_t first = at < 0 ? -at : 0;
  const sf_count_t end = self->in.position - at < count ? self->in.position - at : count;
  if (first >= end) return true;
  const float* const parts[] = {self->outputs[0] + first,
                                self->outputs[self->channels - 1] + first};
  return mlsa_audio_write(&self->out, parts, (int)(end - first), error);
}

// The Vocoder delays its notes as it does its input, so they are sent with the input of their time.
// Voice applies a key at once to sound that is already delayed, so its notes are sent later by the
// latency.
static bool delays_notes(const Render* self) {
  return mlsa_host_port(self->host, "carrier") != NULL;
}

static bool stream(Render* self, MlsaError* error) {
  mlsa_host_run(self->host, 0);
  const sf_count_t latency = (sf_count_t)mlsa_host_port(self->host, "latency")->value;
  const int block = self->options.ramps.count > 0
                        ? mlsa_samples(RAMP_BLOCK_SECONDS, self->in.info.samplerate)
                        : MLSA_HOST_MAX_BLOCK;
  const sf_count_t midi_lead = delays_notes(self) ? latency : 0;
  MlsaProgress progress = mlsa_progress_start();
  bool fine = true;
  for (sf_count_t at = -latency; fine && at <= self->in.position;) {
    const int count = mlsa_midi_player_send(&self->midi, self->host, at + midi_lead, block);
    fine = render_block(self, at, count, error);
    at += count;
    mlsa_progress_show(&progress, &self->in);
  }
  mlsa_progress_end(&progress);
  return fine && mlsa_audio_commit(&self->out, error);
}

static void warn(const Render* self) {
  mlsa_wiring_warn(&self->options, self->host);
  if (self->options.midi) mlsa_midi_player_warn(&self->midi, self->in.position);
  mlsa_warn_of_input(&self->in, "--channel");
  mlsa_warn_of_scale(&self->in);
  mlsa_warn_of_tags(&self->in, &self->out);
  mlsa_warn_of_width(&self->in, &self->out, self->options.type_out);
  if (self->options.sidechain) {
    mlsa_warn_of_input(&self->sidechain.reader, "--sidechain-channel");
    mlsa_warn_of_scale(&self->sidechain.reader);
  }
  mlsa_level_watch_warn(&self->levels, self->host, &self->in,
                        self->options.sidechain ? &self->sidechain.reader : NULL, &self->out);
}

static bool render(int argc, char** argv, MlsaError* error) {
  Render* self = calloc(1, sizeof *self);
  if (!self) return MLSA_FAIL(error, "out of memory");
  const bool done = mlsa_render_options_read(&self->options, argc, argv, error) &&
                    prepare(self, error) && stream(self, error);
  if (done) warn(self);

  mlsa_audio_discard(&self->out);
  mlsa_midi_player_close(&self->midi);
  mlsa_resampled_close(&self->sidechain);
  mlsa_audio_close(&self->in);
  for (int i = 0; i < self->options.ramps.count; ++i) mlsa_lane_destroy(&self->lanes[i]);
  mlsa_host_free(self->host);
  lilv_world_free(self->world);
  free(self);
  return done;
}

const MlsaCommand MLSA_RENDER_COMMAND = {"render", "Run audio files through a plugin",
                                         MLSA_RENDER_HELP, render};
