#include "gui/model/values.h"

#include <stdio.h>

#include "dsp/cepstrum/warp.h"
#include "io/number.h"

MlsaLabel mlsa_key_label(int key) {
  static const char* const NOTES[] = {"C",       "C\u266F", "D",       "D\u266F", "E",       "F",
                                      "F\u266F", "G",       "G\u266F", "A",       "A\u266F", "B"};
  MlsaLabel label;
  snprintf(label.text, sizeof label.text, "%s%d", NOTES[key % 12], key / 12 - 1);
  return label;
}

MlsaLabel mlsa_value_label(int control, float value) {
  const MlsaPort* port = mlsa_control(control);
  const float span = port->maximum - port->minimum;
  int decimals =
      port->steps == MLSA_CONTINUOUS && port->unit != MLSA_UNIT_PERCENT && fabsf(value) < 100;
  if (span < 50 && decimals && port->unit != MLSA_UNIT_DB) decimals = span < 1 ? 3 : 2;
  const char* suffix = MLSA_UNITS[port->unit].suffix;
  MlsaLabel label;
  if (port->unit == MLSA_UNIT_KEY) return mlsa_key_label((int)value);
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
  const double most = 1e6;
  double number = 0;
  const size_t length = mlsa_number_read(text, &number);
  if (length == 0 || isnan(number)) return false;
  const char* unit = text + length + strspn(text + length, " ");
  *value = (float)fmax(fmin(number, most), -most);
  const bool is_alpha = as_alpha && number >= 0 && number < 1;
  if (control == MLSA_PORT_ALPHA &&
      (*unit ? strcasecmp(unit, MLSA_UNITS[MLSA_UNIT_SEMITONES].suffix) == 0 : !is_alpha)) {
    *value = mlsa_warp_alpha_for_semitones(mlsa_clamp(*value, -100, 100), rest_alpha(model));
    return true;
  }
  return !*unit || strcasecmp(unit, MLSA_UNITS[mlsa_control(control)->unit].suffix) == 0;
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

float mlsa_value_nudged(int control, float value, int steps, bool fine) {
  const float notch = fine ? 0.002F : 0.02F;
  if (mlsa_control(control)->steps != MLSA_CONTINUOUS) return value + (float)steps;
  return mlsa_value_from_travel(control,
                                mlsa_value_to_travel(control, value) + (float)steps * notch, fine);
}
