// SPDX-License-Identifier: GPL-2.0-or-later

#include "dsp/voice/voice.h"

#include "dsp/analysis/offset.h"
#include "dsp/stream/sanitise.h"
#include "dsp/voice/backing.h"
#include "dsp/voice/control.h"
#include "dsp/voice/freezer.h"
#include "dsp/voice/timing.h"

// From this far into a note, its marks are found only in every second hop.
enum { SETTLED_HOPS = 6 };

// The envelope's extra smoothing, in hertz for each hertz that the highest line lies above the
// voice.
static const float SMOOTHING_PER_RISE = 1.3F;

// An open gate closes 3 dB lower, so that it does not chatter as a note fades.
static const float GATE_HYSTERESIS = 0.5F;

typedef struct {
  MlsaProcessor base;
  MlsaDelayLine input[MLSA_MAX_CHANNELS];
  MlsaOffsetFilter offsets[MLSA_MAX_CHANNELS];
  MlsaDelayLine centred[MLSA_MAX_CHANNELS];  ///< The input without its offset.
  MlsaDelayLine downmix;                     ///< Of those, in stereo.
  MlsaFreezer freezer;
  MlsaStereoImage image;
  MlsaVoiceSettings next_settings;
  MlsaVoiceSettings settings;
  MlsaVoiceFrame frame;
  int voiced_hops;  ///< In a row, up to SETTLED_HOPS.
  MlsaVoiceControl control;
  MlsaEngineSwitch engines;
  MlsaBacking backing;
} Voice;

static size_t request_bytes(const MlsaProcessor* base) {
  return sizeof(MlsaVoiceRequest) +
         (size_t)mlsa_analysis_buffer_samples(base->rate_hz) * sizeof(float);
}

int mlsa_voice_latency(double rate_hz, const MlsaVoiceSettings* settings) {
  return mlsa_voice_engine_setup(rate_hz, settings->timing, MLSA_ENGINE_TYPES[settings->engine])
      .latency;
}

static bool init(MlsaProcessor* base) {
  Voice* self = (Voice*)base;
  base->keyboard = &self->control.melody.notes;
  const int past = mlsa_voice_parameter_age(base->rate_hz, MLSA_VOICE_STUDIO) +
                   (MLSA_STUDIO_DELAY_HOPS + 1) * base->clock.hop_samples;
  bool complete = base->channels == 1 || mlsa_delay_line_init(&self->downmix, past);
  for (int c = 0; c < base->channels; ++c) {
    complete = complete && mlsa_delay_line_init(&self->input[c], past) &&
               mlsa_delay_line_init(&self->centred[c], past);
  }
  return complete && mlsa_freezer_init(&self->freezer, base->rate_hz, base->channels) &&
         mlsa_engine_switch_init(&self->engines, base->rate_hz, base->channels) &&
         mlsa_backing_init(&self->backing, base->rate_hz, base->channels);
}

static void destroy(MlsaProcessor* base) {
  Voice* self = (Voice*)base;
  for (int c = 0; c < base->channels; ++c) {
    mlsa_delay_line_destroy(&self->input[c]);
    mlsa_delay_line_destroy(&self->centred[c]);
  }
  mlsa_delay_line_destroy(&self->downmix);
  mlsa_freezer_destroy(&self->freezer);
  mlsa_engine_switch_destroy(&self->engines);
  mlsa_backing_destroy(&self->backing);
}

static MlsaDelayLine* mono(Voice* self) {
  return self->base.channels > 1 ? &self->downmix : self->centred;
}

static void reset(MlsaProcessor* base) {
  Voice* self = (Voice*)base;
  for (int c = 0; c < base->channels; ++c) {
    mlsa_delay_line_clear(&self->input[c]);
    mlsa_delay_line_clear(&self->centred[c]);
    self->offsets[c] = mlsa_offset_filter(base->rate_hz);
  }
  mlsa_delay_line_clear(mono(self));
  self->freezer.fader = (MlsaFader){0};
  mlsa_image_reset(&self->image, base->rate_hz);
  self->frame = (MlsaVoiceFrame){.silent = true, .over_gate = true};
  self->voiced_hops = 0;
  mlsa_voice_control_init(
      &self->control, base->rate_hz,
      &(MlsaInputVoice){self->input, self->centred, mono(self), .image = &self->image});
}

void mlsa_voice_set(MlsaProcessor* voice, const MlsaVoiceSettings* settings) {
  ((Voice*)voice)->next_settings = *settings;
}

// The envelope that is being synthesised, against the nominal level.
static MlsaCepstrum filter(const MlsaProcessor* base) {
  MlsaCepstrum shown = ((const Voice*)base)->control.params.shapes[0].envelope;
  if (shown.order > 0) {
    shown.c[0] += mlsa_axis_density_db(1, (float)base->rate_hz) / MLSA_DB_PER_NEPER;
  }
  return shown;
}

static void view(const MlsaProcessor* base, MlsaView* out) {
  const MlsaVoiceControl* control = &((const Voice*)base)->control;
  mlsa_voice_control_view(control, out);
  mlsa_scope_view_keys(&control->melody.notes, out);
}

static bool needs(const Voice* self, MlsaEngineNeed need) {
  return mlsa_engine_switch_needs(&self->engines, &self->settings, need);
}

// PSOLA moves the power of a harmonic to the new harmonics only if that power is still in the
// residual. So a raised voice needs a smoother envelope, which takes less of it out.
static float extra_smoothing_hz(const Voice* self) {
  if (!(MLSA_ENGINE_TYPES[self->settings.engine]->needs & MLSA_NEEDS_RESIDUAL)) return 0;
  const MlsaMixedExcitation* excitation = &self->control.params.excitation;
  float step = 0;
  for (int i = 0; i < excitation->line_count; ++i) step = mlsa_max(excitation->lines[i].step, step);
  const float hz = step * (float)self->base.rate_hz;
  return SMOOTHING_PER_RISE * mlsa_max(hz - self->control.pll.hz, 0);
}

static void request_frame(MlsaProcessor* base) {
  Voice* self = (Voice*)base;
  const MlsaVoiceTiming timing = self->settings.timing;
  MlsaVoiceRequest* request = mlsa_queue_request(base->queue);
  *request = (MlsaVoiceRequest){
      .track = self->control.track,
      .range = self->settings.range,
      .gate_power = self->settings.gate_power * (self->frame.over_gate ? GATE_HYSTERESIS : 1),
      .hops = 1,
      .age = mlsa_voice_parameter_age(base->rate_hz, timing) -
             mlsa_voice_delivery(base->rate_hz, timing),
      .mark_lead = mlsa_engine_switch_pll_lead(&self->engines, &self->settings),
      .extra_smoothing_hz = extra_smoothing_hz(self),
      .skips_mark = self->voiced_hops == SETTLED_HOPS && base->clock.hops % 2,
      .wants_phase = needs(self, MLSA_NEEDS_EXCITATION),
      .wants_tract = needs(self, MLSA_NEEDS_TRACT),
      .tract_alpha = self->control.alpha.value,
  };
  mlsa_delay_line_read(mono(self), 0, mlsa_analysis_buffer_samples(base->rate_hz),
                       request->samples);
  mlsa_processor_submit(base, mlsa_voice_extra_hops(timing));
}

// A frame without a mark uses the previous mark, which is now one hop older.
static void take_frame(Voice* self, const MlsaVoiceFrame* frame) {
  MlsaVoiceFrame next = *frame;
  const bool voiced = next.pitch.strength > 0;
  self->voiced_hops = voiced ? mlsa_min_int(self->voiced_hops + 1, SETTLED_HOPS) : 0;
  if (voiced && !next.has_mark) {
    next.mark_samples = self->frame.mark_samples - (float)self->base.clock.hop_samples;
    next.mark_clarity = self->frame.mark_clarity;
    next.has_phase = self->frame.has_phase;
    next.phase = self->frame.phase;
  }
  self->frame = next;
}

// The first frames of a note are no sound to hold.
static void freeze(Voice* self) {
  const double rate_hz = self->base.rate_hz;
  const float period =
      self->voiced_hops == SETTLED_HOPS ? (float)rate_hz / self->frame.pitch.hz : 0;
  mlsa_freezer_start_hop(&self->freezer, self->settings.freeze, self->centred, period,
                         mlsa_voice_parameter_age(rate_hz, self->settings.timing));
  self->control.params.voice.frozen = mlsa_freezer_is_heard(&self->freezer);
}

static void start_hop(MlsaProcessor* base) {
  Voice* self = (Voice*)base;
  const bool jump = !base->clock.started;
  self->settings = self->next_settings;
  if (base->channels > 1) {
    mlsa_image_start_hop(&self->image);
  } else {
    self->settings.width = 0;
  }
  const MlsaVoiceFrame* frame =
      mlsa_queue_collect(base->queue, mlsa_voice_extra_hops(self->settings.timing));
  if (frame) take_frame(self, frame);  // a switch to Studio skips one
  mlsa_voice_control_next(&self->control, &self->settings, jump, needs(self, MLSA_NEEDS_EXCITATION),
                          &self->frame);
  freeze(self);
  const MlsaSynthesisParams* params =
      mlsa_voice_control_is_idle(&self->control) ? NULL : &self->control.params;
  mlsa_engine_switch_start_hop(&self->engines, &self->settings,
                               mlsa_backing_rest(&self->backing, params));
  mlsa_backing_start_hop(&self->backing, &self->engines, params);
  mlsa_mixer_start_hop(&base->mixer, &self->settings.mixer, jump, base->clock.hop_samples);
}

// Leaves each channel as it came in `dry`.
static void take_input(Voice* self, const MlsaBuffers* buffers, MlsaSpan span, float* const* dry) {
  const int channels = self->base.channels > 1 ? 2 : 1;
  for (int c = 0; c < channels; ++c) {
    mlsa_sanitise(buffers->in[c], span.count, dry[c]);
    if (channels == 1) mlsa_scope_take_source(&self->base.scope, dry[c], span.count);
    mlsa_offset_remove(&self->offsets[c], dry[c], span.count, dry[c]);
  }
  mlsa_freezer_play(&self->freezer, span, dry);
  for (int c = 0; c < channels; ++c) mlsa_delay_line_write(&self->centred[c], dry[c], span.count);
  if (channels > 1) {
    float mixed[MLSA_MAX_HOP];
    mlsa_image_downmix(&self->image, span, (const float* const*)dry, mixed);
    mlsa_scope_take_source(&self->base.scope, mixed, span.count);
    mlsa_delay_line_write(&self->downmix, mixed, span.count);
  }
  for (int c = 0; c < channels; ++c) {
    mlsa_sanitise_for_bypass(buffers->in[c], span.count, dry[c]);
    mlsa_delay_line_write(&self->input[c], dry[c], span.count);
  }
}

static void process_span(MlsaProcessor* base, const MlsaBuffers* buffers, MlsaSpan span) {
  Voice* self = (Voice*)base;
  float scratch[2][MLSA_MAX_CHANNELS][MLSA_MAX_HOP];
  float* const dry[] = {scratch[0][0], scratch[0][1]};
  float* const wet[] = {scratch[1][0], scratch[1][1]};
  take_input(self, buffers, span, dry);
  for (int c = 0; c < base->channels; ++c) {
    mlsa_engine_switch_dry(&self->engines, &self->input[c], span, scratch[0][c]);
  }
  mlsa_engine_switch_play(&self->engines, span, wet);
  mlsa_backing_play(&self->backing, span, wet);
  mlsa_processor_deliver(base, buffers, span, (const float* const*)dry, NULL, wet);
}

const MlsaProcessorKind MLSA_VOICE = {
    .bytes = sizeof(Voice),
    .new_analyser = mlsa_voice_analyser_new,
    .free_analyser = mlsa_voice_analyser_free,
    .analyse = mlsa_voice_analyser_run,
    .request_bytes = request_bytes,
    .result_bytes = sizeof(MlsaVoiceFrame),
    .init = init,
    .destroy = destroy,
    .reset = reset,
    .start_hop = start_hop,
    .request_frame = request_frame,
    .process_span = process_span,
    .filter = filter,
    .view = view,
};
