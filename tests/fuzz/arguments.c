// SPDX-License-Identifier: GPL-2.0-or-later
// The values of --set, --ramp and --notes.

#include <string.h>

#include "cli/notes.h"
#include "tests/fuzz/target.h"
#include "tests/support/rig.h"

int LLVMFuzzerTestOneInput(const uint8_t* data, size_t size) {
  static MlsaHost* host;
  if (!host) host = rig("vocoder", RATE, "");
  char* text = strndup((const char*)data, size);
  MlsaError error;
  MlsaLane lane;
  mlsa_control_assign(host, text, &error);
  mlsa_notes_press(host, text, &error);
  mlsa_host_run(host, 0);
  if (mlsa_lane_read(&lane, host, text, &error)) {
    mlsa_lane_apply(&lane, 1);
    if (!isfinite(lane.port->value)) abort();
  }
  mlsa_lane_destroy(&lane);
  free(text);
  return 0;
}
