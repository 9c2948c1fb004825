// SPDX-License-Identifier: GPL-2.0-or-later
// The body of a sequence on the control port: MIDI, patch messages and requests for views.

#include <string.h>

#include "tests/fuzz/target.h"
#include "tests/support/rig.h"

int LLVMFuzzerTestOneInput(const uint8_t* data, size_t size) {
  enum { BLOCK = 16 };
  static MlsaHost* host;
  if (!host) host = rig("vocoder", MLSA_MIN_RATE_HZ, "source=Off carrier=Synth");

  // Exactly as long as it says, so that a sanitizer sees any read past the end.
  LV2_Atom_Sequence* sequence = malloc(sizeof *sequence + size);
  *sequence = (LV2_Atom_Sequence){
      {(uint32_t)(sizeof sequence->body + size), host->uris.atom_sequence}, {0, 0}};
  memcpy(sequence + 1, data, size);
  lilv_instance_connect_port(host->instance, host->events_in->index, sequence);
  mlsa_host_run(host, BLOCK);
  host->job_count = 0;  // a random path is not ours to open
  free(sequence);
  if (!(peak((Signal){mlsa_host_port(host, "out")->buffer, BLOCK, 0}) <= 2)) abort();
  return 0;
}
