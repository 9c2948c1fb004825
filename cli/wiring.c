// SPDX-License-Identifier: GPL-2.0-or-later

#include "cli/wiring.h"

#include <string.h>

#include "cli/progress.h"
#include "cli/warnings.h"

static bool names(const MlsaTextList* list, const char* symbol) {
  const size_t length = strlen(symbol);
  for (int i = 0; i < list->count; ++i) {
    if (strncmp(list->items[i], symbol, length) == 0 && list->items[i][length] == '=') return true;
  }
  return false;
}

static bool is_named(const MlsaRenderOptions* options, const char* symbol) {
  return names(&options->sets, symbol) || names(&options->ramps, symbol);
}

static bool is_set_to(const MlsaHost* host, const char* symbol, int value) {
  const MlsaHostPort* port = mlsa_host_port(host, symbol);
  return port && (int)port->value == value;
}

static bool is_on(const MlsaHost* host, const char* symbol) {
  const MlsaHostPort* port = mlsa_host_port(host, symbol);
  return port && port->value != 0;
}

static void imply(const MlsaRenderOptions* options, MlsaHost* host, const char* symbol, int from,
                  int to) {
  if (is_set_to(host, symbol, from) && !is_named(options, symbol)) {
    mlsa_host_port(host, symbol)->value = (float)to;
  }
}

bool mlsa_wiring_is_instrument(const MlsaHost* host) {
  return !mlsa_host_port(host, "in") && !mlsa_host_port(host, "in_l");
}

static bool has_sidechain(const MlsaRenderOptions* options, const MlsaHost* host) {
  return options->sidechain || mlsa_wiring_is_instrument(host);
}

static bool has_keys(const MlsaRenderOptions* options) {
  return options->notes || options->midi;
}

bool mlsa_wiring_plays_keys(const MlsaHost* host) {
  return is_set_to(host, "melody", MLSA_MELODY_MIDI) ||
         is_set_to(host, "scale", MLSA_SCALE_KEYS_HELD) || is_on(host, "harmony_source") ||
         (is_set_to(host, "carrier", MLSA_CARRIER_SYNTH) &&
          mlsa_notes_need_keys((MlsaNoteMode)mlsa_host_port(host, "notes")->value));
}

// Keys take the melody only from a lead that has nothing to lose by that.
static void give_voice_the_keys(const MlsaRenderOptions* options, MlsaHost* host) {
  if (is_on(host, "harmony_1") || is_on(host, "harmony_2")) {
    imply(options, host, "harmony_source", MLSA_HARMONY_SCALE, MLSA_HARMONY_CHORD);
  } else if (is_on(host, "scale") || is_on(host, "doubling")) {
    imply(options, host, "harmony_source", MLSA_HARMONY_SCALE, MLSA_HARMONY_KEYS);
  } else {
    imply(options, host, "melody", MLSA_MELODY_FOLLOW, MLSA_MELODY_MIDI);
  }
}

// Notes are meant to be heard, and with no sidechain the voice can only be IN.
static void make_room_for_notes(const MlsaRenderOptions* options, MlsaHost* host) {
  const bool has_root = is_named(options, "root");
  const bool has_scale = is_named(options, "scale") && !is_set_to(host, "scale", MLSA_SCALE_OFF);
  if (!has_keys(options) && !has_root && !has_scale && !is_named(options, "notes")) return;
  if (has_scale) imply(options, host, "notes", MLSA_NOTES_MIDI, MLSA_NOTES_VOICE);
  if (has_root && !has_keys(options)) {
    imply(options, host, "notes", MLSA_NOTES_MIDI, MLSA_NOTES_DRONE);
  }
  if (has_keys(options) && !mlsa_wiring_plays_keys(host)) give_voice_the_keys(options, host);
  imply(options, host, "carrier", MLSA_CARRIER_INPUT, MLSA_CARRIER_SYNTH);
  if (!has_sidechain(options, host)) {
    imply(options, host, "source", MLSA_SOURCE_SIDECHAIN, MLSA_SOURCE_INPUT);
  }
}

// The latency is taken off once.
static bool check_latency(const MlsaRenderOptions* options, const MlsaHost* host,
                          MlsaError* error) {
  if (names(&options->ramps, "timing")) {
    return MLSA_FAIL(error, "timing changes the latency, so it cannot be ramped; use --set");
  }
  return !names(&options->ramps, "engine") || !is_set_to(host, "timing", MLSA_VOICE_LIVE) ||
         MLSA_FAIL(error,
                   "with Live timing each engine has its own latency, so it cannot be ramped");
}

bool mlsa_wiring_complete(const MlsaRenderOptions* options, MlsaHost* host, MlsaError* error) {
  make_room_for_notes(options, host);
  if (options->sidechain && !mlsa_host_port(host, "sidechain")) {
    return MLSA_FAIL(error, "the plugin '%s' has no sidechain", options->plugin);
  }
  if (options->sidechain && mlsa_wiring_is_instrument(host)) {
    return MLSA_FAIL(error, "the plugin '%s' takes IN as its voice, and no --sidechain",
                     options->plugin);
  }
  if (!has_sidechain(options, host) && is_set_to(host, "source", MLSA_SOURCE_SIDECHAIN)) {
    return MLSA_FAIL(error,
                     "the source is the sidechain: give --sidechain FILE, or --set source=Input");
  }
  if (!has_sidechain(options, host) && is_set_to(host, "carrier", MLSA_CARRIER_SIDECHAIN)) {
    return MLSA_FAIL(error, "the carrier is the sidechain: give --sidechain FILE");
  }
  if (!mlsa_host_has_file(host) && is_set_to(host, "source", MLSA_SOURCE_FILE)) {
    return MLSA_FAIL(error, "the source is a file: give --frames FILE");
  }
  if (!has_keys(options) && mlsa_wiring_plays_keys(host)) {
    return MLSA_FAIL(
        error, "these settings play MIDI notes: give some, as --notes C3,E3,G3 or --midi FILE");
  }
  return check_latency(options, host, error);
}

// Whether a switch is at a value, or has a ramp that may take it there.
static bool may_be(const MlsaRenderOptions* options, const MlsaHost* host, const char* symbol,
                   int value) {
  return is_set_to(host, symbol, value) || names(&options->ramps, symbol);
}

void mlsa_wiring_warn(const MlsaRenderOptions* options, const MlsaHost* host) {
  if (host->logged_warning) mlsa_warn_if_any(&host->logged);
  if (options->sidechain && !may_be(options, host, "source", MLSA_SOURCE_SIDECHAIN) &&
      !may_be(options, host, "carrier", MLSA_CARRIER_SIDECHAIN)) {
    mlsa_warn("--sidechain was not used: neither the source nor the carrier is set to it");
  }
  if (options->frames && !may_be(options, host, "source", MLSA_SOURCE_FILE)) {
    mlsa_warn("--frames was not used: the source is not File");
  }
  const bool may_play = mlsa_wiring_plays_keys(host) || mlsa_host_has_file(host) ||
                        names(&options->ramps, "carrier") || names(&options->ramps, "melody") ||
                        names(&options->ramps, "notes") || names(&options->ramps, "harmony_source");
  if (has_keys(options) && !may_play) {
    mlsa_warn(
        "%s was not used: it needs carrier=Synth with notes=MIDI or Mono, or in the voice "
        "plugin melody=MIDI or harmony_source=Chord or Keys",
        options->midi ? "--midi" : "--notes");
  }
}
