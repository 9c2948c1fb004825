// SPDX-License-Identifier: GPL-2.0-or-later
// Standard MIDI Files: their times, what is skipped in them, and their damage.

#include "io/midi/file.h"
#include "tests/io/midi_bytes.h"
#include "tests/support/check.h"

#define ONE_NOTE "60 903C64 60 803C00 00" END_OF_TRACK

// Each event as "seconds:bytes", or the error.
static const char* describe_file(const char* path) {
  MlsaMidiSong song = {0};
  MlsaError* error = scratch(sizeof *error);
  const bool fine = mlsa_midi_load(path, &song, error);
  const char* text = "";
  for (size_t i = 0; fine && i < song.count; ++i) {
    const MlsaMidiEvent* event = &song.events[i];
    text = text_of("%s%s%.9g:", text, i ? " " : "", event->seconds);
    for (int k = 0; k < event->size; ++k) text = text_of("%s%02X", text, event->message[k]);
  }
  mlsa_midi_song_destroy(&song);
  return fine ? text : error->text;
}

static const char* describe(const char* hex) {
  write_hex("a.mid", hex);
  return describe_file("a.mid");
}

TEST(a_tempo_in_any_track_times_them_all) {
  enter_empty_folder();
  assert_string_equal(
      describe(text_of(
          "%s%s%s%s", midi_header(1, 3, 96), midi_track("60 FF5103 0F4240 00" END_OF_TRACK),
          midi_track("30 903C64 60 803C00 60 903E64"), midi_track("8110 914064 30 FF5103 03D090"))),
      "0.25:903C64 1:803C00 1:914064 1.625:903E64");
}

TEST(smpte_time_takes_no_notice_of_the_tempo) {
  const struct {
    unsigned division;
    const char* wanted;
  } cases[] = {{0xE832, "1:903C64"},
               {0xE728, "1.2:903C64"},
               {0xE328, "1.001:903C64"},
               {0xE2C8, "0.2:903C64"}};
  enter_empty_folder();
  FOR_EACH (item, cases) {
    assert_string_equal(describe(midi_file(item->division, "00 FF5103 0F4240 8930 903C64")),
                        item->wanted);
  }
}

TEST(running_status_outlasts_sysex_and_meta_events) {
  enter_empty_folder();
  assert_string_equal(
      describe(midi_file(96,
                         "00 C005 00 06 00 D040 00 E00050 00 903C64 "
                         "30 F003 7E7FF7 00 3E64 30 FF0102 9090 00 F701 F8 00 3C00")),
      "0:C005 0:C006 0:D040 0:E00050 0:903C64 0.25:903E64 0.5:903C00");
}

TEST(what_surrounds_the_events_changes_nothing) {
  enter_empty_folder();
  const char* plain = midi_file(96, ONE_NOTE);
  const char* const files[] = {
      plain,
      text_of("%s 1A1A1A", plain),
      text_of("%s" MTRK "FFFFFFFF", plain),
      text_of("%s 58464948 00000003 903C64 %s", midi_header(0, 1, 96), midi_track(ONE_NOTE)),
      text_of(MTHD "00000008 0000 0001 0060 0000 %s", midi_track(ONE_NOTE)),
      midi_file(96, ONE_NOTE "00 904064 F4"),
      text_of("52494646 44000000 524D4944 44495350 01000000 4100 64617461 22000000 %s"
              "4C495354 04000000 494E464F",
              plain),
  };
  FOR_EACH (file, files) assert_string_equal(describe(*file), "0.5:903C64 1:803C00");
}

TEST(damage_is_named) {
  enter_empty_folder();
  const char* const cases[][2] = {
      {"", "a.mid is empty"},
      {"52494646 04000000 57415645", "not a Standard MIDI File"},
      {"52494646 04000000 524D4944", "RMID file with no MIDI data"},
      {"52494646 0C000000 524D4944 64617461 00000000", "wraps no Standard MIDI File"},
      {MTHD "00000004 0000 0001", "cut short in its header"},
      {midi_header(2, 1, 96), "format 2, a set of separate patterns"},
      {midi_header(3, 1, 96), "no format 3"},
      {midi_header(1, 0, 96), "has no tracks"},
      {midi_file(0, ONE_NOTE), "division is 0"},
      {midi_file(0xE700, ONE_NOTE), "division is 0"},
      {midi_file(0xE628, ONE_NOTE), "26 frames a second"},
      {text_of("%s%s", midi_header(1, 2, 96), midi_track(ONE_NOTE)), "track 2 of 2 is missing"},
      {text_of("%s" MTRK "00000004 00", midi_header(0, 1, 96)), "track 1 of 1 is not all there"},
      {midi_file(96, "00 903C64 00 903C"), "track 1, at byte 26: an event runs past the end"},
      {midi_file(96, "00 F07F 00"), "runs past the end"},
      {midi_file(96, "8080808000 903C64"), "more than 4 bytes"},
      {midi_file(96, "00 3C64"), "no status byte"},
      {midi_file(96, "00 F4"), "system message"},
  };
  FOR_EACH (item, cases) assert_contains(describe((*item)[0]), (*item)[1]);
  assert_contains(describe_file("none.mid"), "cannot read none.mid: No such file");
  assert_contains(describe_file("."), "is a folder");
}

TEST(a_file_may_have_8_mib_and_no_more) {
  enter_empty_folder();
  write_hex("a.mid", midi_file(96, ONE_NOTE));
  succeed("truncate -s 8M a.mid");
  assert_string_equal(describe_file("a.mid"), "0.5:903C64 1:803C00");
  succeed("truncate -s +1 a.mid");
  assert_contains(describe_file("a.mid"), "over 8 MiB");
}
