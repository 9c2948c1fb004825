#include "plugin/worker.h"

#include <pthread.h>
#include <semaphore.h>
#include <signal.h>
#include <stdatomic.h>
#include <stdlib.h>

#include "dsp/core/float_mode.h"

// Hosts that lock their memory would otherwise lock 8 MiB for each instance.
static const size_t STACK_BYTES = (size_t)256 * 1024;

struct MlsaWorker {
  MlsaQueue* queue;
  pthread_t thread;
  sem_t work;
  atomic_bool stopping;
};

static void* serve(void* context) {
  MlsaWorker* worker = context;
  mlsa_float_mode_enter();
  while (!worker->stopping) {
    if (sem_wait(&worker->work) == 0) mlsa_queue_serve(worker->queue);
  }
  return NULL;
}

// A post takes no lock and never blocks.
MLSA_REALTIME static void wake(void* context) {
  sem_post(&((MlsaWorker*)context)->work);
}

// The thread starts with all signals blocked, so that the host's reach the host's own threads.
static bool spawn(MlsaWorker* worker) {
  pthread_attr_t attributes;
  if (pthread_attr_init(&attributes) != 0) return false;
  pthread_attr_setstacksize(&attributes, STACK_BYTES);
  sigset_t all;
  sigset_t before;
  sigfillset(&all);
  pthread_sigmask(SIG_SETMASK, &all, &before);
  const bool started = pthread_create(&worker->thread, &attributes, serve, worker) == 0;
  pthread_sigmask(SIG_SETMASK, &before, NULL);
  pthread_attr_destroy(&attributes);
  return started;
}

MlsaWorker* mlsa_worker_start(MlsaQueue* queue) {
  MlsaWorker* worker = calloc(1, sizeof *worker);
  if (!worker) return NULL;
  worker->queue = queue;
  sem_init(&worker->work, 0, 0);
  if (!spawn(worker)) {
    sem_destroy(&worker->work);
    free(worker);
    return NULL;
  }
  pthread_setname_np(worker->thread, "mlsa-analysis");
  mlsa_queue_set_helper(queue, wake, worker);
  return worker;
}

void mlsa_worker_stop(MlsaWorker* worker) {
  if (!worker) return;
  mlsa_queue_set_helper(worker->queue, NULL, NULL);
  worker->stopping = true;
  wake(worker);
  pthread_join(worker->thread, NULL);
  sem_destroy(&worker->work);
  free(worker);
}
