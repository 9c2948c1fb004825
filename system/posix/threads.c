// SPDX-License-Identifier: GPL-2.0-or-later

#include "system/threads.h"

#include <semaphore.h>
#include <signal.h>
#include <stdlib.h>

struct MlsaSemaphore {
  sem_t count;
};

// A thread inherits the signals that its creator blocks.
bool mlsa_thread_start(pthread_t* thread, const char* name, size_t stack_bytes, void* (*run)(void*),
                       void* argument) {
  pthread_attr_t attributes;
  if (pthread_attr_init(&attributes) != 0) return false;
  if (stack_bytes > 0) pthread_attr_setstacksize(&attributes, stack_bytes);
  sigset_t all;
  sigset_t before;
  sigfillset(&all);
  pthread_sigmask(SIG_SETMASK, &all, &before);
  const bool started = pthread_create(thread, &attributes, run, argument) == 0;
  pthread_sigmask(SIG_SETMASK, &before, NULL);
  pthread_attr_destroy(&attributes);
  if (started) pthread_setname_np(*thread, name);
  return started;
}

void mlsa_thread_at_fork(void (*before)(void), void (*in_parent)(void), void (*in_child)(void)) {
  pthread_atfork(before, in_parent, in_child);
}

MlsaSemaphore* mlsa_semaphore_new(void) {
  MlsaSemaphore* semaphore = malloc(sizeof *semaphore);
  if (semaphore) sem_init(&semaphore->count, 0, 0);
  return semaphore;
}

void mlsa_semaphore_free(MlsaSemaphore* semaphore) {
  if (semaphore) sem_destroy(&semaphore->count);
  free(semaphore);
}

void mlsa_semaphore_post(MlsaSemaphore* semaphore) {
  sem_post(&semaphore->count);
}

void mlsa_semaphore_wait(MlsaSemaphore* semaphore) {
  while (sem_wait(&semaphore->count) != 0) continue;  // a debugger may interrupt it
}
