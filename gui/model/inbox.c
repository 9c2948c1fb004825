// SPDX-License-Identifier: GPL-2.0-or-later

#include "gui/model/inbox.h"

#include <string.h>

#include "gui/model/memory.h"
#include "gui/model/views.h"

// When a chosen file fails, the plugin reports the old one, but goes on trying the new one. So the
// new one stays the editor's choice, for Save, Undo and A/B.
static void take_text(MlsaModel* model, const MlsaSetting* setting) {
  const bool is_file = setting->id == MLSA_PORT_FILE;
  const bool follows = is_file ? strcmp(model->file, setting->text) != 0 : !setting->text[0];
  memcpy(is_file ? model->file : model->file_error, setting->text, sizeof setting->text);
  if (follows) mlsa_model_store(model, MLSA_OWN_FILE, mlsa_model_file_id(model, model->file));
  model->stale = MLSA_STALE_ALL;
}

static void take_atom(MlsaModel* model, const LV2_Atom* atom) {
  const MlsaUris* uris = &model->link.uris;
  if (atom->type == uris->view && atom->size == sizeof(MlsaView)) mlsa_views_take(model, atom + 1);
  if (atom->type == uris->memory) mlsa_memory_recall(model, atom + 1, atom->size);
  MlsaSetting setting;
  if (!mlsa_message_read_set(uris, atom, &setting)) return;
  if (MLSA_PORTS[setting.id].kind == MLSA_NUMBER_PARAMETER) {
    mlsa_model_store(model, (int)setting.id, setting.number);
  } else {
    take_text(model, &setting);
  }
}

void mlsa_inbox_receive(MlsaModel* model, uint32_t index, uint32_t size, uint32_t protocol,
                        const void* buffer) {
  if (!buffer || index >= (uint32_t)mlsa_plugin_port_count(model->link.plugin)) return;
  const MlsaPortId id = mlsa_plugin_port(model->link.plugin, (int)index);
  const LV2_Atom* atom = buffer;
  if (protocol == 0 && size == sizeof(float) && MLSA_PORTS[id].kind == MLSA_CONTROL_IN) {
    mlsa_model_store(model, (int)id, *(const float*)buffer);
  } else if (protocol == model->link.uris.event_transfer && id == MLSA_PORT_NOTIFY &&
             size >= sizeof *atom && atom->size <= size - sizeof *atom) {
    take_atom(model, atom);
  }
}
