// SPDX-License-Identifier: GPL-2.0-or-later

#include "plugin/worker_request.h"

#include <sched.h>

enum { IDLE, WRITING, POSTED, RUNNING };

static bool advance(MlsaWorkerRequest* self, int from, int to) {
  return atomic_compare_exchange_strong(&self->stage, &from, to);
}

static void add_change(MlsaFileChanges* changes, const MlsaSetting* setting) {
  changes->settings[setting->id - MLSA_FIRST_PARAMETER] = *setting;
  changes->changed[setting->id - MLSA_FIRST_PARAMETER] = true;
}

void mlsa_worker_request_add(MlsaWorkerRequest* request, const MlsaSetting* setting) {
  request->due = true;
  if (setting) add_change(&request->waiting, setting);
}

void mlsa_worker_request_send(MlsaWorkerRequest* request, const LV2_Worker_Schedule* schedule) {
  if (!request->due || !schedule) return;
  const bool awake = advance(request, POSTED, WRITING);
  if (!awake && !advance(request, IDLE, WRITING)) return;
  for (int i = 0; i < MLSA_PARAMETERS; ++i) {
    if (request->waiting.changed[i]) {
      add_change(&request->posted, &request->waiting.settings[i]);
    }
    request->waiting.changed[i] = false;
  }
  request->stage = POSTED;
  const uint32_t wake_up = 0;
  request->due = !awake && schedule->schedule_work(schedule->handle, sizeof wake_up, &wake_up) !=
                               LV2_WORKER_SUCCESS;
  if (request->due) advance(request, POSTED, IDLE);
}

void mlsa_worker_request_run(MlsaWorkerRequest* request, MlsaLoader* loader) {
  for (int seen = POSTED; !atomic_compare_exchange_strong(&request->stage, &seen, RUNNING);
       seen = POSTED) {
    if (seen != WRITING) return;
    sched_yield();
  }
  for (int i = 0; i < MLSA_PARAMETERS; ++i) {
    if (request->posted.changed[i]) mlsa_loader_change(loader, &request->posted.settings[i]);
    request->posted.changed[i] = false;
  }
  mlsa_loader_serve(loader);
  mlsa_loader_collect_garbage(loader);
  request->stage = IDLE;
}
