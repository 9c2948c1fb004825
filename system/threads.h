// SPDX-License-Identifier: GPL-2.0-or-later
// What POSIX threads do not do alike on every system.
#pragma once

#include <pthread.h>
#include <stdbool.h>

#include "dsp/core/realtime.h"

/// Starts a thread that takes none of the host's signals. A `stack_bytes` of 0 is the usual size.
bool mlsa_thread_start(pthread_t* thread, const char* name, size_t stack_bytes, void* (*run)(void*),
                       void* argument);

/// As pthread_atfork, where there is fork.
void mlsa_thread_at_fork(void (*before)(void), void (*in_parent)(void), void (*in_child)(void));

typedef struct MlsaSemaphore MlsaSemaphore;

/// It starts at 0. Returns NULL if it cannot be made.
MlsaSemaphore* mlsa_semaphore_new(void);

/// Safe with NULL.
void mlsa_semaphore_free(MlsaSemaphore* semaphore);

/// Takes no lock and never blocks.
MLSA_REALTIME void mlsa_semaphore_post(MlsaSemaphore* semaphore);

void mlsa_semaphore_wait(MlsaSemaphore* semaphore);
