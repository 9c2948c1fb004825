// SPDX-License-Identifier: GPL-2.0-or-later
// The parser of Standard MIDI Files.

#include <math.h>

#include "io/midi/file.h"
#include "tests/fuzz/target.h"

int LLVMFuzzerTestOneInput(const uint8_t* data, size_t size) {
  MlsaMidiSong song = {0};
  MlsaError error = {""};
  const bool fine = mlsa_midi_parse("a.mid", data, size, &song, &error);
  if (fine ? !isfinite(song.end_seconds) : !*error.text) abort();
  double seconds = 0;
  for (size_t i = 0; fine && i < song.count; ++i) {
    const MlsaMidiEvent* event = &song.events[i];
    if (!(event->seconds >= seconds && event->seconds <= song.end_seconds)) abort();
    if (event->message[0] < 0x80 || event->message[0] >= 0xF0) abort();
    if (event->message[1] >= 0x80 || event->message[2] >= 0x80) abort();
    seconds = event->seconds;
  }
  mlsa_midi_song_destroy(&song);
  return 0;
}
