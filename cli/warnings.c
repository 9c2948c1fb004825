// SPDX-License-Identifier: GPL-2.0-or-later

#include "cli/warnings.h"

#include <stdarg.h>

#include "io/audio/coding.h"

void mlsa_warn(const char* format, ...) {
  va_list arguments;
  va_start(arguments, format);
  fputs("mlsa: warning: ", stderr);
  vfprintf(stderr, format, arguments);
  fputc('\n', stderr);
  va_end(arguments);
}

void mlsa_warn_if_any(const MlsaError* warning) {
  if (warning->text[0]) mlsa_warn("%s", warning->text);
}

void mlsa_warn_of_input(const MlsaAudioReader* in, const char* channel_flag) {
  MlsaError warning;
  mlsa_warn_if_any(&in->length_warning);
  if (in->not_finite > 0) {
    mlsa_warn("%s has %lld samples that are infinite or not a number", in->path,
              (long long)in->not_finite);
  }
  if (!in->type_known && !mlsa_raw_check_type(&in->survey, in->path, &warning)) {
    mlsa_warn_if_any(&warning);
  }
  if (!mlsa_downmix_check(&in->mix, in->path, &warning)) {
    mlsa_warn("%s; %s %d takes the loudest", warning.text, channel_flag,
              mlsa_downmix_loudest(&in->mix));
  }
}

void mlsa_warn_of_scale(const MlsaAudioReader* in) {
  MlsaError warning;
  if (!mlsa_raw_check_scale(&in->survey, in->path, &warning)) mlsa_warn_if_any(&warning);
}

void mlsa_warn_of_width(const MlsaAudioReader* in, const MlsaAudioWriter* out, bool stated) {
  if (in->raw && mlsa_coding(in->info.format) == SF_FORMAT_DOUBLE && out->raw == MLSA_RAW_FLOAT32 &&
      !stated) {
    mlsa_warn("the input is float64, but raw output is float32 unless --type-out float64 is given");
  }
}

void mlsa_warn_of_tags(const MlsaAudioReader* in, const MlsaAudioWriter* out) {
  if (out->lost.text[0]) {
    mlsa_warn("these parts of %s are not in %s: %s", in->path, out->output.path, out->lost.text);
  }
}

void mlsa_warn_of_peak(const MlsaAudioWriter* out) {
  if (out->peak > 1 && (!out->raw || out->clips)) {
    mlsa_warn("the output peaks %.1f dB over full scale%s", 20 * log10f(out->peak),
              out->clipped > 0 ? ", and was clipped" : "");
  }
}
