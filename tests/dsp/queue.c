// The hand-over between the audio thread and a helper that may be quick, slow or stuck.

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
} Helper;

// The workspace is the Helper on its thread, and NULL on the audio thread.
static void square(void* workspace, const void* request, void* result) {
  Helper* helper = workspace;
  if (helper) helper->inside = true;
  while (helper && helper->stuck) usleep(100);
  *(long*)result = *(const long*)request * *(const long*)request;
}

static void count_wake(void* helper) {
  ++((Helper*)helper)->wakes;
}

static void free_queue(void* queue) {
  mlsa_queue_free(queue);
}

static Helper* new_helper(void) {
  Helper* helper = scratch(sizeof *helper);
  helper->queue =
      mlsa_queue_new(&(MlsaQueueTask){sizeof(long), sizeof(long), square, NULL, helper, RATE});
  at_test_end(free_queue, helper->queue);
  mlsa_queue_set_helper(helper->queue, count_wake, helper);
  return helper;
}

static void* serve(void* context) {
  Helper* helper = context;
  while (!helper->stopping) mlsa_queue_serve(helper->queue, helper->queue);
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

TEST(the_share_counts_what_the_helper_delivered) {
  MlsaQueue* queue = new_helper()->queue;
  for (long i = 0; i < 100; ++i) {
    submit(queue, i);
    if (i % 4 != 0) mlsa_queue_serve(queue, queue);
    assert_int_equal(collect(queue, 0), i * i);
  }
  assert_near(mlsa_queue_helper_share(queue), 0.75, 1e-6);
}

TEST(a_helper_that_keeps_losing_is_seldom_woken) {
  Helper* helper = new_helper();
  for (long i = 0; i < 1000; ++i) {
    submit(helper->queue, i);
    assert_int_equal(collect(helper->queue, 0), i * i);
  }
  assert_between(helper->wakes, 10, 60);
}

TEST(a_helper_that_wins_one_race_in_three_rests_and_is_back_once_it_wins_them_all) {
  Helper* helper = new_helper();
  for (long i = 0; i < 2000; ++i) {
    if (i == 1000) assert_below(helper->wakes, 150);
    submit(helper->queue, i);
    if (i >= 1000 || helper->wakes % 3 == 0) mlsa_queue_serve(helper->queue, helper->queue);
    assert_int_equal(collect(helper->queue, 0), i * i);
  }
  assert_above(helper->wakes, 1000);
}

TEST(results_come_in_order_whether_the_helper_is_stuck_or_racing) {
  Helper* helper = new_helper();
  helper->stuck = true;
  pthread_t thread;
  assert_int_equal(pthread_create(&thread, NULL, serve, helper), 0);
  int wrong = 0;
  for (long i = 0; i < 200000; ++i) {
    submit(helper->queue, i);
    while (!helper->inside) usleep(100);
    helper->stuck = i < 1000;
    wrong += collect(helper->queue, 2) != (i < 2 ? -1 : (i - 2) * (i - 2));
  }
  helper->stopping = true;
  pthread_join(thread, NULL);
  assert_int_equal(wrong, 0);
}
