// SPDX-License-Identifier: GPL-2.0-or-later

#include "formats/bridge/guest.h"

#include <stdlib.h>

#include "plugin/descriptor.h"

// The plugin's requests carry no data, and get no response.
MLSA_REALTIME static LV2_Worker_Status schedule_work(LV2_Worker_Schedule_Handle handle,
                                                     uint32_t size, const void* data) {
  (void)size;
  (void)data;
  mlsa_semaphore_post(((MlsaGuest*)handle)->work);
  return LV2_WORKER_SUCCESS;
}

static void* serve(void* guest) {
  MlsaGuest* self = guest;
  while (!self->stopping) {
    mlsa_semaphore_wait(self->work);
    self->worker->work(self->handle, NULL, NULL, 0, NULL);
  }
  return NULL;
}

MlsaGuest* mlsa_guest_new(const MlsaPlugin* plugin, double rate_hz, LV2_URID_Map* map) {
  MlsaGuest* self = calloc(1, sizeof *self);
  if (!self) return NULL;
  self->work = mlsa_semaphore_new();
  self->descriptor = mlsa_descriptor((uint32_t)(plugin - MLSA_PLUGINS));
  self->rate_hz = rate_hz;
  self->schedule = (LV2_Worker_Schedule){self, schedule_work};
  self->state = self->descriptor->extension_data(LV2_STATE__interface);
  const LV2_Feature* const features[] = {&(LV2_Feature){LV2_URID__map, map},
                                         &(LV2_Feature){LV2_WORKER__schedule, &self->schedule},
                                         NULL};
  self->handle = self->descriptor->instantiate(self->descriptor, rate_hz, "", features);
  self->worker = self->descriptor->extension_data(LV2_WORKER__interface);
  if (self->handle && self->work &&
      (!self->worker || mlsa_thread_start(&self->thread, "mlsa-files", 0, serve, self))) {
    return self;
  }
  self->worker = NULL;
  mlsa_guest_free(self);
  return NULL;
}

void mlsa_guest_free(MlsaGuest* guest) {
  if (!guest) return;
  if (guest->worker) {
    guest->stopping = true;
    mlsa_semaphore_post(guest->work);
    pthread_join(guest->thread, NULL);
  }
  if (guest->handle) guest->descriptor->cleanup(guest->handle);
  mlsa_semaphore_free(guest->work);
  free(guest);
}
