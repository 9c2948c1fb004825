// SPDX-License-Identifier: GPL-2.0-or-later

#include "gui/help.h"

#include <stdio.h>

#include "gui/model/presets.h"
#include "gui/model/visibility.h"

static const char* help_for_typing(const MlsaEditor* self, char* text, size_t size) {
  const char* formant = self->typing_alpha ? "an alpha" : "semitones";
  snprintf(text, size,
           "Type %s, then Enter. Tab goes on to the next control, and a right click cancels.",
           self->typing == MLSA_PORT_ALPHA ? formant : "a value");
  return text;
}

static const char* help_for_drawing(const MlsaEditor* self, char* text, size_t size) {
  const MlsaModel* model = &self->model;
  if (!mlsa_shows_bars(model)) {
    return "Drag to raise or lower the frame, which is added to the filter. The host stores it as "
           "c0 to c39.";
  }
  const int control = MLSA_PORT_C0 + self->hovered_bar;
  snprintf(text, size, "%s = %s. Drag a bar up or down; double-click for 0.",
           MLSA_PORTS[control].name, mlsa_value_label(model, control, model->values[control]).text);
  return text;
}

static const char* help_for_keyboard(const MlsaModel* model, char* text, size_t size) {
  if (mlsa_notes_need_keys((MlsaNoteMode)model->values[MLSA_PORT_NOTES])) {
    return "The notes that sound. Press a key to play it.";
  }
  snprintf(text, size, "The notes that sound. Click a key for the drone's root, which is %s.",
           mlsa_value_label(model, MLSA_PORT_ROOT, model->values[MLSA_PORT_ROOT]).text);
  return text;
}

const char* mlsa_help_line(const MlsaEditor* editor, char* text, size_t size) {
  const MlsaModel* model = &editor->model;
  if (editor->complaint[0]) return editor->complaint;
  if (editor->typing != MLSA_ON_NOTHING) return help_for_typing(editor, text, size);
  if (editor->hovered == MLSA_OWN_PRESET || editor->hovered == MLSA_OWN_PREVIOUS ||
      editor->hovered == MLSA_OWN_NEXT) {
    const MlsaPresetEntry preset = mlsa_presets_entry(model, mlsa_presets_current(model));
    if (preset.name) return preset.advice;
  }
  switch (editor->hovered) {
    case MLSA_ON_NOTHING:
      return "Drag or scroll a control, with Shift for fine steps. Double-click for its default; "
             "click its value to type one.";
    case MLSA_ON_GRAPH:
      return help_for_drawing(editor, text, size);
    case MLSA_ON_GATE:
      return "The gate: the source counts as silent while its bright bar is under this mark.";
    case MLSA_PORT_ROOT:
      return help_for_keyboard(model, text, size);
    case MLSA_PORT_ALPHA:
      return "Moves the formants up or down, and leaves the pitch. Its lane in a host falls as "
             "they rise.";
    case MLSA_PORT_HARMONY_1:
    case MLSA_PORT_HARMONY_2:
      return "Another voice, which keeps to the scale.";
    default:
      return mlsa_model_row(model, editor->hovered)->comment;
  }
}
