// SPDX-License-Identifier: GPL-2.0-or-later
// The pitch tracker and the pitch marks, as MLSA Voice runs them.

#include <stdio.h>

#include "dsp/pitch/gci.h"
#include "dsp/voice/analyser.h"
#include "tests/support/check.h"
#include "tests/support/recordings.h"
#include "tests/support/shell.h"

// One frame a hop, the first centred on the first sample.
static MlsaVoiceFrame* listen_at(Signal voice, int age) {
  const int length = mlsa_analysis_buffer_samples(voice.rate_hz);
  const int hop = voice.rate_hz / 250;
  const Signal padded = delay(join(voice, silence(0.1, voice.rate_hz)), length - age);
  MlsaVoiceAnalyser* analyser = mlsa_voice_analyser_new(voice.rate_hz);
  at_test_end(mlsa_voice_analyser_free, analyser);
  MlsaVoiceRequest* request = scratch(sizeof *request + (size_t)length * sizeof(float));
  request->range = MLSA_USUAL_RANGE;
  request->hops = 1;
  request->age = age;
  request->wants_phase = true;
  MlsaVoiceFrame* frames = scratch((size_t)(voice.count / hop + 1) * sizeof *frames);
  for (int i = 0; i * hop < voice.count; ++i) {
    memcpy(request->samples, padded.x + i * hop, (size_t)length * sizeof(float));
    mlsa_voice_analyser_run(analyser, request, &frames[i]);
    mlsa_pitch_track(&request->track, &frames[i].candidates, 1);
  }
  return frames;
}

static MlsaVoiceFrame* listen(Signal voice) {
  return listen_at(voice, mlsa_analysis_buffer_samples(voice.rate_hz) / 2);
}

static Signal contour(double from_hz, double to_hz, double vibrato_cents, double seconds,
                      int rate_hz) {
  const Signal hz = silence(seconds, rate_hz);
  for (int i = 0; i < hz.count; ++i) {
    hz.x[i] = (float)(from_hz * pow(to_hz / from_hz, (double)i / hz.count) *
                      exp2(vibrato_cents / 1200 * sin(2 * MLSA_PI * 6 * i / rate_hz)));
  }
  return hz;
}

static double worst_cents(Signal voice, Signal hz, int first_frame) {
  const MlsaVoiceFrame* frames = listen(voice);
  const int hop = voice.rate_hz / 250;
  double worst = 0;
  for (int i = first_frame; (i + 8) * hop < voice.count; ++i) {
    worst = fmax(worst, fabs(cents_between(frames[i].pitch.hz, hz.x[i * hop])));
  }
  return worst;
}

static Signal sung(Signal hz, int lowest_harmonic) {
  return resonate(resonate(harmonics(&hz, lowest_harmonic), 700, 150), 1200, 200);
}

TEST(a_steady_note_from_60_to_1400_hz_is_within_2_cents_at_any_rate) {
  const int rates[] = {8000, 44100, 96000};
  const double pitches[] = {60, 83, 110, 233, 440, 715, 1000, 1175, 1400};
  FOR_EACH (rate, rates) {
    FOR_EACH (pitch, pitches) {
      in_case("%g Hz at %d Hz", *pitch, *rate);
      const Signal hz = contour(*pitch, *pitch, 0, 0.2, *rate);
      assert_below(worst_cents(sung(hz, 1), hz, 12), 2);
    }
  }
}

TEST(glides_and_vibrato_are_followed_without_a_jump) {
  const Signal contours[] = {contour(62, 980, 0, 3, RATE), contour(980, 62, 0, 3, RATE),
                             contour(330, 330, 100, 1, RATE)};
  FOR_EACH (hz, contours) assert_below(worst_cents(sung(*hz, 1), *hz, 12), 25);
}

TEST(a_leap_of_two_octaves_is_followed_within_40_ms) {
  const Signal hz = join(contour(110, 110, 10, 1, RATE), contour(440, 440, 10, 0.5, RATE));
  assert_below(worst_cents(add(sung(hz, 1), at_level(noise(1, 1.5, RATE), -43)), hz, 260), 10);
}

TEST(a_leap_of_an_octave_is_followed_either_way) {
  const Signal low = contour(150, 150, 10, 0.5, RATE);
  const Signal high = contour(300, 300, 10, 0.5, RATE);
  const Signal contours[] = {join(low, high), join(high, low)};
  FOR_EACH (hz, contours)
    assert_below(worst_cents(add(sung(*hz, 1), at_level(noise(1, 1, RATE), -38)), *hz, 132), 10);
}

TEST(a_missing_fundamental_and_noise_as_loud_as_the_voice_do_not_mislead) {
  const Signal hz = contour(120, 180, 0, 1, RATE);
  assert_below(worst_cents(sung(hz, 3), hz, 12), 15);
  assert_below(worst_cents(add(sung(hz, 1), noise(1, 1, RATE)), hz, 12), 50);
}

TEST(noise_is_unvoiced) {
  const MlsaVoiceFrame* frames = listen(noise(1, 1, RATE));
  for (int i = 0; i < 250; ++i) assert_near(frames[i].pitch.strength, 0, 0);
}

TEST(each_band_reports_its_own_share_of_noise) {
  const Signal hiss =
      at_level(resonate(resonate(noise(1, 0.5, RATE), 10000, 2500), 10000, 2500), -18);
  const MlsaVoiceFrame* frames = listen(add(saw(140, 0.5, RATE), hiss));
  double low = 0;
  double high = 0;
  for (int i = 12; i < 112; ++i) {
    low += frames[i].periodic[0] / 100;
    high += frames[i].periodic[5] / 100;
  }
  assert_above(low, 0.98);
  assert_below(high, 0.1);
}

TEST(marks_fall_on_the_pulses_for_either_polarity) {
  enum { PERIOD = 370, FIRST = 100 };
  const Signal pulses = silence(0.3, RATE);
  for (int at = FIRST; at < pulses.count; at += PERIOD) pulses.x[at] = 0.5F;
  for (int sign = -1; sign <= 1; sign += 2) {
    const MlsaVoiceFrame* frames =
        listen(scale(resonate(resonate(pulses, 600, 120), 1700, 200), sign));
    for (int i = 12; i < 64; ++i) {
      assert_near(remainder(192.0 * i + frames[i].mark_samples - FIRST, PERIOD), 0, 4);
    }
  }
}

TEST(real_speech_has_under_6_gross_errors_in_1000_frames_against_sptk) {
  int voiced = 0;
  int both = 0;
  int gross = 0;
  enter_empty_folder();
  for (int reading = 0; reading < READINGS; ++reading) {
    succeed("tail -c +45 %s | sptk x2x +sf | sptk pitch -s 16 -p 64 -o 1 -L 60 -H 500 >pitch.f32",
            reading_path(reading));
    const Signal theirs = load_raw("pitch.f32", 0);
    const MlsaVoiceFrame* ours = listen(speech(reading, RATE));
    for (int i = 0; i < theirs.count - 1; ++i) {
      voiced += theirs.x[i] > 0;
      if (theirs.x[i] == 0 || ours[i].pitch.strength == 0) continue;
      ++both;
      gross += fabsf(ours[i].pitch.hz / theirs.x[i] - 1) > 0.2F;
    }
  }
  printf("Of SPTK's %d voiced frames, %d are voiced here, and %d of those are over 20 %% off\n",
         voiced, both, gross);
  assert_below((double)gross / both, 0.006);
  assert_above((double)both / voiced, 0.9);
}

TEST(mains_hum_is_no_voice_in_a_pause_and_does_not_mislead_the_next_entry) {
  const Signal hum =
      at_level(add(sine(60, 3, RATE), add(sine(120, 3, RATE), sine(180, 3, RATE))), -55);
  const Signal voice = join(join(silence(0.6, RATE), vowel(240, 0.6, RATE)),
                            join(silence(1.2, RATE), vowel(120, 0.6, RATE)));
  const MlsaVoiceFrame* frames = listen(add(voice, hum));
  for (int i = 158; i < 290; ++i) assert_near(frames[i].pitch.hz, 240, 3);
  for (int i = 315; i < 590; ++i) assert_near(frames[i].pitch.strength, 0, 0);
  for (int i = 608; i < 740; ++i) assert_near(frames[i].pitch.hz, 120, 2);
}

TEST(after_a_long_pause_a_far_quieter_bass_is_not_taken_for_hum) {
  MlsaPitchTrack track = {0};
  MlsaCandidates loud = {.power = 0.01F};
  MlsaCandidates quiet = {.power = 1e-5F};
  mlsa_candidates_offer(&loud, (MlsaPitch){110, 0.95F}, 0.95F);
  mlsa_candidates_offer(&quiet, (MlsaPitch){110, 0.95F}, 0.95F);
  for (int i = 0; i < 250; ++i) mlsa_pitch_track(&track, &loud, 1);
  for (int i = 0; i < 250; ++i) mlsa_pitch_track(&track, &quiet, 1);
  assert_false(track.voiced);
  for (int i = 0; i < 250 * 60; ++i) mlsa_pitch_track(&track, &(MlsaCandidates){0}, 1);
  assert_near(mlsa_pitch_track(&track, &quiet, 1).hz, 110, 0);
}

// Takes off 48 dB an octave under about 300 Hz.
static Signal through_headset(Signal in) {
  const Signal out = scale(in, 1);
  for (int pass = 0; pass < 8; ++pass) {
    double low = 0;
    for (int i = 0; i < out.count; ++i) {
      low += 2 * MLSA_PI * 250 / RATE * (out.x[i] - low);
      out.x[i] -= (float)low;
    }
  }
  return at_level(out, -23);
}

// The fraction of the voiced frames that are within a semitone, with Live timing.
static double right_through(Signal spoken, Signal heard) {
  const Signal wanted = keys_of(spoken);
  const MlsaVoiceFrame* frames = listen_at(heard, RATE / 107);
  int voiced = 0;
  int right = 0;
  for (int i = 0; i < wanted.count - 1; ++i) {
    voiced += !isnan(wanted.x[i]);
    right += fabsf(mlsa_hz_to_key(frames[i * 5 / 4].pitch.hz) - wanted.x[i]) < 1;
  }
  return (double)right / voiced;
}

TEST(speech_with_no_fundamental_keeps_its_octave_with_live_timing) {
  const Signal spoken = join(recording("fox.wav"), speech(0, RATE));
  assert_above(right_through(spoken, through_headset(spoken)), 0.66);
  const Signal low = speech(4, RATE);
  assert_above(right_through(low, through_headset(through_headset(low))), 0.63);
}

TEST(a_quiet_voice_after_a_shout_is_not_taken_for_hum) {
  const Signal voice =
      join(at_level(vowel(150, 1, RATE), -3), at_level(vowel(120, 0.4, RATE), -33));
  assert_near(listen(voice)[310].pitch.hz, 120, 2);
}

TEST(a_lone_click_is_not_taken_for_a_closure) {
  float energy[400] = {0};
  for (int at = 80; at < 400; at += 100) energy[at] = 1;
  energy[215] = 1.5F;
  assert_near(mlsa_gci_find(energy, 400, 100).at, 180, 0.5);
}
