// SPDX-License-Identifier: GPL-2.0-or-later
// Lets libsndfile write to a file, and notes any failure. By itself it overlooks those that come
// while it closes a compressed file.
#pragma once

#include <sndfile.h>

typedef struct {
  int descriptor;
  sf_count_t at;
  sf_count_t size;
  int failure;  ///< The first errno, or 0.
} MlsaSink;

/// As sf_open_fd, but the descriptor stays the caller's. The sink must stay where it is.
SNDFILE* mlsa_sink_open(MlsaSink* sink, int descriptor, SF_INFO* info);

void mlsa_sink_write_at(MlsaSink* sink, sf_count_t at, const void* bytes, sf_count_t count);
