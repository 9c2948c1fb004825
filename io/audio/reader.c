#include "io/audio/reader.h"

#include <errno.h>
#include <fcntl.h>
#include <stdlib.h>
#include <sys/stat.h>
#include <unistd.h>

#include "dsp/core/units.h"

enum { CHUNK_FRAMES = 4096 };

static bool check_file(const MlsaAudioReader* reader, int descriptor, MlsaError* error) {
  struct stat status;
  if (descriptor < 0 || fstat(descriptor, &status) != 0) {
    return MLSA_FAIL(error, "cannot read %s: %s", reader->path, strerror(errno));
  }
  if (S_ISDIR(status.st_mode)) return MLSA_FAIL(error, "%s is a folder", reader->path);
  if (S_ISREG(status.st_mode) && status.st_size == 0) {
    return MLSA_FAIL(error, "%s is empty", reader->path);
  }
  if (reader->raw && status.st_size % (off_t)sizeof(float) != 0) {
    return MLSA_FAIL(error, "%s is not raw float32: its size is no multiple of 4", reader->path);
  }
  return true;
}

bool mlsa_audio_open(MlsaAudioReader* reader, const char* path, int raw_rate_hz, MlsaError* error) {
  *reader = (MlsaAudioReader){.path = path, .raw = mlsa_audio_is_raw(path)};
  if (reader->raw) {
    reader->info = (SF_INFO){.samplerate = raw_rate_hz, .channels = 1, .format = MLSA_RAW_FORMAT};
  }
  const int descriptor =
      mlsa_path_is_pipe(path) ? dup(STDIN_FILENO) : open(path, O_RDONLY | O_CLOEXEC);
  if (!check_file(reader, descriptor, error)) {
    if (descriptor >= 0) close(descriptor);
    return false;
  }
  reader->file = sf_open_fd(descriptor, SFM_READ, &reader->info, SF_TRUE);
  if (!reader->file) {
    return MLSA_FAIL(error, "cannot read %s as audio: %s", path, sf_strerror(NULL));
  }
  if (reader->info.seekable && reader->info.frames == 0) {
    return MLSA_FAIL(error, "%s has no audio", path);
  }
  reader->chunk = calloc((size_t)reader->info.channels * CHUNK_FRAMES, sizeof(float));
  return reader->chunk || MLSA_FAIL(error, "out of memory");
}

void mlsa_audio_close(MlsaAudioReader* reader) {
  if (reader->file) sf_close(reader->file);
  free(reader->chunk);
  *reader = (MlsaAudioReader){0};
}

bool mlsa_audio_check_rate(const MlsaAudioReader* reader, MlsaError* error) {
  const int rate_hz = reader->info.samplerate;
  return (rate_hz >= MLSA_MIN_RATE_HZ && rate_hz <= MLSA_MAX_RATE_HZ) ||
         MLSA_FAIL(error, "%s is at %d Hz, and must be from %d to %d Hz", reader->path, rate_hz,
                   MLSA_MIN_RATE_HZ, MLSA_MAX_RATE_HZ);
}

static void deal(const MlsaAudioReader* reader, int channels, int count, float* const* out,
                 int at) {
  const int stored = reader->info.channels;
  const float* frame = reader->chunk + (ptrdiff_t)reader->chunk_taken * stored;
  for (int i = at; i < at + count; ++i, frame += stored) {
    if (channels == 1) {
      out[0][i] = stored == 1 ? frame[0] : mlsa_sum(frame, stored) / (float)stored;
    } else {
      out[0][i] = frame[0];
      out[1][i] = frame[stored - 1];
    }
  }
}

static bool refill(MlsaAudioReader* reader, MlsaError* error) {
  reader->chunk_taken = 0;
  reader->chunk_frames = (int)sf_readf_float(reader->file, reader->chunk, CHUNK_FRAMES);
  for (int i = 0; reader->raw && i < reader->chunk_frames; ++i) reader->chunk[i] /= MLSA_SPTK_SCALE;
  return sf_error(reader->file) == SF_ERR_NO_ERROR ||
         MLSA_FAIL(error, "%s is damaged after %.2f s: %s", reader->path,
                   (double)reader->position / reader->info.samplerate, sf_strerror(reader->file));
}

bool mlsa_audio_read(MlsaAudioReader* reader, int channels, int count, float* const* out, int* got,
                     MlsaError* error) {
  *got = 0;
  while (*got < count) {
    if (reader->chunk_taken == reader->chunk_frames && !refill(reader, error)) return false;
    const int frames = mlsa_min_int(count - *got, reader->chunk_frames - reader->chunk_taken);
    if (frames == 0) break;
    deal(reader, channels, frames, out, *got);
    *got += frames;
    reader->chunk_taken += frames;
    reader->position += frames;
  }
  for (int channel = 0; channel < channels; ++channel) {
    memset(out[channel] + *got, 0, (size_t)(count - *got) * sizeof(float));
  }
  return true;
}
