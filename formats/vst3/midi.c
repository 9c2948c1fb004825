// SPDX-License-Identifier: GPL-2.0-or-later

#include "formats/vst3/midi.h"

#include <lv2/midi/midi.h>
#include <stdio.h>

#include "formats/vst3/instance.h"

// An id is FIRST_ID + 256 * channel + controller, far above any port's index.
enum { FIRST_ID = 0x10000, IDS_PER_CHANNEL = 256, PRESSURE = 128, BEND = 129 };
enum { MAX_DATA = 127, MAX_BEND = 16383 };

// Those that dsp/notes/ obeys, and VST3's numbers for aftertouch and the bend wheel.
static const int CONTROLLERS[] = {LV2_MIDI_CTL_MSB_DATA_ENTRY,
                                  LV2_MIDI_CTL_MSB_MAIN_VOLUME,
                                  LV2_MIDI_CTL_MSB_EXPRESSION,
                                  LV2_MIDI_CTL_LSB_DATA_ENTRY,
                                  LV2_MIDI_CTL_SUSTAIN,
                                  LV2_MIDI_CTL_NRPN_LSB,
                                  LV2_MIDI_CTL_NRPN_MSB,
                                  LV2_MIDI_CTL_RPN_LSB,
                                  LV2_MIDI_CTL_RPN_MSB,
                                  LV2_MIDI_CTL_ALL_SOUNDS_OFF,
                                  LV2_MIDI_CTL_RESET_CONTROLLERS,
                                  LV2_MIDI_CTL_ALL_NOTES_OFF,
                                  BEND,
                                  LV2_MIDI_CTL_MSB_MODWHEEL,
                                  PRESSURE};

_Static_assert(MLSA_VST3_MIDI_COUNT == MLSA_COUNT(CONTROLLERS) * MLSA_MIDI_CHANNELS, "the count");

static uint32_t id_of(int channel, int controller) {
  return (uint32_t)(FIRST_ID + IDS_PER_CHANNEL * channel + controller);
}

double mlsa_vst3_midi_at_rest(uint32_t id) {
  const int controller = (int)(id % IDS_PER_CHANNEL);
  if (controller == LV2_MIDI_CTL_MSB_MAIN_VOLUME) return 100.0 / MAX_DATA;
  if (controller == BEND) return 0.5;
  return controller == LV2_MIDI_CTL_MSB_EXPRESSION ? 1 : 0;
}

void mlsa_vst3_midi_describe(int place, struct v3_param_info* info) {
  const int channel = place / (int)MLSA_COUNT(CONTROLLERS);
  const int controller = CONTROLLERS[place % (int)MLSA_COUNT(CONTROLLERS)];
  *info = (struct v3_param_info){
      .param_id = id_of(channel, controller),
      .default_normalised_value = mlsa_vst3_midi_at_rest(id_of(channel, controller)),
      .flags = V3_PARAM_IS_HIDDEN};
  char name[MLSA_VST3_TEXT];
  if (controller < PRESSURE) {
    snprintf(name, sizeof name, "MIDI %d CC %d", channel + 1, controller);
  } else {
    snprintf(name, sizeof name, "MIDI %d %s", channel + 1,
             controller == BEND ? "bend" : "pressure");
  }
  mlsa_vst3_widen(name, info->title);
}

bool mlsa_vst3_midi_has(uint32_t id) {
  bool found = false;
  for (size_t i = 0;
       id >= FIRST_ID && id < id_of(MLSA_MIDI_CHANNELS, 0) && i < MLSA_COUNT(CONTROLLERS); ++i) {
    found |= (int)(id % IDS_PER_CHANNEL) == CONTROLLERS[i];
  }
  return found;
}

static int channel_of(uint32_t id) {
  return (int)(id - FIRST_ID) / IDS_PER_CHANNEL;
}

static int data_of(uint32_t id, double value) {
  const float maximum = id % IDS_PER_CHANNEL == BEND ? MAX_BEND : MAX_DATA;
  return (int)lroundf(mlsa_clamp((float)value, 0, 1) * maximum);
}

bool mlsa_vst3_midi_is_null_rpn(uint32_t id, double value) {
  const int controller = (int)(id % IDS_PER_CHANNEL);
  return id >= FIRST_ID && data_of(id, value) == MAX_DATA &&
         (controller == LV2_MIDI_CTL_RPN_MSB || controller == LV2_MIDI_CTL_RPN_LSB);
}

// MPE's managers come before their members, whose bend range they set. On one channel, each RPN is
// chosen and then entered, and the null RPN comes last.
int64_t mlsa_vst3_midi_rank(uint32_t id, double value, int repeats) {
  static const int ORDER[] = {LV2_MIDI_CTL_RESET_CONTROLLERS, LV2_MIDI_CTL_NRPN_MSB,
                              LV2_MIDI_CTL_NRPN_LSB,          LV2_MIDI_CTL_RPN_MSB,
                              LV2_MIDI_CTL_RPN_LSB,           LV2_MIDI_CTL_MSB_DATA_ENTRY};
  const int places = MLSA_COUNT(ORDER);
  int place = 0;
  while (place < places && ORDER[place] != (int)(id % IDS_PER_CHANNEL)) ++place;
  const bool is_member = channel_of(id) != 0 && channel_of(id) != MLSA_MIDI_CHANNELS - 1;
  const int64_t round = mlsa_vst3_midi_is_null_rpn(id, value) ? INT32_MAX : repeats;
  return (is_member * (int64_t)UINT32_MAX + round) * (places + 1) + place;
}

void mlsa_vst3_midi_send(MlsaBlock* block, uint32_t id, double value) {
  const int channel = channel_of(id);
  const int controller = (int)(id % IDS_PER_CHANNEL);
  const int data = data_of(id, value);
  if (controller == BEND) {
    mlsa_block_midi(block, LV2_MIDI_MSG_BENDER + channel, data % 128, data / 128);
  } else if (controller == PRESSURE) {
    mlsa_block_midi(block, LV2_MIDI_MSG_CHANNEL_PRESSURE + channel, data, 0);
  } else {
    mlsa_block_midi(block, LV2_MIDI_MSG_CONTROLLER + channel, controller, data);
  }
}

MLSA_DEFINE_UNKNOWN(MlsaVst3, mlsa_vst3, mapping)

static v3_result V3_API assign(MLSA_UNUSED void* self, int32_t bus, int16_t channel,
                               int16_t controller, v3_param_id* id) {
  if (bus != 0 || controller < 0 || controller > BEND ||
      !mlsa_vst3_midi_has(id_of(channel, controller))) {
    return V3_FALSE;
  }
  *id = id_of(channel, controller);
  return V3_OK;
}

const struct v3_midi_mapping MLSA_VST3_MAPPING = {MLSA_UNKNOWN(mapping),
                                                  .get_midi_controller_assignment = assign};
