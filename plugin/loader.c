// SPDX-License-Identifier: GPL-2.0-or-later

#include "plugin/loader.h"

#include <pthread.h>
#include <stdatomic.h>

#include "io/clip_file.h"

typedef struct Message {
  struct Message* next;
  bool replaces_clip;
  MlsaLoaded loaded;
} Message;

struct MlsaLoader {
  double rate_hz;
  LV2_Log_Logger log;

  pthread_mutex_t lock;  ///< Over the two choices. The audio thread never takes it.
  MlsaFileChoice tried;
  MlsaFileChoice saved;

  _Atomic(Message*) inbox;  ///< At most one, for the audio thread.
  _Atomic(Message*) trash;  ///< A stack, from the audio thread.
  MlsaLoaded current;
};

MlsaFileChoice mlsa_choice_default(void) {
  MlsaFileChoice choice = {0};
  for (int id = MLSA_FIRST_PARAMETER; id <= MLSA_LAST_PARAMETER; ++id) {
    *mlsa_choice_setting(&choice, id) =
        (MlsaSetting){.id = (MlsaPortId)id, .number = MLSA_PORTS[id].initial};
  }
  return choice;
}

MlsaLoader* mlsa_loader_new(double rate_hz, const LV2_Log_Logger* log) {
  MlsaLoader* self = calloc(1, sizeof *self);
  if (!self) return NULL;
  self->rate_hz = rate_hz;
  self->log = *log;
  pthread_mutex_init(&self->lock, NULL);
  self->tried = self->saved = self->current.shown = mlsa_choice_default();
  return self;
}

static void free_messages(Message* message) {
  while (message) {
    Message* next = message->next;
    mlsa_clip_free(message->loaded.clip);
    free(message);
    message = next;
  }
}

void mlsa_loader_collect_garbage(MlsaLoader* loader) {
  free_messages(atomic_exchange(&loader->trash, NULL));
}

void mlsa_loader_free(MlsaLoader* loader) {
  if (!loader) return;
  mlsa_loader_collect_garbage(loader);
  free_messages(loader->inbox);
  mlsa_clip_free(loader->current.clip);
  pthread_mutex_destroy(&loader->lock);
  free(loader);
}

static void swap_clips(MlsaLoaded* a, MlsaLoaded* b) {
  MlsaClip* clip = a->clip;
  a->clip = b->clip;
  b->clip = clip;
}

// If the last message is still unread, carry its clip over into this one.
static void post(MlsaLoader* self, Message* message) {
  Message* missed = atomic_exchange(&self->inbox, NULL);
  if (missed && !message->replaces_clip) {
    message->replaces_clip = missed->replaces_clip;
    message->loaded.edited |= missed->loaded.edited;
    swap_clips(&message->loaded, &missed->loaded);
  }
  self->inbox = message;
  free_messages(missed);
  mlsa_loader_collect_garbage(self);
}

// An empty path gives no clip.
static bool read_clip(const MlsaLoader* self, MlsaFileChoice* choice, MlsaClip** clip,
                      MlsaError* error) {
  const MlsaSetting* file = mlsa_choice_setting(choice, MLSA_PORT_FILE);
  if (file->too_long) {
    return MLSA_FAIL(error, "the file's path is over %d bytes long", MLSA_TEXT_BYTES - 1);
  }
  const MlsaFrameFormat format = {
      .order = (int)mlsa_choice_setting(choice, MLSA_PORT_FILE_ORDER)->number,
      .alpha = mlsa_choice_setting(choice, MLSA_PORT_FILE_ALPHA)->number,
      .rate_hz = (int)mlsa_choice_setting(choice, MLSA_PORT_FILE_RATE)->number,
      .period = (int)mlsa_choice_setting(choice, MLSA_PORT_FILE_PERIOD)->number,
      .name = choice->kind[0] ? choice->kind : NULL,
  };
  return !file->text[0] || (*clip = mlsa_clip_load(file->text, &format, self->rate_hz, error));
}

static void load(MlsaLoader* self, bool by_user) {
  Message* message = calloc(1, sizeof *message);
  if (!message) return;
  MlsaLoaded* loaded = &message->loaded;
  MlsaError error = {""};
  message->replaces_clip = read_clip(self, &self->tried, &loaded->clip, &error);
  loaded->shown = self->tried;
  if (message->replaces_clip) {
    self->saved = self->tried;
    loaded->edited = by_user;
    if (error.text[0]) lv2_log_warning(&self->log, "%s\n", error.text);
  } else {
    *mlsa_choice_setting(&loaded->shown, MLSA_PORT_FILE) =
        *mlsa_choice_setting(&self->saved, MLSA_PORT_FILE);
    snprintf(mlsa_choice_setting(&loaded->shown, MLSA_PORT_FILE_ERROR)->text, MLSA_TEXT_BYTES, "%s",
             error.text);
    lv2_log_error(&self->log, "%s\n", error.text);
  }
  post(self, message);
}

void mlsa_loader_change(MlsaLoader* loader, const MlsaFileChanges* changes) {
  pthread_mutex_lock(&loader->lock);
  MlsaFileChoice* tried = &loader->tried;
  bool any = false;
  for (int i = 0; i < MLSA_PARAMETERS; ++i) {
    if (!changes->changed[i]) continue;
    const MlsaSetting* setting = &changes->settings[i];
    if (setting->id == MLSA_PORT_FILE && strcmp(setting->text, tried->settings[i].text) != 0) {
      snprintf(tried->kind, sizeof tried->kind, ".%.14s", mlsa_path_extension(setting->text));
    }
    tried->settings[i] = *setting;
    any = true;
  }
  if (any) load(loader, true);
  pthread_mutex_unlock(&loader->lock);
}

void mlsa_loader_restore(MlsaLoader* loader, const MlsaFileChoice* choice) {
  pthread_mutex_lock(&loader->lock);
  loader->tried = loader->saved = *choice;
  load(loader, false);
  pthread_mutex_unlock(&loader->lock);
}

MlsaFileChoice mlsa_loader_saved(MlsaLoader* loader) {
  pthread_mutex_lock(&loader->lock);
  const MlsaFileChoice choice = loader->saved;
  pthread_mutex_unlock(&loader->lock);
  return choice;
}

bool mlsa_loader_poll(MlsaLoader* loader) {
  Message* message = loader->inbox ? atomic_exchange(&loader->inbox, NULL) : NULL;
  if (!message) return false;
  if (message->replaces_clip) swap_clips(&loader->current, &message->loaded);
  loader->current.shown = message->loaded.shown;
  loader->current.edited = message->loaded.edited;

  // Only this thread adds to the stack, so nothing is lost while it holds it.
  message->next = atomic_exchange(&loader->trash, NULL);
  loader->trash = message;
  return true;
}

MlsaLoaded* mlsa_loader_current(MlsaLoader* loader) {
  return &loader->current;
}
