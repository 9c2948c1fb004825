// SPDX-License-Identifier: GPL-2.0-or-later

#include "io/audio/sink.h"

#include <errno.h>
#include <unistd.h>

static sf_count_t sink_length(void* context) {
  return ((const MlsaSink*)context)->size;
}

static sf_count_t sink_tell(void* context) {
  return ((const MlsaSink*)context)->at;
}

static sf_count_t sink_seek(sf_count_t offset, int whence, void* context) {
  MlsaSink* self = context;
  const sf_count_t from[] = {[SEEK_SET] = 0, [SEEK_CUR] = self->at, [SEEK_END] = self->size};
  return self->at = from[whence] + offset;
}

static sf_count_t sink_write(const void* bytes, sf_count_t count, void* context) {
  MlsaSink* self = context;
  for (sf_count_t done = 0; done < count && !self->failure;) {
    const ssize_t written = pwrite(self->descriptor, (const char*)bytes + done,
                                   (size_t)(count - done), self->at + done);
    if (written <= 0) self->failure = written < 0 ? errno : ENOSPC;
    done += written;
  }
  self->at += count;
  if (self->at > self->size) self->size = self->at;
  return count;  // so that every encoder ends in good order
}

SNDFILE* mlsa_sink_open(MlsaSink* sink, int descriptor, SF_INFO* info) {
  *sink = (MlsaSink){.descriptor = descriptor};
  // Only libsndfile knows which formats can go down a pipe.
  if (lseek(descriptor, 0, SEEK_CUR) < 0) return sf_open_fd(descriptor, SFM_WRITE, info, SF_FALSE);
  SF_VIRTUAL_IO calls = {sink_length, sink_seek, NULL, sink_write, sink_tell};
  return sf_open_virtual(&calls, SFM_WRITE, info, sink);
}

void mlsa_sink_write_at(MlsaSink* sink, sf_count_t at, const void* bytes, sf_count_t count) {
  sink->at = at;
  sink_write(bytes, count, sink);
}
