// SPDX-License-Identifier: GPL-2.0-or-later

#include "system/threads.h"

#include <limits.h>
#include <windows.h>

// MinGW names a thread by raising an exception, which a host may take for a crash.
bool mlsa_thread_start(pthread_t* thread, const char* name, size_t stack_bytes, void* (*run)(void*),
                       void* argument) {
  (void)name;
  pthread_attr_t attributes;
  if (pthread_attr_init(&attributes) != 0) return false;
  pthread_attr_setstacksize(&attributes, stack_bytes);
  const bool started = pthread_create(thread, &attributes, run, argument) == 0;
  pthread_attr_destroy(&attributes);
  return started;
}

void mlsa_thread_at_fork(void (*before)(void), void (*in_parent)(void), void (*in_child)(void)) {
  (void)before;
  (void)in_parent;
  (void)in_child;
}

// It is the handle of one of Windows' own. MinGW's takes a lock to post.
MlsaSemaphore* mlsa_semaphore_new(void) {
  return CreateSemaphoreW(NULL, 0, LONG_MAX, NULL);
}

void mlsa_semaphore_free(MlsaSemaphore* semaphore) {
  if (semaphore) CloseHandle(semaphore);
}

void mlsa_semaphore_post(MlsaSemaphore* semaphore) {
  ReleaseSemaphore(semaphore, 1, NULL);
}

void mlsa_semaphore_wait(MlsaSemaphore* semaphore) {
  WaitForSingleObject(semaphore, INFINITE);
}
