// SPDX-License-Identifier: GPL-2.0-or-later

#include "tests/support/singer.h"

#include "tests/support/check.h"

MlsaHost* voice_rig(const char* engine, const char* settings) {
  in_case("%s, %s", engine, settings);
  return rig("voice", RATE, text_of("engine=%s %s", engine, settings));
}

Signal sing(MlsaHost* host, Signal in) {
  const Signal padded = join(in, silence(0.05, in.rate_hz));
  const Signal out = rig_play(host, padded, padded);
  return (Signal){out.x + (int)rig_get(host, "latency"), in.count, in.rate_hz};
}

Signal steady_spectrum(const char* engine, const char* settings, Signal in) {
  return spectrum_of(
      part(sing(voice_rig(engine, settings), in), 0.3, (double)in.count / RATE - 0.1), 16384);
}
