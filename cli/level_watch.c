// SPDX-License-Identifier: GPL-2.0-or-later

#include "cli/level_watch.h"

#include <lv2/atom/util.h>

#include "cli/warnings.h"
#include "cli/wiring.h"
#include "dsp/stream/sanitise.h"
#include "dsp/stream/view.h"

static const float SILENT_PEAK = 1e-3F;   // -60 dBFS
static const float SILENT_RATIO = 0.01F;  // or 40 dB under every input
static const float LEAST_LIMITING_DB = 0.1F;

static float db_of(float gain) {
  return 20 * log10f(gain);
}

static float value_of(const MlsaHost* host, MlsaPortId id) {
  const MlsaHostPort* port = mlsa_host_port(host, MLSA_PORTS[id].symbol);
  return port ? port->value : NAN;
}

void mlsa_level_watch_run(MlsaLevelWatch* watch, MlsaHost* host, int count) {
  mlsa_host_send(host, 0, host->uris.watch, &(int32_t){1}, sizeof(int32_t));
  mlsa_host_run(host, count);
  if (!host->events_out) return;
  LV2_ATOM_SEQUENCE_FOREACH ((LV2_Atom_Sequence*)host->events_out->buffer, event) {
    if (event->body.type != host->uris.view || event->body.size != sizeof(MlsaView)) continue;
    const MlsaView* view = (const MlsaView*)(event + 1);
    watch->limited_db = mlsa_max(view->limited_db, watch->limited_db);
    watch->source_rms = mlsa_max(view->source_rms, watch->source_rms);
    watch->has_keys |= view->inputs[MLSA_INPUT_KEYS] > 0;
  }
}

static void warn_of_overload(const MlsaAudioReader* in) {
  if (!in || in->peak <= MLSA_MAX_INPUT) return;
  mlsa_warn("%s peaks %.1f dB over full scale, and the plugin clipped it at %.0f; lower it first",
            in->path, db_of(in->peak), db_of(MLSA_MAX_INPUT));
}

static void warn_of_limiting(const MlsaLevelWatch* watch, const MlsaHost* host,
                             const MlsaAudioReader* in) {
  if (watch->limited_db < LEAST_LIMITING_DB) return;
  MlsaError cause = {""};
  if (in->peak > 1) {
    mlsa_error_set(&cause, " (%s peaks %.1f dB over full scale)", in->path, db_of(in->peak));
  }
  const float headroom_db = watch->limited_db + mlsa_clamp(db_of(in->peak), 0, db_of(2));
  const float gain_db =
      floorf(value_of(host, MLSA_PORT_GAIN) - headroom_db + LEAST_LIMITING_DB / 2);
  mlsa_warn(
      "the limiter turned the output down by up to %.1f dB%s; --set gain=%.0f leaves more room",
      watch->limited_db, cause.text, mlsa_max(gain_db, MLSA_PORTS[MLSA_PORT_GAIN].minimum));
}

static bool explain_input(const MlsaAudioReader* in, MlsaError* cause) {
  if (!in || in->peak >= SILENT_PEAK) return false;
  mlsa_error_set(cause, "%s peaks at %.0f dBFS", in->path, db_of(in->peak));
  return true;
}

static MlsaError explain_silence(const MlsaLevelWatch* watch, const MlsaHost* host,
                                 const MlsaAudioReader* in, const MlsaAudioReader* sidechain) {
  MlsaError cause = {"a level is turned down, such as gain, lead or MIDI's volume"};
  const float gate_db = value_of(host, MLSA_PORT_GATE);
  const bool has_source = value_of(host, MLSA_PORT_SOURCE) != MLSA_SOURCE_OFF;
  if (explain_input(in, &cause) || explain_input(sidechain, &cause)) return cause;
  if (mlsa_wiring_plays_keys(host) && !watch->has_keys) {
    mlsa_error_set(&cause, "no MIDI note was held");
  } else if (value_of(host, MLSA_PORT_FREEZE) > 0) {
    mlsa_error_set(&cause, "freeze holds the first quiet sound before the voice");
  } else if (has_source && db_of(watch->source_rms) < gate_db) {
    mlsa_error_set(&cause, "the voice reaches %.0f dB, and gate is at %.0f",
                   db_of(watch->source_rms), gate_db);
  }
  return cause;
}

void mlsa_level_watch_warn(const MlsaLevelWatch* watch, const MlsaHost* host,
                           const MlsaAudioReader* in, const MlsaAudioReader* sidechain,
                           const MlsaAudioWriter* out) {
  if (value_of(host, MLSA_PORT_ENABLED) != 0) {
    warn_of_overload(in);
    warn_of_overload(sidechain);
    warn_of_limiting(watch, host, in);
  }
  if (out->clipped > 0) {
    mlsa_warn(
        "%ld samples were clipped, by up to %.1f dB; lower the gain, or write a .wav with --float",
        out->clipped, db_of(out->peak));
  }
  const float quieter_peak = sidechain ? mlsa_min(in->peak, sidechain->peak) : in->peak;
  if (out->peak < mlsa_max(SILENT_PEAK, SILENT_RATIO * mlsa_min(quieter_peak, 1))) {
    mlsa_warn("the output is silent, or nearly: %s",
              explain_silence(watch, host, in, sidechain).text);
  }
}
