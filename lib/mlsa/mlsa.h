// SPDX-License-Identifier: GPL-2.0-or-later
// libmlsa: the mel log spectrum approximation (MLSA) filter, mel-cepstral analysis, speech analysis
// and synthesis, and the Vocoder and Voice effects. Link with `pkg-config --cflags --libs mlsa`.
//
// These rules hold for every function, unless it says otherwise.
//
// - Memory: `_new` functions allocate, and `_free` functions release and accept NULL. All others
//   are safe on an audio thread: they never allocate, lock, wait or touch a file. No function keeps
//   a pointer that it is given.
// - Errors: a function that can fail returns an MlsaStatus. If it fails, nothing has changed,
//   except that a `_new` function has set its handle to NULL.
// - Blocks: a signal may be cut into blocks of any size, even 0, and no bit of the output changes.
// - Threads: any thread may use a handle, but only one at a time. Handles share nothing.
// - Floats: denormals are flushed to zero during a call, and the caller's mode is then restored.
// - FFTW: the library holds its own copy, and another in the process is left alone. If it was built
//   with -Dfftw=shared, call fftwf_make_planner_thread_safe before planning on another thread.
//
// A frame is `order` + 1 mel-cepstral coefficients c(0..order), as SPTK defines them:
//
//   H(z) = exp sum c(m) z~^-m,   z~^-1 = (z^-1 - alpha) / (1 - alpha z^-1)
//
// The order is from 1 to 63, and alpha from -0.9 to 0.9. Several frames lie one after another. A
// period is the samples from one frame to the next, from 1 to 65536, and frame n belongs to sample
// n * period. Sample rates are from 8000 to 192000 Hz.
#ifndef MLSA_MLSA_H
#define MLSA_MLSA_H

#include <stddef.h>

#ifdef __cplusplus
extern "C" {
#endif
#if defined(__GNUC__) && !defined(_WIN32)
#pragma GCC visibility push(default)
#endif

// ---- Status ----

/// Later releases may add more, at the end.
typedef enum {
  MLSA_OK = 0,
  MLSA_NO_MEMORY,
  MLSA_NO_THREAD,
  MLSA_NO_ROOM,  ///< An output array is too small.
  MLSA_NULL_POINTER,
  MLSA_NOT_FINITE,  ///< A sample is NaN or infinite.
  MLSA_OVERFLOW,
  MLSA_BAD_FLAGS,
  MLSA_BAD_ORDER,
  MLSA_BAD_ALPHA,
  MLSA_BAD_RATE,
  MLSA_BAD_PERIOD,
  MLSA_BAD_WINDOW,
  MLSA_BAD_POLES,
  MLSA_BAD_BITS,
  MLSA_BAD_FRAME,
  MLSA_BAD_CHANNELS,
  MLSA_BAD_MIDI,
  MLSA_BAD_VALUE,
  MLSA_UNKNOWN_CONTROL,
  MLSA_PLUGINS_ONLY,
  MLSA_BAD_SCALE,
  MLSA_BAD_ENGINE,
  MLSA_BAD_F0,
  MLSA_BAD_APERIODICITY,
  MLSA_NO_BANDS
} MlsaStatus;

/// The cause, and what would be right, in English. Never NULL.
const char* mlsa_strerror(MlsaStatus status);

/// Of the library that is running, such as "0.4.0".
const char* mlsa_version(void);

/// Finds the alpha whose axis is closest to the mel scale: 0.41 at 16 kHz, and 0.554 at 48 kHz.
MlsaStatus mlsa_mel_alpha(double rate_hz, float* alpha);

// ---- The filter ----
//
// It does the job of SPTK's `mlsadf`, on one channel at any scale, with no latency. It is stable
// for every frame: one that is too deep is made shallower.

typedef struct MlsaFilter MlsaFilter;

/// A flag: the filter is 1 / H(z). It undoes one that is given the same frames at the same times.
enum { MLSA_INVERSE = 1 };

/// Makes a filter that is flat until it gets a frame. `flags` is 0 or MLSA_INVERSE.
MlsaStatus mlsa_filter_new(MlsaFilter** filter, int order, float alpha, unsigned flags);

/// The same in the structure of Imai, Sumita and Furuichi's paper, which is slower and less exact,
/// up to order 20. Its coefficients are rounded to `bits`, from 2 to 32, unless that is 0.
MlsaStatus mlsa_filter_new_imai(MlsaFilter** filter, int order, float alpha, unsigned flags,
                                int bits);

void mlsa_filter_free(MlsaFilter* filter);

/// Makes it as it was when new.
MlsaStatus mlsa_filter_reset(MlsaFilter* filter);

/// Moves from the present frame to `frame` in a straight line, over the next `ramp_samples`, and
/// then stays there. With 0 samples, and for the first frame, it jumps.
MlsaStatus mlsa_filter_set_frame(MlsaFilter* filter, const float* frame, size_t ramp_samples);

/// `out` may be `in`. After MLSA_OVERFLOW it is silent, and the filter has been reset.
MlsaStatus mlsa_filter_process(MlsaFilter* filter, const float* in, float* out, size_t count);

/// Resets the filter, and runs a whole signal through one frame or more. The last frame is held.
MlsaStatus mlsa_filter_run(MlsaFilter* filter, const float* frames, size_t frame_count, int period,
                           const float* in, float* out, size_t count);

/// How many frames were made shallower since the reset. 0 for NULL.
size_t mlsa_filter_scaled_frames(const MlsaFilter* filter);

// ---- Mel-cepstral analysis ----
//
// It gives the frames of SPTK's `frame | window | mcep`, at the scale of the samples. Each frame is
// ready half a window after its sample.

typedef struct MlsaMcep MlsaMcep;

/// `length` is that of the Blackman window: from 16 to 16384 samples, and over twice the order.
MlsaStatus mlsa_mcep_new(MlsaMcep** mcep, int order, float alpha, int length, int period);

/// The same by linear prediction with 1 to 64 poles, and under half the window's length.
MlsaStatus mlsa_mcep_new_lpc(MlsaMcep** mcep, int order, float alpha, int length, int period,
                             int poles);

void mlsa_mcep_free(MlsaMcep* mcep);

/// Drops the signal so far.
MlsaStatus mlsa_mcep_reset(MlsaMcep* mcep);

/// Room for this many frames is enough for `count` samples and the finish together. 0 for NULL.
size_t mlsa_mcep_max_frames(const MlsaMcep* mcep, size_t count);

/// Takes samples, and writes the frames that they complete. `room` and `written` count frames.
MlsaStatus mlsa_mcep_process(MlsaMcep* mcep, const float* in, size_t count, float* frames,
                             size_t room, size_t* written);

/// Ends the signal: writes its last frames, and is ready for another.
MlsaStatus mlsa_mcep_finish(MlsaMcep* mcep, float* frames, size_t room, size_t* written);

// ---- Speech analysis and synthesis ----
//
// Speech is three tracks, each with an entry for every frame:
//
//   frames  the spectral envelope
//   f0      the pitch in Hz, from 10 to 4000, or 0 where it is unvoiced
//   bap     band aperiodicity as WORLD codes it: the noise's level in dB at 3 kHz, 6 kHz and so on

/// The values of `bap` in a frame: 1 at 16 kHz, 3 at 24 kHz, and 5 from 36 kHz. 0 under 12 kHz.
size_t mlsa_bap_bands(double rate_hz);

/// Voice's analysis. Its window follows the pitch, and a frame is ready 33 ms after its sample.
typedef struct MlsaAnalyzer MlsaAnalyzer;

/// `full_scale` is that of the samples, such as 1 or 32768. It tells a voice from the noise floor,
/// and the frames are at the scale of the samples whatever it is.
MlsaStatus mlsa_analyzer_new(MlsaAnalyzer** analyzer, double rate_hz, int order, float alpha,
                             int period, float full_scale);

// These work as those of MlsaMcep do. A track that is NULL is left out.
void mlsa_analyzer_free(MlsaAnalyzer* analyzer);
MlsaStatus mlsa_analyzer_reset(MlsaAnalyzer* analyzer);
size_t mlsa_analyzer_max_frames(const MlsaAnalyzer* analyzer, size_t count);
MlsaStatus mlsa_analyzer_process(MlsaAnalyzer* analyzer, const float* in, size_t count,
                                 float* frames, float* f0, float* bap, size_t room,
                                 size_t* written);
MlsaStatus mlsa_analyzer_finish(MlsaAnalyzer* analyzer, float* frames, float* f0, float* bap,
                                size_t room, size_t* written);

/// It does the job of SPTK's `excite | mlsadf`, at the scale of the frames. N frames give N periods
/// of samples, and each is ready at most 16 ms after the frame that follows it.
typedef struct MlsaSynthesizer MlsaSynthesizer;

/// A flag: frames come with `bap`. Without it, a voiced frame is all pulses.
enum { MLSA_MIXED_EXCITATION = 4 };

/// The period need not be whole: 5 ms at 44.1 kHz is 220.5. `engine` is "MLSA", "Subband" or
/// "Tract", in any letter case. `flags` is 0 or MLSA_MIXED_EXCITATION.
MlsaStatus mlsa_synthesizer_new(MlsaSynthesizer** synthesizer, double rate_hz, int order,
                                float alpha, double period, const char* engine, unsigned flags);

void mlsa_synthesizer_free(MlsaSynthesizer* synthesizer);

/// Drops the speech so far, and keeps the controls.
MlsaStatus mlsa_synthesizer_reset(MlsaSynthesizer* synthesizer);

/// Sets a control, from the next frame on:
///
///   "pitch"    -48 to 48 semitones, 0 at first
///   "formant"  -24 to 24 semitones, 0 at first; it reads the frames with another alpha
///   "speed"    0.1 to 10, 1 at first
///   "beta"     0 to 1, 0 at first; the postfilter of hts_engine, which sharpens formants
MlsaStatus mlsa_synthesizer_set(MlsaSynthesizer* synthesizer, const char* symbol, float value);

/// Room for this many samples is enough for `count` frames and the finish together, at the present
/// speed. 0 for NULL.
size_t mlsa_synthesizer_max_samples(const MlsaSynthesizer* synthesizer, size_t count);

/// Takes `count` frames, and writes the samples that they complete. `bap` is read only with
/// MLSA_MIXED_EXCITATION. After MLSA_OVERFLOW nothing counts as written, and the synthesizer has
/// been reset.
MlsaStatus mlsa_synthesizer_process(MlsaSynthesizer* synthesizer, const float* frames,
                                    const float* f0, const float* bap, size_t count, float* out,
                                    size_t room, size_t* written);

/// Ends the speech: writes its last samples, and is ready for more.
MlsaStatus mlsa_synthesizer_finish(MlsaSynthesizer* synthesizer, float* out, size_t room,
                                   size_t* written);

// ---- The Vocoder and Voice ----
//
// These are the plugins, sample for sample. Full scale is 1. The manual's page "Ports" lists the
// controls, which start at their defaults. Only the Vocoder's File source is left out.

typedef struct MlsaEffect MlsaEffect;

/// A flag for live use: a background thread, which all effects share, helps with the analysis. That
/// lightens the calls of a small block, and changes no sample.
enum { MLSA_ANALYSIS_THREAD = 2 };

/// `channels` is 1 or 2. `flags` is 0 or MLSA_ANALYSIS_THREAD.
MlsaStatus mlsa_vocoder_new(MlsaEffect** effect, double rate_hz, int channels, unsigned flags);
MlsaStatus mlsa_voice_new(MlsaEffect** effect, double rate_hz, int channels, unsigned flags);

void mlsa_effect_free(MlsaEffect* effect);

/// Forgets all sound and all notes. It keeps the controls, and MIDI's zones, bend ranges and
/// volumes, which only the message System Reset clears.
MlsaStatus mlsa_effect_reset(MlsaEffect* effect);

/// A control's description. Its texts last as long as the library is loaded.
typedef struct {
  const char* symbol;
  const char* meaning;
  const char* unit;  ///< Such as "dB"; may be empty.
  float minimum;
  float maximum;
  float initial;
} MlsaControl;

/// Describes each control in turn, from index 0. Past the last it returns MLSA_UNKNOWN_CONTROL.
MlsaStatus mlsa_effect_control(const MlsaEffect* effect, size_t index, MlsaControl* control);

/// Each of a control's named values in turn, such as "Natural" for "engine". NULL past the last.
const char* mlsa_effect_choice(const MlsaEffect* effect, const char* symbol, size_t index);

/// Sets a control. Before the first sample it jumps there, and later it moves smoothly. The value
/// must be in its range, and whole unless the control is continuous.
MlsaStatus mlsa_effect_set(MlsaEffect* effect, const char* symbol, float value);

/// Sets a control to a named value, in any letter case.
MlsaStatus mlsa_effect_choose(MlsaEffect* effect, const char* symbol, const char* choice);

MlsaStatus mlsa_effect_get(const MlsaEffect* effect, const char* symbol, float* value);

/// Takes one whole MIDI message, before the next sample. One that has no use here is ignored.
MlsaStatus mlsa_effect_midi(MlsaEffect* effect, const unsigned char* message, size_t size);

/// The samples by which the output is late, with the controls as they are now. 0 for NULL.
size_t mlsa_effect_latency(const MlsaEffect* effect);

/// `in` and `out` hold an array for each channel, and any of the arrays may be the same. The
/// Vocoder has its carrier on `in` and its voice on `sidechain`, unless its controls say otherwise;
/// Voice reads only `in`. An input that is NULL is silent, and a channel of `out` that is NULL is
/// left out.
///
/// So that live sound goes on, a sample that is not finite does not stop the call: the whole block
/// is processed, with a safe value in its place, and then MLSA_NOT_FINITE is returned.
MlsaStatus mlsa_effect_process(MlsaEffect* effect, const float* const* in, const float* sidechain,
                               float* const* out, size_t count);

#if defined(__GNUC__) && !defined(_WIN32)
#pragma GCC visibility pop
#endif
#ifdef __cplusplus
}
#endif
#endif
