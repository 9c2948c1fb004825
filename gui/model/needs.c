// SPDX-License-Identifier: GPL-2.0-or-later

#include "gui/model/needs.h"

static unsigned input_if(bool needed, MlsaInputId input) {
  return needed ? 1U << (unsigned)input : 0;
}

bool mlsa_has_backing(const float* values) {
  return values[MLSA_PORT_HARMONY_1] != 0 || values[MLSA_PORT_HARMONY_2] != 0 ||
         values[MLSA_PORT_HARMONY_SOURCE] != MLSA_HARMONY_SCALE || values[MLSA_PORT_DOUBLING] > 0;
}

unsigned mlsa_needed_inputs(const MlsaFamily* family, const float* values) {
  if (family->processor == MLSA_PROCESSOR_VOICE) {
    const bool keys = (int)values[MLSA_PORT_MELODY] == MLSA_MELODY_MIDI ||
                      (int)values[MLSA_PORT_HARMONY_SOURCE] == MLSA_HARMONY_KEYS ||
                      (int)values[MLSA_PORT_VOICE_SCALE] == MLSA_SCALE_KEYS_HELD;
    return input_if(values[MLSA_PORT_FREEZE] == 0, MLSA_INPUT_MAIN) |
           input_if(keys, MLSA_INPUT_KEYS);
  }
  const MlsaSource source =
      values[MLSA_PORT_FREEZE] > 0 ? MLSA_SOURCE_OFF : (MlsaSource)values[MLSA_PORT_SOURCE];
  const MlsaCarrierKind carrier = (MlsaCarrierKind)values[MLSA_PORT_CARRIER];
  const MlsaNoteMode notes = (MlsaNoteMode)values[MLSA_PORT_NOTES];
  const bool keys =
      mlsa_notes_need_keys(notes) ||
      (notes == MLSA_NOTES_VOICE && (int)values[MLSA_PORT_SCALE] == MLSA_SCALE_KEYS_HELD);
  return input_if(source == MLSA_SOURCE_INPUT || carrier == MLSA_CARRIER_INPUT, MLSA_INPUT_MAIN) |
         input_if(source == MLSA_SOURCE_SIDECHAIN || carrier == MLSA_CARRIER_SIDECHAIN,
                  MLSA_INPUT_SIDECHAIN) |
         input_if(carrier == MLSA_CARRIER_SYNTH && keys, MLSA_INPUT_KEYS);
}
