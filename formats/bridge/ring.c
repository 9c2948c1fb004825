// SPDX-License-Identifier: GPL-2.0-or-later

#include "formats/bridge/ring.h"

static unsigned put(MlsaRing* self, unsigned at, const void* bytes, uint32_t size) {
  for (uint32_t i = 0; i < size; ++i) {
    self->bytes[at++ % MLSA_RING_BYTES] = ((const uint8_t*)bytes)[i];
  }
  return at;
}

static unsigned get(const MlsaRing* self, unsigned at, void* bytes, uint32_t size) {
  for (uint32_t i = 0; i < size; ++i) ((uint8_t*)bytes)[i] = self->bytes[at++ % MLSA_RING_BYTES];
  return at;
}

bool mlsa_ring_write(MlsaRing* ring, const void* message, uint32_t size) {
  const unsigned at = ring->written;
  if (size > MLSA_MAX_MESSAGE_BYTES || at - ring->read + sizeof size + size > MLSA_RING_BYTES) {
    return false;
  }
  ring->written = put(ring, put(ring, at, &size, sizeof size), message, size);
  return true;
}

uint32_t mlsa_ring_read(MlsaRing* ring, void* message) {
  if (ring->read == ring->written) return 0;
  uint32_t size = 0;
  const unsigned body = get(ring, ring->read, &size, sizeof size);
  ring->read = get(ring, body, message, size);
  return size;
}
