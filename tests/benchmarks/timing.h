// SPDX-License-Identifier: GPL-2.0-or-later
// Times rivals in one run, taking turns, so that their ratio holds on a busy machine.
#pragma once

typedef struct {
  const char* name;
  void (*run)(void* context);
  void* context;
  double seconds;  ///< Output: the least processor time, of all threads and children, of a turn.
} Rival;

void race(Rival* rivals, int count, int turns);
