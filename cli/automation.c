// SPDX-License-Identifier: GPL-2.0-or-later

#include "cli/automation.h"

#include <stdlib.h>
#include <string.h>
#include <strings.h>

#include "cli/arguments.h"
#include "cli/host/bundle.h"
#include "dsp/cepstrum/warp.h"
#include "dsp/core/units.h"
#include "io/note_name.h"

// Finds the control named before the '=', and points `rest` past that.
static bool read_symbol(const MlsaHost* host, const char* text, const char* form,
                        MlsaHostPort** port, const char** rest, MlsaError* error) {
  const char* equals = strchr(text, '=');
  if (!equals) return MLSA_FAIL(error, "'%s' is not of the form %s", text, form);
  char symbol[MLSA_ERROR_SIZE];
  snprintf(symbol, sizeof symbol, "%.*s", (int)(equals - text), text);
  *port = mlsa_host_port(host, symbol);
  *rest = equals + 1;
  if (*port && (*port)->kind == MLSA_HOST_CONTROL && (*port)->is_input) return true;
  return MLSA_FAIL(error, "%s has no control '%s' to set; `mlsa ports [--plugin voice]` lists them",
                   mlsa_uri_name(lilv_plugin_get_uri(host->plugin)), symbol);
}

static bool is_stepped(const MlsaHost* host, const MlsaHostPort* port) {
  return mlsa_host_port_has(host, port, LV2_CORE__toggled) ||
         mlsa_host_port_has(host, port, LV2_CORE__enumeration);
}

// Looks `text` up among the labels, which are also listed in `labels`.
static bool read_label(const MlsaHost* host, const MlsaHostPort* port, const char* text,
                       double* value, MlsaError* labels) {
  if (mlsa_host_port_has(host, port, LV2_CORE__toggled)) {
    mlsa_error_set(labels, "on, off");
    *value = strcasecmp(text, "on") == 0;
    return *value == 1 || strcasecmp(text, "off") == 0;
  }
  bool found = false;
  LilvScalePoints* points = lilv_port_get_scale_points(host->plugin, port->port);
  LILV_FOREACH (scale_points, i, points) {
    const LilvScalePoint* point = lilv_scale_points_get(points, i);
    const char* label = lilv_node_as_string(lilv_scale_point_get_label(point));
    mlsa_list_append(labels->text, sizeof labels->text, label);
    if (strcasecmp(label, text) != 0) continue;
    *value = lilv_node_as_float(lilv_scale_point_get_value(point));
    found = true;
  }
  lilv_scale_points_free(points);
  return found;
}

// A note may be written as A2, and a key as Bb.
static bool read_note(const MlsaHostPort* port, const char* text, double* value) {
  const bool is_key = strcmp(port->symbol, "key") == 0;
  const bool is_note = strcmp(port->symbol, "root") == 0 || strcmp(port->symbol, "lowest") == 0 ||
                       strcmp(port->symbol, "highest") == 0;
  *value = mlsa_note_name_value(text, is_key);
  return *value >= 0 && (is_key || is_note);
}

// Alpha may be written as the semitones that it moves the formants by: "+7 st".
static bool read_shift(const MlsaHostPort* port, const char* text, double* value) {
  char* unit = NULL;
  const float semitones = strtof(text, &unit);
  if (unit == text || strcasecmp(unit + strspn(unit, " "), "st") != 0) return false;
  *value = mlsa_warp_alpha_for_semitones(semitones, MLSA_REST_ALPHA);
  return strcmp(port->symbol, "alpha") == 0;
}

static bool read_value(const MlsaHost* host, const MlsaHostPort* port, const char* text,
                       float* value, MlsaError* error) {
  const bool stepped = is_stepped(host, port);
  const bool whole = stepped || mlsa_host_port_has(host, port, LV2_CORE__integer);
  MlsaError labels = {""};
  double number = 0;
  const bool known = read_label(host, port, text, &number, &labels) ||
                     mlsa_parse_number(text, &number) || read_note(port, text, &number) ||
                     read_shift(port, text, &number);
  *value = (float)number;
  if (known && *value >= port->minimum && *value <= port->maximum &&
      (!whole || number == floor(number))) {
    return true;
  }
  return MLSA_FAIL(error, "%s takes a %s from %g to %g%s%s, not '%s'", port->symbol,
                   whole ? "whole number" : "number", port->minimum, port->maximum,
                   stepped ? " or one of " : "", stepped ? labels.text : "", text);
}

bool mlsa_control_assign(MlsaHost* host, const char* text, MlsaError* error) {
  MlsaHostPort* port = NULL;
  const char* value = NULL;
  return read_symbol(host, text, "symbol=value", &port, &value, error) &&
         read_value(host, port, value, &port->value, error);
}

static bool read_point(MlsaLane* lane, const MlsaHost* host, char* text, MlsaError* error) {
  MlsaPoint* point = &lane->points[lane->count];
  char* colon = strchr(text, ':');
  if (!colon) return MLSA_FAIL(error, "'%s' in a ramp is not of the form seconds:value", text);
  *colon = '\0';
  if (!mlsa_parse_number(text, &point->seconds) || point->seconds < 0) {
    return MLSA_FAIL(error, "'%s' in a ramp is not a time in seconds", text);
  }
  if (lane->count++ > 0 && point->seconds < point[-1].seconds) {
    return MLSA_FAIL(error, "the times of a ramp must rise, but %g follows %g", point->seconds,
                     point[-1].seconds);
  }
  return read_value(host, lane->port, colon + 1, &point->value, error);
}

bool mlsa_lane_read(MlsaLane* lane, const MlsaHost* host, const char* text, MlsaError* error) {
  *lane = (MlsaLane){0};
  const char* points = NULL;
  if (!read_symbol(host, text, "symbol=seconds:value,...", &lane->port, &points, error)) {
    return false;
  }
  lane->stepped = is_stepped(host, lane->port);
  lane->points = calloc(strlen(points) + 1, sizeof *lane->points);
  char* copy = strdup(points);
  bool fine = (copy && lane->points) || MLSA_FAIL(error, "out of memory");
  for (char* rest = copy; fine && rest;) fine = read_point(lane, host, strsep(&rest, ","), error);
  free(copy);
  return fine;
}

void mlsa_lane_destroy(MlsaLane* lane) {
  free(lane->points);
}

void mlsa_lane_apply(const MlsaLane* lane, double seconds) {
  const MlsaPoint* from = lane->points;
  const MlsaPoint* last = from + lane->count - 1;
  while (from < last && from[1].seconds <= seconds) ++from;
  lane->port->value = from->value;
  if (from == last || lane->stepped || seconds <= from->seconds) return;
  const double fraction = (seconds - from->seconds) / (from[1].seconds - from->seconds);
  lane->port->value = mlsa_lerp(from->value, from[1].value, (float)fraction);
}
