// SPDX-License-Identifier: GPL-2.0-or-later

#include "gui/model/values.h"

#include <stdio.h>

#include "dsp/cepstrum/warp.h"
#include "gui/model/music.h"
#include "plugin/interface/typed_value.h"

static MlsaLabel choice_label(const MlsaModel* model, int control, float value) {
  const MlsaScalePoint* point = mlsa_model_row(model, control)->points;
  while (point[1].label && point->value != value) ++point;
  MlsaLabel label;
  snprintf(label.text, sizeof label.text, "%s",
           control == MLSA_PORT_KEY ? mlsa_music_note_name(model, (int)value, (int)value)
                                    : point->label);
  return label;
}

MlsaLabel mlsa_value_label(const MlsaModel* model, int control, float value) {
  const MlsaPort* port = mlsa_control(control);
  if (port->steps == MLSA_CHOICE) return choice_label(model, control, value);
  if (port->unit == MLSA_UNIT_KEY) return mlsa_music_key_label(model, (int)value);
  if (control == MLSA_PORT_HARMONY_1 || control == MLSA_PORT_HARMONY_2) {
    return mlsa_music_interval_label(model, (int)value);
  }
  const float span = port->maximum - port->minimum;
  int decimals =
      port->steps == MLSA_CONTINUOUS && port->unit != MLSA_UNIT_PERCENT && fabsf(value) < 100;
  if (span < 50 && decimals && port->unit != MLSA_UNIT_DB) decimals = span < 1 ? 3 : 2;
  const char* suffix = MLSA_UNITS[port->unit].suffix;
  MlsaLabel label;
  snprintf(label.text, sizeof label.text, "%.*f%s%s", decimals,
           fabsf(value) < 0.5F * powf(10, (float)-decimals) ? 0 : value, *suffix ? " " : "",
           suffix);
  return label;
}

static float rest_alpha(const MlsaModel* model) {
  const bool literal = mlsa_model_is(model, MLSA_PORT_LITERAL_ALPHA, true);
  return literal ? mlsa_warp_mel_alpha(model->view.rate_hz) : MLSA_REST_ALPHA;
}

float mlsa_value_semitones(const MlsaModel* model) {
  return mlsa_warp_semitones(model->values[MLSA_PORT_ALPHA], rest_alpha(model));
}

bool mlsa_value_read(const MlsaModel* model, int control, bool as_alpha, const char* text,
                     float* value) {
  const bool is_number = mlsa_typed_value_read(text, mlsa_control(control)->unit, value);
  if (control != MLSA_PORT_ALPHA || (is_number && as_alpha && *value >= 0 && *value < 1)) {
    return is_number;
  }
  if (!mlsa_typed_value_read(text, MLSA_UNIT_SEMITONES, value)) return false;
  *value = mlsa_warp_alpha_for_semitones(mlsa_clamp(*value, -100, 100), rest_alpha(model));
  return true;
}

static float taper(const MlsaPort* port) {
  return port->unit == MLSA_UNIT_MS ? 3 : 1;
}

// The ends of `alpha` in semitones: the lowest formants, and the highest.
static float formant_end(bool top) {
  const MlsaPort* port = &MLSA_PORTS[MLSA_PORT_ALPHA];
  return mlsa_warp_semitones(top ? port->minimum : port->maximum, MLSA_REST_ALPHA);
}

float mlsa_value_to_travel(int control, float value) {
  const MlsaPort* port = mlsa_control(control);
  if (control == MLSA_PORT_ALPHA) {
    return (mlsa_warp_semitones(value, MLSA_REST_ALPHA) - formant_end(false)) /
           (formant_end(true) - formant_end(false));
  }
  return powf((value - port->minimum) / (port->maximum - port->minimum), 1 / taper(port));
}

float mlsa_value_from_travel(int control, float travel, bool fine) {
  const MlsaPort* port = mlsa_control(control);
  if (control == MLSA_PORT_ALPHA) {
    return mlsa_warp_alpha_for_semitones(
        mlsa_lerp(formant_end(false), formant_end(true), mlsa_clamp(travel, 0, 1)),
        MLSA_REST_ALPHA);
  }
  const float value =
      mlsa_lerp(port->minimum, port->maximum, powf(mlsa_clamp(travel, 0, 1), taper(port)));
  return port->unit == MLSA_UNIT_SEMITONES && !fine ? roundf(value) : value;
}

static float step_choice(const MlsaScalePoint* first, float value, int steps) {
  const MlsaScalePoint* point = first;
  while (point[1].label && point->value != value) ++point;
  for (; steps > 0 && point[1].label; --steps) ++point;
  for (; steps < 0 && point > first; ++steps) --point;
  return point->value;
}

float mlsa_value_nudged(const MlsaModel* model, int control, int steps, bool fine) {
  const float notch = fine ? 0.002F : 0.02F;
  const MlsaPort* port = mlsa_model_row(model, control);
  const float value = model->values[control];
  if (port->steps == MLSA_CHOICE) return step_choice(port->points, value, steps);
  if (port->steps != MLSA_CONTINUOUS) return value + (float)steps;
  if (port->unit == MLSA_UNIT_SEMITONES && !fine) return roundf(value) + (float)steps;
  return mlsa_value_from_travel(control,
                                mlsa_value_to_travel(control, value) + (float)steps * notch, fine);
}
