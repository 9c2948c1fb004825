// SPDX-License-Identifier: GPL-2.0-or-later
// Notes with ids and tunings, and what a stop does to them.

#include "dsp/notes/keyboard.h"
#include "tests/formats/stage.h"
#include "tests/support/check.h"
#include "tests/support/rig.h"

enum { A2 = 45, SECOND = RATE, FIRST_ID = 7, SECOND_ID = 8 };

static const Stage* open_synth(const Format* format) {
  const Stage* stage = stage_open(format, "vocoder-synth");
  stage_set(stage, MLSA_PORT_DETUNE, 0);
  stage_set(stage, MLSA_PORT_SUB, 0);
  return stage;
}

static Signal play(const Stage* stage, const PlayerEvent* events, int count) {
  const Signal voice = vowel(150, 1, RATE);
  return stage_play(stage, voice, voice, events, count);
}

static double last_key(Signal out) {
  return mlsa_hz_to_key((float)peak_hz(spectrum_of(part(out, 0.6, 1), 16384), 90, 170));
}

TEST(a_note_off_ends_the_note_with_its_id_and_no_other_on_that_key) {
  FOR_EACH (format, FORMATS) {
    const PlayerEvent events[] = {
        PLAY_NOTE(0, MLSA_NOTE_ON, FIRST_ID, 0, A2, 0.8F, 0),
        PLAY_NOTE(SECOND / 10, MLSA_NOTE_ON, SECOND_ID, 0, A2, 0.8F, 0),
        PLAY_NOTE(SECOND / 10, MLSA_NOTE_SLIDE, SECOND_ID, MLSA_ANY, MLSA_ANY, 0, 2.5F),
        PLAY_NOTE(SECOND / 4, MLSA_NOTE_OFF, FIRST_ID, 0, A2, 0, 0)};
    const Stage* stage = open_synth(*format);
    const Signal out = play(stage, events, MLSA_COUNT(events));
    assert_near(last_key(out), A2 + 2.5, 0.05);
    assert_below(stray_tone_db(spectrum_of(part(out, 0.6, 1), 16384), mlsa_key_to_hz(A2 + 2.5F)),
                 -40);
    const PlayerEvent by_key = PLAY_MIDI(0, 0x80, A2, 0);
    assert_below(level_db(part(play(stage, &by_key, 1), 0.5, 1)), -100);
  }
}

TEST(a_clap_note_ends_by_its_id_alone) {
  const PlayerEvent events[] = {
      PLAY_NOTE(0, MLSA_NOTE_ON, FIRST_ID, 0, A2 + 4, 0.8F, 0), PLAY_MIDI(0, 0x90, A2, 50),
      PLAY_NOTE(SECOND / 4, MLSA_NOTE_OFF, FIRST_ID, MLSA_ANY, MLSA_ANY, 0, 0)};
  assert_near(last_key(play(open_synth(&CLAP_FORMAT), events, MLSA_COUNT(events))), A2, 0.05);
}

TEST(a_vst3_notes_tuning_and_its_slide_add_up_in_chords_and_in_a_lead) {
  const PlayerEvent events[] = {PLAY_NOTE(0, MLSA_NOTE_ON, FIRST_ID, 0, A2, 0.8F, 0.5F),
                                PLAY_NOTE(SECOND / 4, MLSA_NOTE_SLIDE, FIRST_ID, 0, 0, 0, 3)};
  const int modes[] = {MLSA_NOTES_MIDI, MLSA_NOTES_MONO};
  FOR_EACH (mode, modes) {
    const Stage* stage = open_synth(&VST3_FORMAT);
    stage_set(stage, MLSA_PORT_NOTES, *mode);
    assert_near(last_key(play(stage, events, MLSA_COUNT(events))), A2 + 3.5, 0.05);
  }
}

TEST(two_tunings_of_one_key_sound_together) {
  const PlayerEvent events[] = {PLAY_NOTE(0, MLSA_NOTE_ON, MLSA_ANY, 0, A2, 0.8F, 0),
                                PLAY_NOTE(0, MLSA_NOTE_ON, MLSA_ANY, 0, A2, 0.8F, 7)};
  const PlayerEvent fifth[] = {PLAY_NOTE(0, MLSA_NOTE_ON, MLSA_ANY, 0, A2, 0.8F, 0),
                               PLAY_NOTE(0, MLSA_NOTE_ON, MLSA_ANY, 0, A2 + 7, 0.8F, 0)};
  assert_same_samples(play(open_synth(&VST3_FORMAT), events, 2),
                      play(open_synth(&VST3_FORMAT), fifth, 2));
}

TEST(a_key_may_start_in_a_new_tuning_just_before_it_ends_in_the_old_one) {
  const PlayerEvent events[] = {PLAY_NOTE(0, MLSA_NOTE_ON, MLSA_ANY, 0, A2, 0.8F, 0),
                                PLAY_NOTE(SECOND / 4, MLSA_NOTE_ON, MLSA_ANY, 0, A2, 0.8F, 0.5F),
                                PLAY_NOTE(SECOND / 4, MLSA_NOTE_OFF, MLSA_ANY, 0, A2, 0, 0)};
  const Stage* stage = open_synth(&VST3_FORMAT);
  const Signal out = play(stage, events, MLSA_COUNT(events));
  assert_above(level_db(part(out, 0.6, 1)), -35);
  assert_near(last_key(out), A2 + 0.5, 0.05);
  const PlayerEvent end = PLAY_MIDI(0, 0x80, A2, 0);
  assert_below(level_db(part(play(stage, &end, 1), 0.5, 1)), -100);
}

TEST(voice_sings_a_notes_tuning) {
  FOR_EACH (format, FORMATS) {
    const Stage* stage = stage_open(*format, "voice");
    const PlayerEvent events[] = {stage_change(stage, 0, MLSA_PORT_MELODY, MLSA_MELODY_MIDI),
                                  PLAY_NOTE(0, MLSA_NOTE_ON, FIRST_ID, 0, A2, 0.8F, 0),
                                  PLAY_NOTE(0, MLSA_NOTE_SLIDE, FIRST_ID, 0, A2, 0, 1.5F)};
    assert_near(last_key(play(stage, events, MLSA_COUNT(events))), A2 + 1.5, 0.05);
  }
}

TEST(a_tuning_out_of_all_range_does_no_harm) {
  const float tunings[] = {NAN, INFINITY, -1e30F};
  const char* const plugins[] = {"vocoder-synth", "voice"};
  FOR_EACH (plugin, plugins) {
    FOR_EACH (tuning, tunings) {
      const Stage* stage = stage_open(&VST3_FORMAT, *plugin);
      if (!stage->plugin->family->is_instrument) {
        stage_set(stage, MLSA_PORT_MELODY, MLSA_MELODY_MIDI);
      }
      const PlayerEvent events[] = {PLAY_NOTE(0, MLSA_NOTE_ON, FIRST_ID, 0, 127, *tuning, *tuning),
                                    PLAY_NOTE(0, MLSA_NOTE_SLIDE, FIRST_ID, 0, 0, 0, *tuning),
                                    PLAY_NOTE(SECOND / 4, MLSA_NOTE_OFF, FIRST_ID, 0, 127, 0, 0),
                                    PLAY_MIDI(SECOND / 4, 0x90, A2, 100)};
      assert_near(last_key(play(stage, events, MLSA_COUNT(events))), A2, 0.05);
    }
  }
}

// The doubler makes every pulse of a note. At a gigahertz that would stall the audio thread.
TEST(no_tuning_takes_a_note_far_over_the_highest_frequency_that_can_be_played) {
  MlsaNotes notes = {0};
  mlsa_notes_take(&notes, (MlsaNoteEvent){MLSA_NOTE_ON, FIRST_ID, 0, 127, 0.8F, 120});
  mlsa_notes_take(&notes, (MlsaNoteEvent){MLSA_NOTE_SLIDE, FIRST_ID, 0, 127, 0, 120});
  assert_between(mlsa_note_hz(&notes, mlsa_notes_newest(&notes)), MLSA_MAX_RATE_HZ / 2.0,
                 MLSA_MAX_RATE_HZ);
}

TEST(a_choke_ends_a_note_at_once_under_the_pedal_and_a_long_release) {
  const int modes[] = {MLSA_NOTES_MIDI, MLSA_NOTES_MONO};
  FOR_EACH (mode, modes) {
    const Stage* stage = open_synth(&CLAP_FORMAT);
    const PlayerEvent events[] = {stage_change(stage, 0, MLSA_PORT_NOTES, *mode),
                                  stage_change(stage, 0, MLSA_PORT_NOTE_RELEASE, 2000),
                                  PLAY_MIDI(0, 0xB0, 64, 127), PLAY_MIDI(0, 0x90, A2, 100),
                                  PLAY_NOTE(SECOND / 2, MLSA_NOTE_CHOKE, MLSA_ANY, 0, A2, 0, 0)};
    const Signal out = play(stage, events, MLSA_COUNT(events));
    assert_above(level_db(part(out, 0.4, 0.5)), -35);
    const double heard = 0.5 + (double)stage->player->latency / RATE;
    assert_below(level_db(part(out, heard + 0.02, heard + 0.04)), -60);
    assert_below(level_db(part(out, 0.6, 0.7)), -80);
  }
}

TEST(a_choke_of_one_note_leaves_a_lead_the_release_of_another) {
  const Stage* stage = open_synth(&CLAP_FORMAT);
  const PlayerEvent events[] = {stage_change(stage, 0, MLSA_PORT_NOTES, MLSA_NOTES_MONO),
                                stage_change(stage, 0, MLSA_PORT_NOTE_RELEASE, 2000),
                                PLAY_MIDI(0, 0x90, A2 + 4, 100),
                                PLAY_MIDI(0, 0x90, A2, 100),
                                PLAY_NOTE(SECOND / 4, MLSA_NOTE_CHOKE, MLSA_ANY, 0, A2 + 4, 0, 0),
                                PLAY_MIDI(SECOND / 2, 0x80, A2, 0)};
  assert_above(level_db(part(play(stage, events, MLSA_COUNT(events)), 0.7, 0.8)), -40);
}

TEST(a_note_does_not_stick_if_its_end_comes_while_another_call_has_the_plugin) {
  const Stage* stage = open_synth(&CLAP_FORMAT);
  const PlayerEvent start = PLAY_MIDI(0, 0x90, A2, 100);
  const PlayerEvent end = PLAY_MIDI(0, 0x80, A2, 0);
  play(stage, &start, 1);
  CLAP_FORMAT.process(
      stage->player, &(PlayerBlock){.meanwhile = &(PlayerBlock){.events = &end, .event_count = 1}});
  assert_below(level_db(part(play(stage, NULL, 0), 0.5, 1)), -100);
}

TEST(after_a_stop_every_plugin_sounds_as_a_new_one) {
  const Signal carrier = saw(110, 0.2, RATE);
  const Signal voice = vowel(150, 0.2, RATE);
  const PlayerEvent held[] = {PLAY_MIDI(0, 0xB0, 64, 127), PLAY_MIDI(0, 0xE0, 0, 90),
                              PLAY_MIDI(0, 0x90, 60, 100)};
  const PlayerEvent next[] = {PLAY_MIDI(0, 0x90, A2, 100), PLAY_MIDI(2000, 0x80, A2, 0)};
  FOR_EACH (format, FORMATS) {
    FOR_EACH (plugin, MLSA_PLUGINS) {
      const Stage* stage = stage_open(*format, plugin->uri);
      stage_play(stage, carrier, voice, held, MLSA_COUNT(held));
      (*format)->stop(stage->player);
      assert_same_samples(stage_play(stage, carrier, voice, next, 2),
                          stage_play(stage_open(*format, plugin->uri), carrier, voice, next, 2));
    }
  }
}

// A lower zone whose members bend by 24 semitones, and then a slide of 3.
static const PlayerEvent SETUP[] = {PLAY_MIDI(0, 0xB0, 101, 0), PLAY_MIDI(0, 0xB0, 100, 6),
                                    PLAY_MIDI(0, 0xB0, 6, 15),  PLAY_MIDI(0, 0xB1, 101, 0),
                                    PLAY_MIDI(0, 0xB1, 100, 0), PLAY_MIDI(0, 0xB1, 6, 24)};
static const PlayerEvent SLIDE[] = {PLAY_MIDI(0, 0x92, A2, 100), PLAY_MIDI(0, 0xE2, 0, 72)};

TEST(zones_and_bend_ranges_outlast_a_stop_and_a_change_of_rate) {
  FOR_EACH (format, FORMATS) {
    const Stage* stage = open_synth(*format);
    play(stage, SETUP, MLSA_COUNT(SETUP));
    (*format)->stop(stage->player);
    assert_near(last_key(play(stage, SLIDE, 2)), A2 + 3, 0.05);
    assert_true((*format)->activate(stage->player, 96000));
    assert_true((*format)->activate(stage->player, RATE));
    assert_near(last_key(play(stage, SLIDE, 2)), A2 + 3, 0.05);
  }
}

static void send(MlsaHost* host, const PlayerEvent* events, size_t count) {
  for (size_t i = 0; i < count; ++i) {
    mlsa_host_send_midi(host, 0, events[i].midi[0], events[i].midi[1], events[i].midi[2]);
  }
}

TEST(they_outlast_an_activation_in_lv2) {
  const Signal voice = vowel(150, 1, RATE);
  MlsaHost* hosts[] = {rig("vocoder-synth", RATE, "detune=0 sub=0"),
                       rig("voice", RATE, "melody=MIDI")};
  FOR_EACH (host, hosts) {
    send(*host, SETUP, MLSA_COUNT(SETUP));
    rig_play(*host, voice, voice);
    rig_restart(*host);
    send(*host, SLIDE, 2);
    assert_near(last_key(rig_play(*host, voice, voice)), A2 + 3, 0.05);
  }
}
