// SPDX-License-Identifier: GPL-2.0-or-later
// A wait-free ring buffer of messages, from one thread to one other.
#pragma once

#include <stdatomic.h>
#include <stdbool.h>
#include <stdint.h>

#include "dsp/core/realtime.h"

enum { MLSA_RING_BYTES = 1U << 15U, MLSA_MAX_MESSAGE_BYTES = 2560 };

/// It starts zeroed.
typedef struct {
  atomic_uint written;
  atomic_uint read;
  uint8_t bytes[MLSA_RING_BYTES];
} MlsaRing;

/// Returns false if the message is too long, or there is no room for it now.
MLSA_REALTIME bool mlsa_ring_write(MlsaRing* ring, const void* message, uint32_t size);

/// Takes the oldest message, of up to MLSA_MAX_MESSAGE_BYTES. Returns its size, or 0 for none.
MLSA_REALTIME uint32_t mlsa_ring_read(MlsaRing* ring, void* message);
