// SPDX-License-Identifier: GPL-2.0-or-later

#include "sounds/store.h"

#include <errno.h>
#include <stdlib.h>

#include "io/name_order.h"
#include "io/path.h"
#include "io/text_id.h"
#include "system/folders.h"

typedef struct {
  MlsaSavedSounds* sounds;
  const MlsaPlugin* plugin;
  int room;
} Listing;

MlsaPath mlsa_store_folder(const MlsaPlugin* plugin) {
  return mlsa_settings_path("sounds/%s", plugin->family->symbol);
}

static MlsaPath path_of(const MlsaPlugin* plugin, const char* file_name) {
  return mlsa_settings_path("sounds/%s/%s", plugin->family->symbol, file_name);
}

// Notepad adds ".txt" to a name.
static bool add_file(void* context, const char* name, bool is_folder) {
  Listing* self = context;
  MlsaSavedSounds* sounds = self->sounds;
  if (is_folder || !(mlsa_path_is(name, MLSA_SOUND_EXTENSION) || mlsa_path_is(name, "txt"))) {
    return true;
  }
  if (sounds->count == self->room) {
    self->room = 2 * self->room + 1;
    void* larger = realloc(sounds->at, (size_t)self->room * sizeof *sounds->at);
    if (!larger) return false;
    sounds->at = larger;
  }
  int id = mlsa_text_id(name);
  while (mlsa_store_place(sounds, id) >= 0) ++id;
  MlsaSavedSound* saved = &sounds->at[sounds->count++];
  saved->id = id;
  saved->path = path_of(self->plugin, name);
  saved->is_broken =
      !mlsa_sound_read(&saved->sound, self->plugin, saved->path.text, &saved->remark);
  mlsa_sound_complete(&saved->sound, self->plugin);
  return true;
}

static int compare(const void* first, const void* second) {
  const MlsaSavedSound* a = first;
  const MlsaSavedSound* b = second;
  const int order = mlsa_name_order(a->sound.name, b->sound.name);
  return order ? order : strcmp(a->path.text, b->path.text);
}

bool mlsa_store_read(MlsaSavedSounds* sounds, const MlsaPlugin* plugin, MlsaError* error) {
  mlsa_store_forget(sounds);
  const MlsaPath folder = mlsa_store_folder(plugin);
  if (mlsa_file_kind(folder.text) == MLSA_FILE_MISSING && errno == ENOENT) return true;
  const bool fine = mlsa_folder_list(folder.text, add_file, &(Listing){sounds, plugin, 0}) ||
                    MLSA_FAIL(error, "cannot read %s: %s", folder.text, strerror(errno));
  if (sounds->count > 0) qsort(sounds->at, (size_t)sounds->count, sizeof *sounds->at, compare);
  return fine;
}

void mlsa_store_forget(MlsaSavedSounds* sounds) {
  free(sounds->at);
  *sounds = (MlsaSavedSounds){0};
}

const MlsaSavedSound* mlsa_store_find(const MlsaSavedSounds* sounds, const char* name) {
  const MlsaSavedSound* found = NULL;
  for (int i = 0; i < sounds->count; ++i) {
    if (strcmp(sounds->at[i].sound.name, name) == 0) return &sounds->at[i];
    if (!found && strcasecmp(sounds->at[i].sound.name, name) == 0) found = &sounds->at[i];
  }
  return found;
}

int mlsa_store_place(const MlsaSavedSounds* sounds, int id) {
  int place = sounds->count - 1;
  while (place >= 0 && sounds->at[place].id != id) --place;
  return place;
}

// The number also keeps it from Windows' reserved names, such as CON.
static MlsaPath new_path(const MlsaPlugin* plugin, const char* name) {
  char stem[48] = "";
  size_t length = 0;
  for (; *name && length < sizeof stem - 1; ++name) {
    const int letter = *name >= 'A' && *name <= 'Z' ? *name - 'A' + 'a' : *name;
    const bool is_plain = (letter >= 'a' && letter <= 'z') || (letter >= '0' && letter <= '9');
    if (is_plain || (length > 0 && stem[length - 1] != '-')) {
      stem[length++] = (char)(is_plain ? letter : '-');
    }
  }
  if (length > 0 && stem[length - 1] == '-') stem[length - 1] = '\0';
  for (int number = 1;; ++number) {
    char file_name[2 * sizeof stem];
    snprintf(file_name, sizeof file_name, "%s-%d." MLSA_SOUND_EXTENSION, *stem ? stem : "sound",
             number);
    const MlsaPath path = path_of(plugin, file_name);
    if (mlsa_file_kind(path.text) == MLSA_FILE_MISSING) return path;
  }
}

bool mlsa_store_save(const MlsaSound* sound, const MlsaPlugin* plugin, MlsaPath* path,
                     MlsaError* error) {
  char text[MLSA_MAX_SOUND_BYTES];
  if (!path->text[0]) *path = new_path(plugin, sound->name);
  return mlsa_sound_print(sound, plugin, text, error) && mlsa_settings_write(path, text, error);
}

// The name changes in one step. The file's own name follows, if it can.
bool mlsa_store_rename(MlsaPath* path, const MlsaPlugin* plugin, const char* name,
                       MlsaError* error) {
  char text[MLSA_MAX_SOUND_BYTES];
  if (!mlsa_sound_print_renamed(path->text, name, text, error) ||
      !mlsa_settings_write(path, text, error)) {
    return false;
  }
  const MlsaPath moved = new_path(plugin, name);
  if (mlsa_file_replace(path->text, moved.text)) *path = moved;
  return true;
}

bool mlsa_store_delete(const MlsaPath* path, MlsaError* error) {
  return mlsa_file_remove(path->text) ||
         MLSA_FAIL(error, "cannot delete %s: %s", path->text, strerror(errno));
}
