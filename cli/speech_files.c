// SPDX-License-Identifier: GPL-2.0-or-later

#include "cli/speech_files.h"

#include <stdlib.h>

#include "cli/warnings.h"
#include "lib/mlsa/mlsa.h"

static bool check_bands(const MlsaSpeechFiles* self, long long values, long long frames,
                        MlsaError* error) {
  const long long bands = llround((double)values / (double)frames);
  const bool whole =
      bands > 0 && values % bands == 0 && llabs(values / bands - frames) <= MLSA_TRACK_SLACK;
  return !whole || MLSA_FAIL(error,
                             "%s has %lld values a frame, and must have %d: that many bands are in "
                             "--bap at a --rate of %d Hz%s",
                             self->bap.path, bands, self->bands, self->rate_hz,
                             bands == 2 * self->bands ? mlsa_rows_type_hint(&self->bap) : "");
}

// `values` are all that a track has, or -1 if that is not known yet.
static bool check_length(const MlsaSpeechFiles* self, const MlsaRows* track, long long values,
                         long long frames, MlsaError* error) {
  if (!track->file || values < 0 || frames <= 0) return true;
  const int width = track == &self->bap ? self->bands : 1;
  if (values == 0) return MLSA_FAIL(error, "%s has no numbers", track->path);
  if (values % width == 0 && llabs(values / width - frames) <= MLSA_TRACK_SLACK) return true;
  const bool doubled = llabs(values / width / 2 - frames) <= MLSA_TRACK_SLACK;
  return (track != &self->bap || check_bands(self, values, frames, error)) &&
         MLSA_FAIL(
             error,
             "%s has %lld frames of order %d, but %s has %.12g%s; are they one utterance, and is "
             "--order right?",
             self->paths.frames, frames, mlsa_frames_order(self->frames), track->path,
             (double)values / width,
             doubled || track->may_be_text ? mlsa_rows_type_hint(track) : "");
}

static bool open_tracks(MlsaSpeechFiles* self, const MlsaFrameFormat* format, MlsaError* error) {
  const MlsaSpeechPaths* paths = &self->paths;
  if (paths->bap && self->bands == 0) {
    return MLSA_FAIL(error, "--bap: %s; is --rate right?", mlsa_strerror(MLSA_NO_BANDS));
  }
  MlsaError bands;
  mlsa_error_set(&bands, "that many bands are in --bap at a --rate of %d Hz", self->rate_hz);
  return (!paths->f0 ||
          mlsa_f0_open(&self->f0, paths->f0, (MlsaF0Unit)paths->f0_unit, format, error)) &&
         (!paths->voicing || mlsa_track_open(&self->voicing, paths->voicing, format->doubles, 1,
                                             "--vuv is one number", error)) &&
         (!paths->bap ||
          mlsa_track_open(&self->bap, paths->bap, format->doubles, self->bands, bands.text, error));
}

bool mlsa_speech_files_open(MlsaSpeechFiles* files, const MlsaSpeechPaths* paths,
                            const MlsaFrameFormat* format, MlsaError* error) {
  const char* const all[] = {paths->frames, paths->f0, paths->voicing, paths->bap};
  int pipes = 0;
  for (size_t i = 0; i < MLSA_COUNT(all); ++i) pipes += all[i] && mlsa_path_is_pipe(all[i]);
  if (pipes > 1) {
    return MLSA_FAIL(error, "only one input can be the pipe; the shell's <(...) gives more");
  }
  files->paths = *paths;
  files->rate_hz = format->rate_hz;
  files->bands = (int)mlsa_bap_bands(format->rate_hz);
  files->voiced = 1;
  files->frames = mlsa_frames_open(paths->frames, format, error);
  if (!files->frames || !open_tracks(files, format, error)) return false;
  const MlsaRows* const tracks[] = {&files->f0.rows, &files->voicing, &files->bap};
  for (size_t i = 0; i < MLSA_COUNT(tracks); ++i) {
    if (!check_length(files, tracks[i], tracks[i]->total, mlsa_frames_total(files->frames),
                      error)) {
      return false;
    }
  }
  return true;
}

void mlsa_speech_files_close(MlsaSpeechFiles* files) {
  mlsa_frames_close(files->frames);
  mlsa_rows_close(&files->f0.rows);
  mlsa_rows_close(&files->voicing);
  mlsa_rows_close(&files->bap);
}

static bool read_track(MlsaRows* track, int width, double limit, const char* complaint,
                       double* values, MlsaError* error) {
  int got = 0;
  if (track->file && !mlsa_rows_read(track, width, values, &got, error)) return false;
  for (int m = 0; m < got; ++m) {
    if (!(fabs(values[m]) <= limit)) return mlsa_rows_refuse(track, width, m, complaint, error);
  }
  return true;
}

static bool read_tracks(MlsaSpeechFiles* self, MlsaError* error) {
  const double max_voicing = 2;  // a network's output overshoots 1
  bool got = false;
  return (!self->f0.rows.file || mlsa_f0_next(&self->f0, &self->hz, &got, error)) &&
         read_track(&self->voicing, 1, max_voicing, "--vuv must be about 0 or 1", &self->voiced,
                    error) &&
         read_track(&self->bap, self->bands, MLSA_MAX_COEFFICIENT,
                    "--bap must be a finite level in dB", self->aperiodicity_db, error);
}

// What is left over is counted for the message, but a pipe such as that of `yes` never ends.
static bool check_surplus(const char* longer, const char* shorter, long long frames,
                          MlsaError* error) {
  enum { MAX_SURPLUS = 1000000 };
  return frames <= MAX_SURPLUS ||
         MLSA_FAIL(error, "%s goes on for over %d frames after the end of %s", longer, MAX_SURPLUS,
                   shorter);
}

// Reads every track to its end, to compare their lengths.
static bool end_tracks(MlsaSpeechFiles* self, MlsaError* error) {
  MlsaRows* const tracks[] = {&self->f0.rows, &self->voicing, &self->bap};
  for (size_t i = 0; i < MLSA_COUNT(tracks); ++i) {
    double values[MLSA_MAX_APERIODIC_BANDS];
    for (int got = tracks[i]->file != NULL, surplus = 0; got > 0; ++surplus) {
      if (!check_surplus(tracks[i]->path, self->paths.frames, surplus, error) ||
          !mlsa_rows_read(tracks[i], (int)tracks[i]->columns, values, &got, error)) {
        return false;
      }
    }
    if (!check_length(self, tracks[i], tracks[i]->taken, self->count, error)) return false;
  }
  return true;
}

static bool has_run_out(const MlsaSpeechFiles* self, const MlsaRows* track, int width) {
  return track->file && self->count - track->taken / width > MLSA_TRACK_SLACK;
}

bool mlsa_speech_files_next(MlsaSpeechFiles* files, MlsaSpeechFrame* frame, bool* got,
                            MlsaError* error) {
  // After a track has run out, the frames are only counted for the message.
  long long surplus = 0;
  do {
    if (!check_surplus(files->paths.frames, "another track", surplus++, error) ||
        !mlsa_frames_next(files->frames, &frame->envelope, got, error)) {
      return false;
    }
    if (!*got) return end_tracks(files, error);
    ++files->count;
    if (!read_tracks(files, error)) return false;
  } while (has_run_out(files, &files->f0.rows, 1) || has_run_out(files, &files->voicing, 1) ||
           has_run_out(files, &files->bap, files->bands));

  frame->hz = files->voiced >= 0.5 ? files->hz : 0;
  for (int band = 0; band < MLSA_MAX_APERIODIC_BANDS; ++band) {
    frame->aperiodicity_db[band] = (float)files->aperiodicity_db[band];
    files->bap_has_negative |= frame->aperiodicity_db[band] < 0;
    files->bap_has_positive |= frame->aperiodicity_db[band] > 0;
  }
  return true;
}

void mlsa_speech_files_warn(const MlsaSpeechFiles* files) {
  mlsa_warn_if_any(mlsa_frames_warning(files->frames));
  mlsa_warn_if_any(&files->f0.rows.warning);
  mlsa_warn_if_any(&files->voicing.warning);
  mlsa_warn_if_any(&files->bap.warning);
  if (files->bap_has_positive && !files->bap_has_negative) {
    mlsa_warn("%s has no value under 0 dB, so it is all noise; --bap is 20 log10 of the ratio",
              files->bap.path);
  }
}
