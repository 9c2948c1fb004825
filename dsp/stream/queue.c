// SPDX-License-Identifier: GPL-2.0-or-later

#include "dsp/stream/queue.h"

#include <stdatomic.h>

#include "dsp/core/hop.h"
#include "dsp/core/memory.h"

// A stalled analysis thread holds one slot, and one more is being filled.
enum { SLOTS = MLSA_QUEUE_DEPTH + 2 };

// In an export the analysis thread is usually late, which wastes a system call and perhaps the work
// of a frame. So late results add to a penalty, and timely ones reduce it. At the highest penalty
// the thread gets only one frame in so many, until it is in time again.
enum { LATE_PENALTY = 2, MAX_PENALTY = 6 * LATE_PENALTY, FRAMES_OF_REST = 24 };

// The audio thread makes every move but WAITING -> RUNNING -> DONE and ABANDONED -> FREE.
typedef enum { FREE, KEPT, WAITING, RUNNING, DONE, ABANDONED } SlotState;

typedef enum { NO_FRAME, BY_AUDIO_THREAD, BY_ANALYSIS_THREAD, OUTCOMES } Outcome;

typedef struct {
  atomic_int state;
  atomic_uint ticket;  ///< Counts requests, so that the analysis thread can take the oldest first.
  void* request;
  void* result;
} Slot;

struct MlsaQueue {
  MlsaQueueTask task;
  Slot slots[SLOTS];
  void (*wake)(void*);
  void* wake_context;

  // The audio thread's own.
  Slot* filling;
  Slot* pending[MLSA_QUEUE_DEPTH];  ///< Oldest first.
  int pending_count;
  void* result;
  unsigned tickets;
  size_t block_left;
  int penalty;
  int rest;
  unsigned char outcomes[MLSA_HOPS_PER_SECOND];
  int next_outcome;
  int tally[OUTCOMES];
};

MlsaQueue* mlsa_queue_new(const MlsaQueueTask* task) {
  MlsaQueue* queue = mlsa_allocate(1, sizeof *queue);
  if (!queue) return NULL;
  queue->task = *task;
  queue->result = mlsa_allocate(1, task->result_bytes);
  bool complete = queue->result != NULL;
  for (Slot* slot = queue->slots; slot < queue->slots + SLOTS; ++slot) {
    slot->request = mlsa_allocate(1, task->request_bytes);
    slot->result = mlsa_allocate(1, task->result_bytes);
    complete = complete && slot->request && slot->result;
  }
  if (!complete) {
    mlsa_queue_free(queue);
    return NULL;
  }
  mlsa_queue_reset(queue);
  return queue;
}

void mlsa_queue_free(MlsaQueue* queue) {
  if (!queue) return;
  for (Slot* slot = queue->slots; slot < queue->slots + SLOTS; ++slot) {
    mlsa_free(slot->request);
    mlsa_free(slot->result);
  }
  mlsa_free(queue->result);
  mlsa_free(queue);
}

void mlsa_queue_set_thread(MlsaQueue* queue, void (*wake)(void* context), void* context) {
  queue->wake = wake;
  queue->wake_context = context;
}

static bool move(Slot* slot, SlotState from, SlotState to) {
  int expected = (int)from;
  return atomic_compare_exchange_strong(&slot->state, &expected, (int)to);
}

static Slot* oldest_waiting(MlsaQueue* queue) {
  Slot* oldest = NULL;
  for (Slot* slot = queue->slots; slot < queue->slots + SLOTS; ++slot) {
    if (slot->state == WAITING && (!oldest || (int)(slot->ticket - oldest->ticket) < 0)) {
      oldest = slot;
    }
  }
  return oldest;
}

bool mlsa_queue_is_like(const MlsaQueue* queue, const MlsaQueue* other) {
  return queue->task.analyse == other->task.analyse && queue->task.rate_hz == other->task.rate_hz;
}

void mlsa_queue_serve(MlsaQueue* queue, const MlsaQueue* lender) {
  for (Slot* slot = oldest_waiting(queue); slot; slot = oldest_waiting(queue)) {
    if (!move(slot, WAITING, RUNNING)) continue;
    queue->task.analyse(lender->task.thread_workspace, slot->request, slot->result);
    if (!move(slot, RUNNING, DONE)) slot->state = FREE;
  }
}

static Slot* pop_pending(MlsaQueue* queue) {
  Slot* slot = queue->pending[0];
  --queue->pending_count;
  for (int i = 0; i < queue->pending_count; ++i) queue->pending[i] = queue->pending[i + 1];
  return slot;
}

// Takes a slot back, and returns how far it had come. Its request stays readable, and its result
// too if DONE, until the audio thread fills in the next.
static SlotState release(Slot* slot) {
  if (move(slot, KEPT, FREE)) return KEPT;
  if (move(slot, WAITING, FREE)) return WAITING;
  if (move(slot, RUNNING, ABANDONED)) return RUNNING;
  slot->state = FREE;
  return DONE;
}

void mlsa_queue_reset(MlsaQueue* queue) {
  while (queue->pending_count > 0) release(pop_pending(queue));
  queue->penalty = queue->rest = 0;
  memset(queue->outcomes, NO_FRAME, sizeof queue->outcomes);
  memset(queue->tally, 0, sizeof queue->tally);
  queue->tally[NO_FRAME] = MLSA_HOPS_PER_SECOND;
}

void mlsa_queue_begin_block(MlsaQueue* queue, size_t samples) {
  if (samples > queue->block_left) queue->block_left = samples;
}

void mlsa_queue_advance(MlsaQueue* queue, int samples) {
  queue->block_left -= (size_t)samples < queue->block_left ? (size_t)samples : queue->block_left;
}

void* mlsa_queue_request(MlsaQueue* queue) {
  queue->filling = queue->slots;
  while (queue->filling->state != FREE) ++queue->filling;
  return queue->filling->request;
}

static bool worth_waking(MlsaQueue* queue, int slack_samples) {
  if (!queue->wake || (size_t)slack_samples < queue->block_left) return false;
  if (queue->penalty < MAX_PENALTY) return true;
  queue->rest = (queue->rest + 1) % FRAMES_OF_REST;
  return queue->rest == 0;
}

void mlsa_queue_submit(MlsaQueue* queue, int slack_samples) {
  const bool offered = worth_waking(queue, slack_samples);
  queue->pending[queue->pending_count++] = queue->filling;
  queue->filling->ticket = queue->tickets++;
  queue->filling->state = offered ? WAITING : KEPT;
  if (offered) queue->wake(queue->wake_context);
}

static void record(MlsaQueue* queue, Outcome outcome) {
  --queue->tally[queue->outcomes[queue->next_outcome]];
  ++queue->tally[outcome];
  queue->outcomes[queue->next_outcome] = (unsigned char)outcome;
  queue->next_outcome = (queue->next_outcome + 1) % MLSA_HOPS_PER_SECOND;
}

const void* mlsa_queue_collect(MlsaQueue* queue, int keep) {
  while (queue->pending_count > keep + 1) release(pop_pending(queue));
  if (queue->pending_count <= keep) {
    record(queue, NO_FRAME);
    return NULL;
  }
  Slot* slot = pop_pending(queue);
  const SlotState reached = release(slot);
  if (reached == DONE) {
    memcpy(queue->result, slot->result, queue->task.result_bytes);
    queue->penalty = mlsa_max_int(queue->penalty - 1, 0);
  } else {
    queue->task.analyse(queue->task.own_workspace, slot->request, queue->result);
    if (reached != KEPT) queue->penalty = mlsa_min_int(queue->penalty + LATE_PENALTY, MAX_PENALTY);
  }
  record(queue, reached == DONE ? BY_ANALYSIS_THREAD : BY_AUDIO_THREAD);
  return queue->result;
}

float mlsa_queue_thread_fraction(const MlsaQueue* queue) {
  const int frames = queue->tally[BY_ANALYSIS_THREAD] + queue->tally[BY_AUDIO_THREAD];
  return frames > 0 ? (float)queue->tally[BY_ANALYSIS_THREAD] / (float)frames : 0;
}
