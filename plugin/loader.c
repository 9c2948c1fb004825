// SPDX-License-Identifier: GPL-2.0-or-later

#include "plugin/loader.h"

#include <pthread.h>
#include <stdatomic.h>

#include "io/clip_file.h"
#include "system/files.h"

typedef struct Message {
  struct Message* next;
  bool replaces_clip;
  MlsaLoaded loaded;
} Message;

typedef struct {
  MlsaFileChoice choice;
  double rate_hz;
  bool by_user;
  unsigned serial;
} Request;

struct MlsaLoader {
  LV2_Log_Logger log;

  // The audio thread takes neither lock.
  pthread_mutex_t loading;  ///< Held through a load. It alone is enough to read `kept`.
  uint64_t stamp;           ///< Of the file as it was when its clip was made, or 0 for no clip.

  pthread_mutex_t lock;  ///< Held briefly, over these four.
  Request latest;
  Request kept;     ///< The last that has replaced the clip.
  unsigned served;  ///< The serial of the last that has ended.
  MlsaFileChoice shown;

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
  self->log = *log;
  pthread_mutex_init(&self->loading, NULL);
  pthread_mutex_init(&self->lock, NULL);
  self->shown = self->current.shown = mlsa_choice_default();
  self->latest = self->kept = (Request){self->shown, .rate_hz = rate_hz};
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
  pthread_mutex_destroy(&loader->loading);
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
static bool read_clip(Request* request, MlsaClip** clip, MlsaError* error) {
  MlsaFileChoice* choice = &request->choice;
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
  return !file->text[0] || (*clip = mlsa_clip_load(file->text, &format, request->rate_hz, error));
}

static bool is_same_request(const Request* a, const Request* b) {
  bool same = a->rate_hz == b->rate_hz && strcmp(a->choice.kind, b->choice.kind) == 0;
  for (int i = 0; i < MLSA_PARAMETERS; ++i) {
    same = same && a->choice.settings[i].number == b->choice.settings[i].number &&
           strcmp(a->choice.settings[i].text, b->choice.settings[i].text) == 0;
  }
  return same;
}

// Returns whether the request is the one to keep. A user's choice that fails leaves the old file. A
// restored one is kept even then, and plays nothing.
static bool load(MlsaLoader* self, Request* request, Message* message) {
  MlsaLoaded* loaded = &message->loaded;
  loaded->shown = request->choice;
  MlsaSetting* file = mlsa_choice_setting(&loaded->shown, MLSA_PORT_FILE);
  const uint64_t stamp = mlsa_file_stamp(file->text);
  const bool unchanged = stamp != 0 && stamp == self->stamp;
  if (!request->by_user && unchanged && is_same_request(request, &self->kept)) return true;

  MlsaError error = {""};
  const bool fine = read_clip(request, &loaded->clip, &error);
  message->replaces_clip = fine || !request->by_user;
  loaded->edited = fine && request->by_user;
  if (message->replaces_clip) {
    self->stamp = fine ? stamp : 0;
  } else {
    *file = *mlsa_choice_setting(&self->kept.choice, MLSA_PORT_FILE);
  }
  if (!fine) {
    snprintf(mlsa_choice_setting(&loaded->shown, MLSA_PORT_FILE_ERROR)->text, MLSA_TEXT_BYTES, "%s",
             error.text);
    lv2_log_error(&self->log, "%s\n", error.text);
  } else if (error.text[0]) {
    lv2_log_warning(&self->log, "%s\n", error.text);
  }
  return message->replaces_clip;
}

void mlsa_loader_serve(MlsaLoader* loader) {
  pthread_mutex_lock(&loader->loading);
  pthread_mutex_lock(&loader->lock);
  Request request = loader->latest;
  const bool due = request.serial != loader->served;
  pthread_mutex_unlock(&loader->lock);
  Message* message = due ? calloc(1, sizeof *message) : NULL;
  if (message) {
    const bool keeps = load(loader, &request, message);
    pthread_mutex_lock(&loader->lock);
    if (keeps) loader->kept = request;
    loader->served = request.serial;
    loader->shown = message->loaded.shown;
    pthread_mutex_unlock(&loader->lock);
    post(loader, message);
  }
  pthread_mutex_unlock(&loader->loading);
}

void mlsa_loader_change(MlsaLoader* loader, const MlsaSetting* setting) {
  pthread_mutex_lock(&loader->lock);
  MlsaFileChoice* choice = &loader->latest.choice;
  MlsaSetting* old = mlsa_choice_setting(choice, (int)setting->id);
  if (setting->id == MLSA_PORT_FILE && strcmp(setting->text, old->text) != 0) {
    snprintf(choice->kind, sizeof choice->kind, ".%.14s", mlsa_path_extension(setting->text));
  }
  *old = *setting;
  loader->latest.by_user = true;
  ++loader->latest.serial;
  pthread_mutex_unlock(&loader->lock);
}

void mlsa_loader_restore(MlsaLoader* loader, const MlsaFileChoice* choice) {
  pthread_mutex_lock(&loader->lock);
  loader->latest = (Request){*choice, loader->latest.rate_hz, false, loader->latest.serial + 1};
  pthread_mutex_unlock(&loader->lock);
  mlsa_loader_serve(loader);
}

static MlsaFileChoice choice_to_save(const MlsaLoader* self) {
  return self->latest.serial == self->served ? self->kept.choice : self->latest.choice;
}

void mlsa_loader_set_rate(MlsaLoader* loader, double rate_hz) {
  pthread_mutex_lock(&loader->lock);
  loader->latest = (Request){choice_to_save(loader), rate_hz, false, loader->latest.serial + 1};
  pthread_mutex_unlock(&loader->lock);
  mlsa_loader_serve(loader);
}

MlsaFileChoice mlsa_loader_saved(MlsaLoader* loader) {
  pthread_mutex_lock(&loader->lock);
  const MlsaFileChoice choice = choice_to_save(loader);
  pthread_mutex_unlock(&loader->lock);
  return choice;
}

bool mlsa_loader_show(MlsaLoader* loader, unsigned* seen, MlsaFileChoice* shown) {
  pthread_mutex_lock(&loader->lock);
  const bool news = *seen != loader->served && loader->served == loader->latest.serial;
  if (news) {
    *seen = loader->served;
    *shown = loader->shown;
  }
  pthread_mutex_unlock(&loader->lock);
  return news;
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
