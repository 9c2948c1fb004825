// SPDX-License-Identifier: GPL-2.0-or-later
// LV2 state: the file and its format. Hosts keep the controls themselves.

#include <lv2/state/state.h>
#include <stdlib.h>

#include "plugin/instance.h"
#include "plugin/interface/host_features.h"

// Raise this when the meaning of a stored value changes, and go on reading every earlier one.
static const int32_t VERSION = 1;

static const uint32_t FLAGS = LV2_STATE_IS_POD | LV2_STATE_IS_PORTABLE;

// Between the path that we open and the one that the host stores, which survives a project's move.
static void map_path(const LV2_Feature* const* features, bool for_storage, MlsaSetting* file) {
  const LV2_State_Map_Path* map = mlsa_host_feature(features, LV2_STATE__mapPath);
  const LV2_State_Free_Path* release = mlsa_host_feature(features, LV2_STATE__freePath);
  if (!map || !file->text[0]) return;
  char* path = (for_storage ? map->abstract_path : map->absolute_path)(map->handle, file->text);
  if (!path) return;
  if (*path && strlen(path) < sizeof file->text) memcpy(file->text, path, strlen(path) + 1);
  if (release) {
    release->free_path(release->handle, path);
  } else {
    free(path);
  }
}

static LV2_State_Status save(LV2_Handle handle, LV2_State_Store_Function store,
                             LV2_State_Handle state, uint32_t flags,
                             const LV2_Feature* const* features) {
  (void)flags;
  MlsaInstance* self = handle;
  if (!self->has_atoms) return LV2_STATE_ERR_NO_FEATURE;
  MlsaFileChoice choice = mlsa_loader_saved(self->loader);
  map_path(features, true, mlsa_choice_setting(&choice, MLSA_PORT_FILE));
  LV2_State_Status status =
      store(state, self->uris.version, &VERSION, sizeof VERSION, self->uris.atom_int, FLAGS);
  for (int id = MLSA_FIRST_PARAMETER; id <= MLSA_LAST_PARAMETER && status == LV2_STATE_SUCCESS;
       ++id) {
    const MlsaSetting* setting = mlsa_choice_setting(&choice, id);
    if (MLSA_PORTS[id].kind != MLSA_NUMBER_PARAMETER && !setting->text[0]) continue;
    MlsaSetMessage message;
    mlsa_message_make_set(&self->uris, setting, &message);
    status = store(state, message.parameter, message.body, message.value.value.size,
                   message.value.value.type, FLAGS);
  }
  if (status != LV2_STATE_SUCCESS || !choice.kind[0]) return status;
  return store(state, self->uris.file_kind, choice.kind, strlen(choice.kind) + 1,
               self->uris.atom_string, FLAGS);
}

static LV2_State_Status restore(LV2_Handle handle, LV2_State_Retrieve_Function retrieve,
                                LV2_State_Handle state, uint32_t flags,
                                const LV2_Feature* const* features) {
  MlsaInstance* self = handle;
  if (!self->has_atoms) return LV2_STATE_ERR_NO_FEATURE;
  size_t size = 0;
  uint32_t type = 0;
  const int32_t* version = retrieve(state, self->uris.version, &size, &type, &flags);
  if (!version) return LV2_STATE_SUCCESS;  // a preset of controls alone leaves the file
  if (type != self->uris.atom_int || size != sizeof *version || *version > VERSION) {
    lv2_log_error(&self->log, "%s: this state is from a later version\n", self->plugin->name);
    return LV2_STATE_ERR_BAD_TYPE;
  }
  MlsaFileChoice choice = mlsa_choice_default();
  for (int id = MLSA_FIRST_PARAMETER; id <= MLSA_LAST_PARAMETER; ++id) {
    if (MLSA_PORTS[id].kind == MLSA_TEXT_REPORT) continue;
    const void* body = retrieve(state, self->uris.parameters[id], &size, &type, &flags);
    if (!body) continue;
    if (!mlsa_message_read_value(&self->uris, type, body, size, mlsa_choice_setting(&choice, id))) {
      lv2_log_error(&self->log, "%s: the stored %s is damaged\n", self->plugin->name,
                    MLSA_PORTS[id].symbol);
      return LV2_STATE_ERR_BAD_TYPE;
    }
  }
  const char* kind = retrieve(state, self->uris.file_kind, &size, &type, &flags);
  if (kind && type == self->uris.atom_string && size < sizeof choice.kind) {
    memcpy(choice.kind, kind, size);
  }
  map_path(features, false, mlsa_choice_setting(&choice, MLSA_PORT_FILE));
  mlsa_loader_restore(self->loader, &choice);
  return LV2_STATE_SUCCESS;
}

const LV2_State_Interface MLSA_STATE_INTERFACE = {save, restore};
