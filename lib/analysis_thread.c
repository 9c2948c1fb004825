// SPDX-License-Identifier: GPL-2.0-or-later

#include "lib/analysis_thread.h"

#include "dsp/core/float_mode.h"
#include "system/threads.h"

// Hosts that lock their memory would otherwise lock 8 MiB for it.
static const size_t STACK_BYTES = (size_t)256 * 1024;

// Audio threads touch only `called` and `work`.
static struct {
  pthread_mutex_t membership_lock;  ///< Held to join or leave, and so to start or stop the thread.
  pthread_mutex_t service_lock;     ///< Held to serve the clients, and to change their list.
  MlsaAnalysisClient* clients;
  pthread_t thread;
  atomic_bool called;  ///< The semaphore has been posted, and need not be again.
  MlsaSemaphore* work;
} shared = {.membership_lock = PTHREAD_MUTEX_INITIALIZER,
            .service_lock = PTHREAD_MUTEX_INITIALIZER};

// Returns false if there are no clients left.
static bool serve_clients(void) {
  pthread_mutex_lock(&shared.service_lock);
  shared.called = false;
  const MlsaQueue* lender = NULL;
  for (MlsaAnalysisClient* client = shared.clients; client; client = client->next) {
    if (!lender || !mlsa_queue_is_like(client->queue, lender)) lender = client->queue;
    if (client->calling && atomic_exchange(&client->calling, false)) {
      mlsa_queue_serve(client->queue, lender);
    }
  }
  const bool wanted = shared.clients != NULL;
  pthread_mutex_unlock(&shared.service_lock);
  return wanted;
}

static void* serve(void* unused) {
  mlsa_float_mode_enter();
  do {
    mlsa_semaphore_wait(shared.work);
  } while (serve_clients());
  return unused;
}

MLSA_REALTIME static void call(void* client) {
  ((MlsaAnalysisClient*)client)->calling = true;
  if (!atomic_exchange(&shared.called, true)) mlsa_semaphore_post(shared.work);
}

static void free_semaphore(void) {
  mlsa_semaphore_free(shared.work);
  shared.work = NULL;
}

static bool start_thread(void) {
  shared.work = mlsa_semaphore_new();
  if (shared.work && mlsa_thread_start(&shared.thread, "mlsa-analysis", STACK_BYTES, serve, NULL)) {
    return true;
  }
  free_semaphore();
  return false;
}

static void stop_thread(void) {
  mlsa_semaphore_post(shared.work);
  pthread_join(shared.thread, NULL);
  free_semaphore();
}

static void lock_for_fork(void) {
  pthread_mutex_lock(&shared.membership_lock);
  pthread_mutex_lock(&shared.service_lock);
}

static void unlock_after_fork(void) {
  pthread_mutex_unlock(&shared.service_lock);
  pthread_mutex_unlock(&shared.membership_lock);
}

// A child has no thread. The instances that it inherits do their own analysis.
static void start_afresh_in_child(void) {
  for (MlsaAnalysisClient* client = shared.clients; client; client = client->next) {
    mlsa_queue_set_thread(client->queue, NULL, NULL);
    client->queue = NULL;
  }
  shared.clients = NULL;
  shared.called = false;
  free_semaphore();
  unlock_after_fork();
}

__attribute__((constructor)) static void prepare_for_forks(void) {
  mlsa_thread_at_fork(lock_for_fork, unlock_after_fork, start_afresh_in_child);
}

bool mlsa_analysis_thread_join(MlsaAnalysisClient* client, MlsaQueue* queue) {
  pthread_mutex_lock(&shared.membership_lock);
  const bool running = shared.clients || start_thread();
  if (running) {
    client->queue = queue;
    mlsa_queue_set_thread(queue, call, client);
    pthread_mutex_lock(&shared.service_lock);
    client->next = shared.clients;
    shared.clients = client;
    pthread_mutex_unlock(&shared.service_lock);
  }
  pthread_mutex_unlock(&shared.membership_lock);
  return running;
}

void mlsa_analysis_thread_leave(MlsaAnalysisClient* client) {
  if (!client->queue) return;
  pthread_mutex_lock(&shared.membership_lock);
  pthread_mutex_lock(&shared.service_lock);
  MlsaAnalysisClient** link = &shared.clients;
  while (*link != client) link = &(*link)->next;
  *link = client->next;
  pthread_mutex_unlock(&shared.service_lock);
  if (!shared.clients) stop_thread();
  pthread_mutex_unlock(&shared.membership_lock);
  mlsa_queue_set_thread(client->queue, NULL, NULL);
  client->queue = NULL;
}
