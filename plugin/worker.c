#include "plugin/worker.h"

#include <pthread.h>
#include <semaphore.h>
#include <signal.h>

#include "dsp/core/float_mode.h"

// Hosts that lock their memory would otherwise lock 8 MiB for it.
static const size_t STACK_BYTES = (size_t)256 * 1024;

// Audio threads touch only `called` and `work`.
static struct {
  pthread_mutex_t door;   ///< Held to join or leave, and so to start or stop the thread.
  pthread_mutex_t round;  ///< Held to serve the clients, and to change their list.
  MlsaWorkerClient* clients;
  pthread_t thread;
  atomic_bool called;  ///< The semaphore has been posted, and need not be again.
  sem_t work;
} worker = {.door = PTHREAD_MUTEX_INITIALIZER, .round = PTHREAD_MUTEX_INITIALIZER};

// Returns false if there are no clients left.
static bool make_round(void) {
  pthread_mutex_lock(&worker.round);
  worker.called = false;
  const MlsaQueue* lender = NULL;
  for (MlsaWorkerClient* client = worker.clients; client; client = client->next) {
    if (!lender || !mlsa_queue_is_like(client->queue, lender)) lender = client->queue;
    if (client->calling && atomic_exchange(&client->calling, false)) {
      mlsa_queue_serve(client->queue, lender);
    }
  }
  const bool wanted = worker.clients != NULL;
  pthread_mutex_unlock(&worker.round);
  return wanted;
}

static void* serve(void* unused) {
  mlsa_float_mode_enter();
  while (sem_wait(&worker.work) != 0 || make_round()) {
  }
  return unused;
}

// A post takes no lock and never blocks.
MLSA_REALTIME static void call(void* client) {
  ((MlsaWorkerClient*)client)->calling = true;
  if (!atomic_exchange(&worker.called, true)) sem_post(&worker.work);
}

// The thread starts with all signals blocked, so that the host's reach the host's own threads.
static bool start_thread(void) {
  pthread_attr_t attributes;
  if (pthread_attr_init(&attributes) != 0) return false;
  pthread_attr_setstacksize(&attributes, STACK_BYTES);
  sem_init(&worker.work, 0, 0);
  sigset_t all;
  sigset_t before;
  sigfillset(&all);
  pthread_sigmask(SIG_SETMASK, &all, &before);
  const bool started = pthread_create(&worker.thread, &attributes, serve, NULL) == 0;
  pthread_sigmask(SIG_SETMASK, &before, NULL);
  pthread_attr_destroy(&attributes);
  if (started) {
    pthread_setname_np(worker.thread, "mlsa-analysis");
  } else {
    sem_destroy(&worker.work);
  }
  return started;
}

static void stop_thread(void) {
  sem_post(&worker.work);
  pthread_join(worker.thread, NULL);
  sem_destroy(&worker.work);
}

static void lock_for_fork(void) {
  pthread_mutex_lock(&worker.door);
  pthread_mutex_lock(&worker.round);
}

static void unlock_after_fork(void) {
  pthread_mutex_unlock(&worker.round);
  pthread_mutex_unlock(&worker.door);
}

// A child has no thread. The instances that it inherits do their own analysis.
static void start_afresh_in_child(void) {
  for (MlsaWorkerClient* client = worker.clients; client; client = client->next) {
    mlsa_queue_set_helper(client->queue, NULL, NULL);
    client->queue = NULL;
  }
  worker.clients = NULL;
  worker.called = false;
  unlock_after_fork();
}

__attribute__((constructor)) static void prepare_for_forks(void) {
  pthread_atfork(lock_for_fork, unlock_after_fork, start_afresh_in_child);
}

bool mlsa_worker_join(MlsaWorkerClient* client, MlsaQueue* queue) {
  pthread_mutex_lock(&worker.door);
  const bool running = worker.clients || start_thread();
  if (running) {
    client->queue = queue;
    mlsa_queue_set_helper(queue, call, client);
    pthread_mutex_lock(&worker.round);
    client->next = worker.clients;
    worker.clients = client;
    pthread_mutex_unlock(&worker.round);
  }
  pthread_mutex_unlock(&worker.door);
  return running;
}

void mlsa_worker_leave(MlsaWorkerClient* client) {
  if (!client->queue) return;
  pthread_mutex_lock(&worker.door);
  pthread_mutex_lock(&worker.round);
  MlsaWorkerClient** link = &worker.clients;
  while (*link != client) link = &(*link)->next;
  *link = client->next;
  pthread_mutex_unlock(&worker.round);
  if (!worker.clients) stop_thread();
  pthread_mutex_unlock(&worker.door);
  mlsa_queue_set_helper(client->queue, NULL, NULL);
  client->queue = NULL;
}
