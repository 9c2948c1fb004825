// SPDX-License-Identifier: GPL-2.0-or-later

#include "plugin/atom_io.h"

#include "dsp/vocoder/vocoder.h"
#include "plugin/events.h"

// The host's message is only a wake-up, and is not read.
static LV2_Worker_Status work(LV2_Handle handle, LV2_Worker_Respond_Function respond,
                              LV2_Worker_Respond_Handle context, uint32_t size, const void* data) {
  (void)respond;
  (void)context;
  (void)size;
  (void)data;
  MlsaInstance* self = handle;
  mlsa_worker_request_run(&self->request, self->loader);
  return LV2_WORKER_SUCCESS;
}

// No response is sent. The loader passes its result to the audio thread itself, which also works
// when state is restored with no worker.
static LV2_Worker_Status work_response(LV2_Handle handle, uint32_t size, const void* body) {
  (void)handle;
  (void)size;
  (void)body;
  return LV2_WORKER_SUCCESS;
}

const LV2_Worker_Interface MLSA_WORKER_INTERFACE = {work, work_response, NULL};

MLSA_REALTIME static void receive_parameter(MlsaInstance* self, const LV2_Atom* atom) {
  if (mlsa_message_is(&self->uris, atom, self->uris.patch_get)) {
    self->next_report = MLSA_FIRST_PARAMETER;
    self->error_wanted |= mlsa_message_names(&self->uris, atom, MLSA_PORT_FILE_ERROR);
  }
  MlsaSetting setting;
  if (!mlsa_message_read_set(&self->uris, atom, &setting) ||
      MLSA_PORTS[setting.id].kind == MLSA_TEXT_REPORT) {
    return;
  }
  if (self->schedule) {
    mlsa_worker_request_add(&self->request, &setting);
    return;
  }
  static const char REFUSAL[] = "the host has no worker to load files";
  MlsaFileChoice* shown = &mlsa_loader_current(self->loader)->shown;
  memcpy(mlsa_choice_setting(shown, MLSA_PORT_FILE_ERROR)->text, REFUSAL, sizeof REFUSAL);
  self->next_report = MLSA_FIRST_PARAMETER;
}

void mlsa_atom_io_receive(MlsaInstance* self, const LV2_Atom* atom) {
  if (atom->type == self->uris.watch && atom->size == sizeof(int32_t)) {
    self->effect->processor->scope.watched = ((const LV2_Atom_Int*)atom)->body != 0;
    self->watched_samples = (int64_t)(MLSA_WATCH_SECONDS * self->rate_hz);
  } else if (atom->type == self->uris.memory) {
    mlsa_message_keep_memory(self->editor_memory, atom);
    if (atom->size == 0) self->pages_to_send = MLSA_MEMORY_PAGES;
  } else if (self->loader) {
    receive_parameter(self, atom);
  }
}

void mlsa_atom_io_collect_file(MlsaInstance* self) {
  if (!self->loader || !mlsa_loader_poll(self->loader)) return;
  mlsa_vocoder_play(self->effect->processor, mlsa_loader_current(self->loader)->clip);
  self->next_report = MLSA_FIRST_PARAMETER;
  mlsa_worker_request_add(&self->request, NULL);
}

// An empty error is sent only if it is asked for, or clears an earlier one. Ardour logs a warning
// from its audio thread for each parameter that it cannot write.
MLSA_REALTIME static void send_parameters(MlsaInstance* self, MlsaOutbox* outbox) {
  MlsaLoaded* loaded = mlsa_loader_current(self->loader);
  const LV2_Atom_Object_Body changed = {0, self->uris.state_changed};
  if (loaded->edited) {
    loaded->edited = !mlsa_outbox_put(outbox, self->uris.atom_object, &changed, sizeof changed);
  }
  for (; self->next_report <= MLSA_LAST_PARAMETER; ++self->next_report) {
    const MlsaSetting* setting = mlsa_choice_setting(&loaded->shown, self->next_report);
    const bool is_error = setting->id == MLSA_PORT_FILE_ERROR;
    if (is_error && !setting->text[0] && !self->error_wanted) continue;
    MlsaSetMessage message;
    mlsa_message_make_set(&self->uris, setting, &message);
    const LV2_Atom* atom = &message.object.atom;
    if (!mlsa_outbox_put(outbox, atom->type, atom + 1, atom->size)) break;
    if (is_error) self->error_wanted = setting->text[0];
  }
}

MLSA_REALTIME static void send_memory(MlsaInstance* self, MlsaOutbox* outbox) {
  for (; self->pages_to_send > 0; --self->pages_to_send) {
    const MlsaMemoryMessage* page = &self->editor_memory[self->pages_to_send - 1];
    const LV2_Atom atom = page->atom;
    if (atom.size > 0 && !mlsa_outbox_put(outbox, atom.type, page->body, atom.size)) return;
  }
}

MLSA_REALTIME static void send_view(MlsaInstance* self, MlsaOutbox* outbox) {
  MlsaView view;
  mlsa_processor_view(self->effect->processor, &view);
  mlsa_outbox_put(outbox, self->uris.view, &view, sizeof view);
}

void mlsa_atom_io_send(MlsaInstance* self, uint32_t count) {
  MlsaOutbox outbox = mlsa_outbox_begin(self->has_atoms ? self->ports[MLSA_PORT_NOTIFY] : NULL,
                                        self->uris.atom_sequence);
  mlsa_worker_request_send(&self->request, self->schedule);
  if (self->loader) send_parameters(self, &outbox);
  send_memory(self, &outbox);

  if ((self->watched_samples -= count) <= 0) self->effect->processor->scope.watched = false;
  if ((self->samples_to_view -= count) > 0) return;
  const int64_t period = (int64_t)(self->rate_hz / MLSA_VIEWS_PER_SECOND);
  self->samples_to_view = period + self->samples_to_view % period;
  if (self->effect->processor->scope.watched) send_view(self, &outbox);
  const MlsaCepstrum filter = self->effect->processor->kind->filter(self->effect->processor);
  mlsa_inline_show(&self->inline_display, &filter);
}
