// SPDX-License-Identifier: GPL-2.0-or-later
// The atom ports: views for editors, Ardour's inline display, and messages that are malformed.

#include <lv2/atom/util.h>

#include "dsp/stream/view.h"
#include "plugin/inline_display.h"
#include "tests/support/check.h"
#include "tests/support/frames.h"

static void watch(MlsaHost* host, int32_t on) {
  mlsa_host_send(host, 0, host->uris.watch, &on, sizeof on);
}

// Returns how many views came, and leaves the last.
static int count_views(MlsaHost* host, Signal in, Signal voice, MlsaView* view) {
  const Signal out = scale(in, 0);
  int count = 0;
  for (int at = 0; at + 240 <= in.count; at += 240) {
    rig_run(host, in, voice, at, 240, out);
    LV2_ATOM_SEQUENCE_FOREACH ((LV2_Atom_Sequence*)host->events_out->buffer, event) {
      if (event->body.type != host->uris.view) continue;
      memcpy(view, event + 1, sizeof *view);
      ++count;
    }
  }
  return count;
}

TEST(views_come_30_times_a_second_and_only_while_an_editor_asks) {
  const Signal second = noise(1, 1, RATE);
  MlsaView view;
  FOR_EACH (setup, SETUPS) {
    MlsaHost* host = rig(setup->plugin, RATE, setup->settings);
    assert_int_equal(count_views(host, second, second, &view), 0);
    watch(host, 1);
    assert_near(count_views(host, second, second, &view), 30, 1);
    watch(host, 0);
    assert_int_equal(count_views(host, second, second, &view), 0);
    watch(host, 1);
    assert_near(count_views(host, noise(1, 3, RATE), noise(1, 3, RATE), &view),
                30 * MLSA_WATCH_SECONDS, 1);
  }
}

TEST(a_view_shows_the_signals_and_changes_no_sample) {
  const Signal voice = scale(sine(1000, 0.5, RATE), 0.25);
  const Signal carrier = saw(110, 0.5, RATE);
  MlsaHost* host = rig("vocoder", RATE, "");
  MlsaView view = {0};
  watch(host, 1);
  assert_same_samples(rig_play(host, carrier, voice), vocode(carrier, voice, ""));
  count_views(host, carrier, voice, &view);
  assert_near(view.peaks[MLSA_METER_SOURCE], 0.25, 0.001);
  assert_near(view.peaks[MLSA_METER_CARRIER], peak(carrier), 0.02);
  assert_near(view.source.rms, 0.25 / M_SQRT2, 0.02);
  const int point = (int)lroundf(mlsa_axis_position(1000) * (MLSA_VIEW_POINTS - 1));
  assert_near(view.spectrum[point] / peak((Signal){view.spectrum, MLSA_VIEW_POINTS, 0}), 1, 0.3);
}

TEST(a_small_notify_buffer_is_never_overrun_and_reports_wait_for_room) {
  MlsaHost* host = rig("vocoder", RATE, "");
  const LV2_Atom_Object_Body get = {0, host->uris.patch_get};
  uint8_t* buffer = host->events_out->buffer;
  int reports = 0;
  for (uint32_t room = 0; room < 2400; room += 4) {
    mlsa_host_send(host, 0, host->uris.atom_object, &get, room == 0 ? sizeof get : 0);
    watch(host, 1);
    memset(buffer, 0xAB, 4096);
    *(LV2_Atom*)buffer = (LV2_Atom){room, host->chunk_type};
    lilv_instance_run(host->instance, room % 64 == 0 ? RATE / 30 : 1);
    ((LV2_Atom*)host->events_in->buffer)->size = sizeof(LV2_Atom_Sequence_Body);
    for (size_t i = sizeof(LV2_Atom) + room; i < 4096; ++i) assert_int_equal(buffer[i], 0xAB);
    if (room < sizeof(LV2_Atom_Sequence_Body)) continue;
    LV2_ATOM_SEQUENCE_FOREACH ((LV2_Atom_Sequence*)buffer, event)
      reports += mlsa_message_is(&host->uris, &event->body, host->uris.patch_set);
  }
  assert_int_equal(reports, MLSA_LAST_PARAMETER - MLSA_FIRST_PARAMETER);  // but no error
}

TEST(the_lack_of_an_error_is_told_to_a_host_that_asks_by_name) {
  MlsaHost* host = rig("vocoder", RATE, "");
  MlsaSetMessage get;
  mlsa_message_make_set(&host->uris, &(MlsaSetting){.id = MLSA_PORT_FILE_ERROR}, &get);
  get.object.body.otype = host->uris.patch_get;
  mlsa_host_send(host, 0, get.object.atom.type, &get.object.body, get.object.atom.size);
  mlsa_host_run(host, 0);
  assert_string_equal(rig_report(host, MLSA_PORT_FILE_ERROR)->text, "");
}

static uint32_t pick(uint64_t* seed, uint32_t count) {
  return (uint32_t)((random_next(seed) + 1) / 2 * count);
}

TEST(corrupted_events_do_no_harm) {
  const Signal in = saw(110, 0.01, RATE);
  uint64_t seed = 1;
  FOR_EACH (setup, SETUPS) {
    MlsaHost* host = rig(setup->plugin, RATE, setup->settings);
    uint32_t* words = host->events_in->buffer;
    for (int i = 0; i < 400; ++i) {
      MlsaSetMessage message;
      mlsa_message_make_set(
          &host->uris,
          &(MlsaSetting){.id = (MlsaPortId)(MLSA_PORT_FILE + pick(&seed, 6)), .text = "/nowhere"},
          &message);
      mlsa_host_send(host, 3, message.object.atom.type, &message.object.body,
                     message.object.atom.size);
      mlsa_host_send_midi(host, 7, (int)pick(&seed, 256), (int)pick(&seed, 256),
                          (int)pick(&seed, 256));
      watch(host, 1);
      const uint32_t values[] = {0, 1, 7, 0xFFFFFFF8U, 0x7FFFFFFF, pick(&seed, 64)};
      const uint32_t count = words[0] / 4;
      words[2 + pick(&seed, count)] = values[pick(&seed, MLSA_COUNT(values))];
      if (i % 4 == 0) words[0] = pick(&seed, words[0]);
      assert_below(peak(rig_play(host, in, in)), 2);
      mlsa_host_work(host);
    }
    assert_above(level_db(rig_play(host, saw(110, 0.3, RATE), vowel(120, 0.3, RATE))), -40);
  }
}

static void count_call(void* calls) {
  ++*(int*)calls;
}

TEST(the_inline_display_draws_the_filter_when_it_changes) {
  int calls = 0;
  MlsaHost* host = rig("vocoder", RATE, "source=Off c0=-2.7631");  // -24 dB
  MlsaInlineHost ardour = {&calls, count_call};
  rig_replace_instance(
      host, (const LV2_Feature*[]){&(LV2_Feature){MLSA_INLINE_QUEUE_DRAW, &ardour}, NULL});
  rig_play(host, noise(1, 0.5, RATE), noise(1, 0.5, RATE));
  assert_int_equal(calls, 1);
  const MlsaInlineInterface* display =
      lilv_instance_get_extension_data(host->instance, MLSA_INLINE_INTERFACE);
  const MlsaInlineImage* image =
      display->render(lilv_instance_get_handle(host->instance), 240, 120);
  int brightest = 0;
  for (int y = 0; y < image->height; ++y) {
    if (image->pixels[y * 240 + 50] > image->pixels[brightest * 240 + 50]) brightest = y;
  }
  assert_int_equal(brightest, 60 + 24);  // a pixel to the decibel, down from +60
}
