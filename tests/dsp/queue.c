// SPDX-License-Identifier: GPL-2.0-or-later
// The hand-over between the audio thread and a analysis thread that may be quick, slow or stuck.

#include <pthread.h>
#include <stdatomic.h>
#include <unistd.h>

#include "dsp/stream/queue.h"
#include "tests/support/check.h"

typedef struct {
  MlsaQueue* queue;
  atomic_bool stuck;
  atomic_bool inside;
  atomic_bool stopping;
  int wakes;
} AnalysisThread;

// The workspace is the Helper on its thread, and NULL on the audio thread.
static void square(void* workspace, const void* request, void* result) {
  AnalysisThread* analysis = workspace;
  if (analysis) analysis->inside = true;
  while (analysis && analysis->stuck) usleep(100);
  *(long*)result = *(const long*)request * *(const long*)request;
}

static void count_wake(void* analysis) {
  ++((AnalysisThread*)analysis)->wakes;
}

static void free_queue(void* queue) {
  mlsa_queue_free(queue);
}

static AnalysisThread* new_thread(void) {
  AnalysisThread* analysis = scratch(sizeof *analysis);
  analysis->queue =
      mlsa_queue_new(&(MlsaQueueTask){sizeof(long), sizeof(long), square, NULL, analysis, RATE});
  at_test_end(free_queue, analysis->queue);
  mlsa_queue_set_thread(analysis->queue, count_wake, analysis);
  return analysis;
}

static void* serve(void* context) {
  AnalysisThread* analysis = context;
  while (!analysis->stopping) mlsa_queue_serve(analysis->queue, analysis->queue);
  return NULL;
}

static void submit(MlsaQueue* queue, long value) {
  *(long*)mlsa_queue_request(queue) = value;
  mlsa_queue_submit(queue, 128);
}

static long collect(MlsaQueue* queue, int keep) {
  const long* result = mlsa_queue_collect(queue, keep);
  return result ? *result : -1;
}

TEST(the_share_counts_what_the_thread_delivered) {
  MlsaQueue* queue = new_thread()->queue;
  for (long i = 0; i < 100; ++i) {
    submit(queue, i);
    if (i % 4 != 0) mlsa_queue_serve(queue, queue);
    assert_int_equal(collect(queue, 0), i * i);
  }
  assert_near(mlsa_queue_thread_fraction(queue), 0.75, 1e-6);
}

TEST(a_thread_that_keeps_losing_is_seldom_woken) {
  AnalysisThread* analysis = new_thread();
  for (long i = 0; i < 1000; ++i) {
    submit(analysis->queue, i);
    assert_int_equal(collect(analysis->queue, 0), i * i);
  }
  assert_between(analysis->wakes, 10, 60);
}

TEST(a_thread_that_wins_one_race_in_three_rests_and_is_back_once_it_wins_them_all) {
  AnalysisThread* analysis = new_thread();
  for (long i = 0; i < 2000; ++i) {
    if (i == 1000) assert_below(analysis->wakes, 150);
    submit(analysis->queue, i);
    if (i >= 1000 || analysis->wakes % 3 == 0) mlsa_queue_serve(analysis->queue, analysis->queue);
    assert_int_equal(collect(analysis->queue, 0), i * i);
  }
  assert_above(analysis->wakes, 1000);
}

TEST(results_come_in_order_whether_the_thread_is_stuck_or_racing) {
  AnalysisThread* analysis = new_thread();
  analysis->stuck = true;
  pthread_t thread;
  assert_int_equal(pthread_create(&thread, NULL, serve, analysis), 0);
  int wrong = 0;
  for (long i = 0; i < 200000; ++i) {
    submit(analysis->queue, i);
    while (!analysis->inside) usleep(100);
    analysis->stuck = i < 1000;
    wrong += collect(analysis->queue, 2) != (i < 2 ? -1 : (i - 2) * (i - 2));
  }
  analysis->stopping = true;
  pthread_join(thread, NULL);
  assert_int_equal(wrong, 0);
}
