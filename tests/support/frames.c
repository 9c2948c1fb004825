// SPDX-License-Identifier: GPL-2.0-or-later

#include "tests/support/frames.h"

#include <lv2/atom/util.h>

Frames load_frames(const char* path, int order) {
  const Signal values = load_raw(path, 0);
  Frames frames = {.count = values.count / (order + 1)};
  frames.at = scratch((size_t)frames.count * sizeof *frames.at);
  for (int i = 0; i < frames.count; ++i) {
    frames.at[i].order = order;
    memcpy(frames.at[i].c, values.x + i * (order + 1), (size_t)(order + 1) * sizeof(float));
  }
  return frames;
}

void rig_send(MlsaHost* host, MlsaPortId id, float number, const char* text) {
  MlsaSetting setting = {.id = id, .number = number};
  snprintf(setting.text, sizeof setting.text, "%s", text);
  mlsa_host_apply_setting(host, &setting);
}

const MlsaSetting* rig_report(MlsaHost* host, MlsaPortId id) {
  MlsaSetting* last = NULL;
  LV2_ATOM_SEQUENCE_FOREACH ((LV2_Atom_Sequence*)host->events_out->buffer, event) {
    MlsaSetting* setting = scratch(sizeof *setting);
    if (mlsa_message_read_set(&host->uris, &event->body, setting) && setting->id == id) {
      last = setting;
    }
  }
  return last;
}
