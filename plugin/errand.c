#include "plugin/errand.h"

#include <sched.h>

enum { IDLE, WRITING, POSTED, RUNNING };

static bool advance(MlsaErrand* self, int from, int to) {
  return atomic_compare_exchange_strong(&self->stage, &from, to);
}

void mlsa_errand_add(MlsaErrand* errand, const MlsaSetting* setting) {
  errand->due = true;
  if (setting) mlsa_changes_add(&errand->waiting, setting);
}

void mlsa_errand_send(MlsaErrand* errand, const LV2_Worker_Schedule* schedule) {
  if (!errand->due || !schedule) return;
  const bool awake = advance(errand, POSTED, WRITING);
  if (!awake && !advance(errand, IDLE, WRITING)) return;
  for (int i = 0; i < MLSA_PARAMETERS; ++i) {
    if (errand->waiting.changed[i]) mlsa_changes_add(&errand->posted, &errand->waiting.settings[i]);
    errand->waiting.changed[i] = false;
  }
  errand->stage = POSTED;
  const uint32_t wake_up = 0;
  errand->due = !awake && schedule->schedule_work(schedule->handle, sizeof wake_up, &wake_up) !=
                              LV2_WORKER_SUCCESS;
  if (errand->due) advance(errand, POSTED, IDLE);
}

void mlsa_errand_run(MlsaErrand* errand, MlsaLoader* loader) {
  for (int seen = POSTED; !atomic_compare_exchange_strong(&errand->stage, &seen, RUNNING);
       seen = POSTED) {
    if (seen != WRITING) return;
    sched_yield();
  }
  mlsa_loader_change(loader, &errand->posted);
  memset(errand->posted.changed, 0, sizeof errand->posted.changed);
  mlsa_loader_sweep(loader);
  errand->stage = IDLE;
}
