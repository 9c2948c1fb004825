// SPDX-License-Identifier: GPL-2.0-or-later

#include "formats/bridge/file_worker.h"

// The plugin's requests carry no data, and get no response.
MLSA_REALTIME static LV2_Worker_Status schedule_work(LV2_Worker_Schedule_Handle handle,
                                                     uint32_t size, const void* data) {
  (void)size;
  (void)data;
  mlsa_semaphore_post(((MlsaFileWorker*)handle)->work);
  return LV2_WORKER_SUCCESS;
}

static void* serve(void* worker) {
  MlsaFileWorker* self = worker;
  for (mlsa_semaphore_wait(self->work); !self->stopping; mlsa_semaphore_wait(self->work)) {
    mlsa_loader_serve(self->instance->loader);
    mlsa_worker_request_run(&self->instance->request, self->instance->loader);
  }
  return NULL;
}

bool mlsa_file_worker_start(MlsaFileWorker* worker, MlsaInstance* instance) {
  if (!instance->loader) return true;
  worker->schedule = (LV2_Worker_Schedule){worker, schedule_work};
  worker->work = mlsa_semaphore_new();
  worker->instance = instance;
  instance->schedule = &worker->schedule;
  if (worker->work && mlsa_thread_start(&worker->thread, "mlsa-files", 0, serve, worker)) {
    return true;
  }
  worker->instance = NULL;
  return false;
}

void mlsa_file_worker_stop(MlsaFileWorker* worker) {
  if (worker->instance) {
    worker->stopping = true;
    mlsa_semaphore_post(worker->work);
    pthread_join(worker->thread, NULL);
  }
  mlsa_semaphore_free(worker->work);
}

void mlsa_file_worker_change(MlsaFileWorker* worker, const MlsaSetting* setting) {
  mlsa_loader_change(worker->instance->loader, setting);
  mlsa_semaphore_post(worker->work);
}
