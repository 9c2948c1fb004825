// SPDX-License-Identifier: GPL-2.0-or-later

#include "lib/controls/ports.h"

#include <strings.h>

#include "dsp/cepstrum/limits.h"
#include "dsp/cepstrum/warp.h"

// clang-format off
const MlsaUnit MLSA_UNITS[MLSA_UNIT_COUNT] = {
    [MLSA_UNIT_NONE]      = {"", NULL},
    [MLSA_UNIT_PERCENT]   = {"%", "units:pc"},
    [MLSA_UNIT_DB]        = {"dB", "units:db"},
    [MLSA_UNIT_MS]        = {"ms", "units:ms"},
    [MLSA_UNIT_CENTS]     = {"ct", "units:cent"},
    [MLSA_UNIT_SEMITONES] = {"st", "units:semitone12TET"},
    [MLSA_UNIT_SAMPLES]   = {"samples", "units:frame"},
    [MLSA_UNIT_HZ]        = {"Hz", "units:hz"},
    [MLSA_UNIT_KEY]       = {"", "units:midiNote"},
    [MLSA_UNIT_NEPERS]    = {"Np", "[ a units:Unit ; rdfs:label \"nepers\" ; units:symbol \"Np\" ; "
                                   "units:render \"%f Np\" ]"},
};

const MlsaGroup MLSA_GROUPS[MLSA_GROUP_COUNT] = {
    [MLSA_GROUP_MONO_IN]    = {"mono_in", "Input", "pg:MonoGroup , pg:InputGroup"},
    [MLSA_GROUP_STEREO_IN]  = {"stereo_in", "Input", "pg:StereoGroup , pg:InputGroup"},
    [MLSA_GROUP_SIDECHAIN]  = {"sidechain_in", "Sidechain", "pg:MonoGroup , pg:InputGroup"},
    [MLSA_GROUP_MONO_OUT]   = {"mono_out", "Output", "pg:MonoGroup , pg:OutputGroup"},
    [MLSA_GROUP_STEREO_OUT] = {"stereo_out", "Output", "pg:StereoGroup , pg:OutputGroup"},
    [MLSA_GROUP_FILTER]     = {"filter_controls", "Filter", "pg:InputGroup"},
    [MLSA_GROUP_SOURCE]     = {"source_controls", "Source", "pg:InputGroup"},
    [MLSA_GROUP_CARRIER]    = {"carrier_controls", "Carrier", "pg:InputGroup"},
    [MLSA_GROUP_EXCITATION] = {"excitation_controls", "Excitation", "pg:InputGroup"},
    [MLSA_GROUP_TUNING]     = {"tuning_controls", "Tuning", "pg:InputGroup"},
    [MLSA_GROUP_PLAYING]    = {"playing_controls", "Playing", "pg:InputGroup"},
    [MLSA_GROUP_OUTPUT]     = {"output_controls", "Output", "pg:InputGroup"},
    [MLSA_GROUP_FRAME]      = {"frame_controls", "Mel-cepstral frame", "pg:InputGroup"},
};

// mlsa_warp_alpha_for_semitones, as a constant expression of the frequency ratio.
#define REST_FACTOR ((1 + MLSA_REST_ALPHA) / (1 - MLSA_REST_ALPHA))
#define ALPHA_FOR(ratio) ((REST_FACTOR - (ratio)) / (REST_FACTOR + (ratio)))

static const MlsaScalePoint SHIFTS[] = {
    {"+12 st", ALPHA_FOR(2)},          {"+7 st", ALPHA_FOR(1.498307F)},
    {"+5 st", ALPHA_FOR(1.334840F)},   {"0 st", MLSA_REST_ALPHA},
    {"-5 st", ALPHA_FOR(0.749154F)},   {"-7 st", ALPHA_FOR(0.667420F)},
    {"-12 st", ALPHA_FOR(0.5F)},       {0}};
static const MlsaScalePoint SOURCES[] = {
    {"Sidechain", MLSA_SOURCE_SIDECHAIN}, {"Input", MLSA_SOURCE_INPUT},
    {"File", MLSA_SOURCE_FILE},           {"Off", MLSA_SOURCE_OFF}, {0}};
static const MlsaScalePoint CARRIERS[] = {
    {"Input", MLSA_CARRIER_INPUT}, {"Synth", MLSA_CARRIER_SYNTH},
    {"Noise", MLSA_CARRIER_NOISE}, {"Sidechain", MLSA_CARRIER_SIDECHAIN}, {0}};
static const MlsaScalePoint INSTRUMENT_SOURCES[] = {
    {"Sidechain", MLSA_SOURCE_SIDECHAIN}, {"File", MLSA_SOURCE_FILE}, {"Off", MLSA_SOURCE_OFF}, {0}};
static const MlsaScalePoint METHODS[] = {
    {"Mel-cepstral", MLSA_METHOD_MEL_CEPSTRAL}, {"LPC", MLSA_METHOD_LPC}, {0}};
static const MlsaScalePoint TIMINGS[] = {
    {"Live", MLSA_TIMING_LIVE}, {"Aligned", MLSA_TIMING_ALIGNED}, {0}};
static const MlsaScalePoint WAVES[] = {
    {"Saw", MLSA_WAVE_SAW}, {"Square", MLSA_WAVE_SQUARE}, {"Pulse", MLSA_WAVE_PULSE}, {0}};
static const MlsaScalePoint NOTE_SOURCES[] = {
    {"MIDI", MLSA_NOTES_MIDI},   {"Mono", MLSA_NOTES_MONO},
    {"Voice", MLSA_NOTES_VOICE}, {"Drone", MLSA_NOTES_DRONE}, {0}};
static const MlsaScalePoint CHORDS[] = {
    {"Single", MLSA_CHORD_SINGLE},         {"Octave", MLSA_CHORD_OCTAVE},
    {"Fifth", MLSA_CHORD_FIFTH},           {"Major", MLSA_CHORD_MAJOR},
    {"Minor", MLSA_CHORD_MINOR},           {"Sus4", MLSA_CHORD_SUSPENDED},
    {"Major 7", MLSA_CHORD_MAJOR_SEVENTH}, {"Minor 7", MLSA_CHORD_MINOR_SEVENTH},
    {"Octave below", MLSA_CHORD_OCTAVE_BELOW}, {0}};

static const MlsaScalePoint MELODIES[] = {
    {"Follow", MLSA_MELODY_FOLLOW}, {"Monotone", MLSA_MELODY_MONOTONE},
    {"MIDI", MLSA_MELODY_MIDI},     {0}};
#define SHARED_SCALES \
    {"Off", MLSA_SCALE_OFF},                           {"Chromatic", MLSA_SCALE_CHROMATIC}, \
    {"Major", MLSA_SCALE_MAJOR},                       {"Minor", MLSA_SCALE_MINOR}, \
    {"Harmonic minor", MLSA_SCALE_HARMONIC_MINOR},     {"Melodic minor", MLSA_SCALE_MELODIC_MINOR}, \
    {"Dorian", MLSA_SCALE_DORIAN},                     {"Phrygian", MLSA_SCALE_PHRYGIAN}, \
    {"Lydian", MLSA_SCALE_LYDIAN},                     {"Mixolydian", MLSA_SCALE_MIXOLYDIAN}, \
    {"Major pentatonic", MLSA_SCALE_MAJOR_PENTATONIC}, {"Minor pentatonic", MLSA_SCALE_MINOR_PENTATONIC}, \
    {"Blues", MLSA_SCALE_BLUES},                       {"Keys held", MLSA_SCALE_KEYS_HELD}
static const MlsaScalePoint SCALES[] = {SHARED_SCALES, {0}};
static const MlsaScalePoint VOICE_SCALES[] = {SHARED_SCALES, {"Custom", MLSA_SCALE_CUSTOM}, {0}};
static const MlsaScalePoint HARMONY_SOURCES[] = {
    {"Scale", MLSA_HARMONY_SCALE}, {"Chord", MLSA_HARMONY_CHORD}, {"Keys", MLSA_HARMONY_KEYS}, {0}};
static const MlsaScalePoint TONICS[] = {
    {"C", 0},  {"C#", 1}, {"D", 2},  {"D#", 3}, {"E", 4},   {"F", 5},
    {"F#", 6}, {"G", 7},  {"G#", 8}, {"A", 9},  {"A#", 10}, {"B", 11}, {0}};
static const MlsaScalePoint ENGINES[] = {
    {"MLSA", MLSA_ENGINE_MLSA},   {"Subband", MLSA_ENGINE_SUBBAND},
    {"Tract", MLSA_ENGINE_TRACT}, {"Natural", MLSA_ENGINE_NATURAL}, {0}};
static const MlsaScalePoint VOICE_TIMINGS[] = {
    {"Live", MLSA_VOICE_LIVE}, {"Studio", MLSA_VOICE_STUDIO}, {0}};

#define AUDIO(direction, in_group, place) \
  .group = MLSA_GROUP_##in_group, .kind = MLSA_AUDIO_##direction, .designation = "pg:" place
#define RANGE(in_group, low, high, start, in_unit) \
  .group = MLSA_GROUP_##in_group, .minimum = (low), .maximum = (high), .initial = (start), \
  .unit = MLSA_UNIT_##in_unit
#define TOGGLE(in_group, start) RANGE(in_group, 0, 1, start, NONE), .steps = MLSA_TOGGLE
#define CHOICE(in_group, list, last) \
  RANGE(in_group, 0, last, 0, NONE), .steps = MLSA_CHOICE, .points = (list)
#define SUB(start) \
  {"sub", "Sub", \
        "Doubles notes that are too high to carry words, one or two octaves down.", \
        RANGE(CARRIER, 0, 100, start, PERCENT)}
#define ENGINE(start) \
  {"engine", "Engine", \
        "The MLSA filter, a bank of subbands, a model of the vocal tract, or the singer's own sound.", \
        RANGE(FILTER, 0, MLSA_ENGINES - 1, start, NONE), .steps = MLSA_CHOICE, .points = ENGINES}
#define SOURCE_OF(list) \
  {"source", "Source", \
        "Where the envelope comes from. Off leaves only the frame c0 to c39.", \
        CHOICE(SOURCE, list, MLSA_SOURCE_OFF)}
#define VOICE_GATE \
  {"gate", "Gate", \
        "Under this level nothing counts as sung: it is not tuned, and gets no harmony. -90 is off.", \
        RANGE(SOURCE, -90, -20, -90, DB)}
#define VOICE_FREEZE \
  {"freeze", "Freeze", "Holds the voice's present sound. Played notes go on, and follow the keys.", \
        TOGGLE(SOURCE, 0)}
#define VOICE_VARIANTS {MLSA_PORT_GATE, VOICE_GATE}, {MLSA_PORT_FREEZE, VOICE_FREEZE}
#define HARMONY(n) \
  [MLSA_PORT_HARMONY_##n] = {"harmony_" #n, "Harmony " #n, "Another voice, at steps of the scale " \
      "or else semitones: 2 is a third above, and 0 is off.", RANGE(TUNING, -7, 7, 0, NONE), \
      .steps = MLSA_INTEGER}
#define NOTE(n, symbol, name) \
  [MLSA_PORT_NOTE_C + (n)] = {"note_" symbol, "Note " name, "Whether the scale Custom has " name ".", \
                              TOGGLE(TUNING, 1)}
#define COEFFICIENT(m, limit) \
  [MLSA_PORT_C0 + (m)] = {"c" #m, "c" #m, "Coefficient " #m " of a mel-cepstral frame that is " \
                          "added to the filter.", RANGE(FRAME, -(limit), limit, 0, NEPERS)}
#define FINE_COEFFICIENTS(a, b, c, d) \
  COEFFICIENT(a, 2), COEFFICIENT(b, 2), COEFFICIENT(c, 2), COEFFICIENT(d, 2)

// Above the longest latency of any plugin, at 192 kHz.
enum { MAX_LATENCY_SAMPLES = 9600 };

const MlsaPort MLSA_PORTS[MLSA_PORT_COUNT] = {
    [MLSA_PORT_IN] = {"in", "In", "The main input.", AUDIO(IN, MONO_IN, "center")},
    [MLSA_PORT_IN_L] = {"in_l", "In Left", "The main input, left.", AUDIO(IN, STEREO_IN, "left")},
    [MLSA_PORT_IN_R] = {"in_r", "In Right", "The main input, right.",
        AUDIO(IN, STEREO_IN, "right")},
    [MLSA_PORT_SIDECHAIN] = {"sidechain", "Sidechain", "The second input: usually the voice.",
        AUDIO(IN, SIDECHAIN, "center")},
    [MLSA_PORT_OUT] = {"out", "Out", "The output.", AUDIO(OUT, MONO_OUT, "center")},
    [MLSA_PORT_OUT_L] = {"out_l", "Out Left", "The output, left.", AUDIO(OUT, STEREO_OUT, "left")},
    [MLSA_PORT_OUT_R] = {"out_r", "Out Right", "The output, right.",
        AUDIO(OUT, STEREO_OUT, "right")},
    [MLSA_PORT_CONTROL] = {"control", "Control", "MIDI notes, and messages to the plugin.",
        .kind = MLSA_ATOM_IN, .designation = "lv2:control"},
    [MLSA_PORT_NOTIFY] = {"notify", "Notify", "Messages from the plugin.",
        .kind = MLSA_ATOM_OUT, .designation = "lv2:control"},

    [MLSA_PORT_ALPHA] = {"alpha", "Formant (alpha)",
        "Moves the formants: lower is up, higher is down. The all-pass constant at 48 kHz.",
        RANGE(FILTER, 0, MLSA_MAX_CONTROL_ALPHA, MLSA_REST_ALPHA, NONE), .points = SHIFTS},
    [MLSA_PORT_LITERAL_ALPHA] = {"literal_alpha", "Literal alpha",
        "Uses alpha unconverted at the host's sample rate, as SPTK does.", TOGGLE(FILTER, 0)},
    [MLSA_PORT_SMOOTH_FRAME] = {"smooth_frame", "Smooth frame",
        "Off, the filter reaches c0 to c39 within 4 ms, so that they can carry speech.",
        TOGGLE(FILTER, 1)},
    [MLSA_PORT_DEPTH] = {"depth", "Depth",
        "How strongly the source's colour is imposed; above 100 % it is exaggerated.",
        RANGE(FILTER, 0, 200, 100, PERCENT)},
    [MLSA_PORT_WHITEN] = {"whiten", "Whiten",
        "Removes the carrier's own colour, keeping its loudness.",
        RANGE(FILTER, 0, 100, 100, PERCENT)},
    [MLSA_PORT_FOLLOW] = {"follow", "Follow",
        "Imposes the source's loudness; at 0 the carrier keeps its own.",
        RANGE(FILTER, 0, 100, 100, PERCENT)},

    [MLSA_PORT_SOURCE] = SOURCE_OF(SOURCES),
    [MLSA_PORT_ANALYSIS] = {"analysis", "Analysis",
        "Mel-cepstral is smooth and clear; LPC has the sharp resonances of a talk box.",
        CHOICE(SOURCE, METHODS, MLSA_METHOD_LPC)},
    [MLSA_PORT_ORDER] = {"order", "Order",
        "How much detail the analysis keeps: low is blurred, high is clear.",
        RANGE(SOURCE, 8, MLSA_MAX_ORDER, MLSA_MAX_ORDER, NONE), .steps = MLSA_INTEGER},
    [MLSA_PORT_ATTACK] = {"attack", "Attack", "How slowly the source's envelope rises.",
        RANGE(SOURCE, 0, 200, 1, MS)},
    [MLSA_PORT_RELEASE] = {"release", "Release", "How slowly the source's envelope falls.",
        RANGE(SOURCE, 0, 2000, 2, MS)},
    [MLSA_PORT_GATE] = {"gate", "Gate", "Below this level the source counts as silent.",
        RANGE(SOURCE, -90, -20, -70, DB)},
    [MLSA_PORT_LOWEST] = {"lowest", "Lowest note",
        "The lowest note that the singer reaches. It keeps a band's bass out of the pitch.",
        RANGE(SOURCE, MLSA_LOWEST_KEY, 72, MLSA_LOWEST_KEY, KEY), .steps = MLSA_INTEGER},
    [MLSA_PORT_HIGHEST] = {"highest", "Highest note",
        "The highest note that the singer reaches. Over 90 is the whistle register.",
        RANGE(SOURCE, 55, MLSA_HIGHEST_KEY, MLSA_USUAL_HIGHEST_KEY, KEY), .steps = MLSA_INTEGER},
    [MLSA_PORT_FREEZE] = {"freeze", "Freeze", "Holds the source's envelope and loudness.",
        TOGGLE(SOURCE, 0)},
    [MLSA_PORT_CANCEL_FEEDBACK] = {"cancel_feedback", "Cancel feedback",
        "Takes the plugin's own output out of what the microphone hears.", TOGGLE(SOURCE, 0)},
    [MLSA_PORT_TALK] = {"talk", "Talk", "Fades to the plain voice, for speaking between songs.",
        TOGGLE(SOURCE, 0)},
    [MLSA_PORT_POSITION] = {"position", "Position",
        "Where the file starts playing. At speed 0 it scrubs.", RANGE(SOURCE, 0, 100, 0, PERCENT)},
    [MLSA_PORT_SPEED] = {"speed", "Speed",
        "How fast the file plays, in a loop; below 0 it goes backwards.",
        RANGE(SOURCE, -2, 2, 1, NONE)},

    [MLSA_PORT_CARRIER] = {"carrier", "Carrier",
        "What is filtered. The synth plays keys from MIDI, the voice's own pitch, or a drone.",
        CHOICE(CARRIER, CARRIERS, MLSA_CARRIER_SIDECHAIN)},
    [MLSA_PORT_WAVE] = {"wave", "Wave", "The synth's waveform.",
        CHOICE(CARRIER, WAVES, MLSA_WAVE_PULSE)},
    [MLSA_PORT_DETUNE] = {"detune", "Detune",
        "Spreads each note of the synth over three oscillators, and across a stereo output.",
        RANGE(CARRIER, 0, 50, 8, CENTS)},
    [MLSA_PORT_UNVOICED] = {"unvoiced", "Unvoiced",
        "Blends noise into the carrier on consonants.", RANGE(CARRIER, 0, 100, 50, PERCENT)},
    [MLSA_PORT_ENRICH] = {"enrich", "Enrich",
        "Gives each note of a dull carrier upper harmonics, so that it can speak.",
        RANGE(CARRIER, 0, 100, 0, PERCENT)},
    [MLSA_PORT_SUB] = SUB(0),
    [MLSA_PORT_NOTES] = {"notes", "Notes",
        "What the synth plays: all keys held, the last key held, the source's own pitch, or the root.",
        CHOICE(CARRIER, NOTE_SOURCES, MLSA_NOTES_DRONE)},
    [MLSA_PORT_ROOT] = {"root", "Root", "The note of the drone.",
        RANGE(CARRIER, 24, 84, 45, KEY), .steps = MLSA_INTEGER},
    [MLSA_PORT_CHORD] = {"chord", "Chord", "Stacked on the note of Mono, Voice and Drone.",
        CHOICE(CARRIER, CHORDS, MLSA_CHORDS - 1)},
    [MLSA_PORT_GLIDE] = {"glide", "Glide",
        "The time from one note to the next, for Mono, Voice and Drone.",
        RANGE(CARRIER, 0, 1000, 0, MS)},

    [MLSA_PORT_VIBRATO] = {"vibrato", "Vibrato",
        "The depth of vibrato on played notes at the full mod wheel.",
        RANGE(PLAYING, 0, 100, 0, CENTS)},
    [MLSA_PORT_TOUCH] = {"touch", "Touch", "How far full aftertouch moves the formants.",
        RANGE(PLAYING, -12, 12, 0, SEMITONES)},
    [MLSA_PORT_NOTE_ATTACK] = {"note_attack", "Note attack", "How slowly a note of the synth rises.",
        RANGE(PLAYING, 0, 2000, 0, MS)},
    [MLSA_PORT_NOTE_RELEASE] = {"note_release", "Note release",
        "How slowly a played note falls when its key is lifted.", RANGE(PLAYING, 0, 5000, 0, MS)},

    [MLSA_PORT_PITCH] = {"pitch", "Pitch", "Transposes the voice, and leaves its formants.",
        RANGE(EXCITATION, -24, 24, 0, SEMITONES)},
    [MLSA_PORT_MELODY] = {"melody", "Melody",
        "Where the pitch comes from: the voice, a steady A2, or the MIDI notes held.",
        CHOICE(EXCITATION, MELODIES, MLSA_MELODY_MIDI)},
    [MLSA_PORT_SCALE] = {"scale", "Scale",
        "Corrects the voice's pitch to this scale. Keys held allows the notes that are down by MIDI.",
        CHOICE(TUNING, SCALES, MLSA_SCALE_KEYS_HELD)},
    [MLSA_PORT_VOICE_SCALE] = {"scale", "Scale",
        "Corrects the pitch to this scale, to the keys held by MIDI, or to the notes of Custom.",
        CHOICE(TUNING, VOICE_SCALES, MLSA_SCALE_CUSTOM)},
    NOTE(0, "c", "C"),    NOTE(1, "cs", "C#"), NOTE(2, "d", "D"),     NOTE(3, "ds", "D#"),
    NOTE(4, "e", "E"),    NOTE(5, "f", "F"),   NOTE(6, "fs", "F#"),   NOTE(7, "g", "G"),
    NOTE(8, "gs", "G#"),  NOTE(9, "a", "A"),   NOTE(10, "as", "A#"),  NOTE(11, "b", "B"),
    [MLSA_PORT_AMOUNT] = {"amount", "Amount", "How much of the way to the note the correction goes.",
        RANGE(TUNING, 0, 100, 100, PERCENT)},
    [MLSA_PORT_KEY] = {"key", "Key", "The scale's tonic.", CHOICE(TUNING, TONICS, 11)},
    [MLSA_PORT_RETUNE] = {"retune", "Retune",
        "How fast the correction acts. 0 is the hard effect; a slow one leaves vibrato and slides.",
        RANGE(TUNING, 0, 500, 30, MS)},
    [MLSA_PORT_TUNING] = {"tuning", "A4", "The pitch of A4, for the scale and for MIDI.",
        RANGE(TUNING, 400, 480, 440, HZ)},
    [MLSA_PORT_LEAD] = {"lead", "Lead", "The level of the singer's own line.",
        RANGE(TUNING, 0, 100, 100, PERCENT)},
    HARMONY(1), HARMONY(2),
    [MLSA_PORT_HARMONY_LEVEL] = {"harmony_level", "Harmonies", "The level of each harmony.",
        RANGE(TUNING, 0, 100, 70, PERCENT)},
    [MLSA_PORT_WIDTH] = {"width", "Width",
        "Spreads the harmonies and MIDI chords from left to right, and leaves the lead where it was.",
        RANGE(TUNING, 0, 100, 60, PERCENT)},
    [MLSA_PORT_HARMONY_SOURCE] = {"harmony_source", "Harmony source",
        "Harmonies take steps of the scale, tones of the last chord played by MIDI, or the keys held.",
        CHOICE(TUNING, HARMONY_SOURCES, MLSA_HARMONY_KEYS)},
    [MLSA_PORT_HUMANISE] = {"humanise", "Humanise",
        "Gives every voice but the lead its own timing, drift of pitch and size of throat.",
        RANGE(TUNING, 0, 100, 0, PERCENT)},
    [MLSA_PORT_DOUBLING] = {"doubling", "Doubling",
        "The level of two more singers on the lead's own line, one to each side in stereo.",
        RANGE(TUNING, 0, 100, 0, PERCENT)},
    [MLSA_PORT_EXPRESSION] = {"expression", "Expression",
        "How much of the singer's vibrato and slides is kept on notes that MIDI plays.",
        RANGE(PLAYING, 0, 100, 0, PERCENT)},
    [MLSA_PORT_BREATH] = {"breath", "Breath",
        "At 0 the voice keeps its own breath; 100 % whispers, and -100 % is purely periodic.",
        RANGE(EXCITATION, -100, 100, 0, PERCENT)},
    [MLSA_PORT_PHASE] = {"phase", "Phase",
        "How much of the glottal pulse's own shape is restored; 0 is minimum phase.",
        RANGE(EXCITATION, 0, 100, 100, PERCENT)},
    [MLSA_PORT_ENGINE] = ENGINE(MLSA_ENGINE_MLSA),
    [MLSA_PORT_NASALITY] = {"nasality", "Nasality",
        "Tract only: shuts off the side cavity that makes nasal sounds, or opens it wide.",
        RANGE(FILTER, -100, 100, 0, PERCENT)},
    [MLSA_PORT_LOSS] = {"loss", "Loss",
        "Tract only: seals that cavity's closed end, or lets it leak, which moves its notches.",
        RANGE(FILTER, -100, 100, 0, PERCENT)},

    [MLSA_PORT_TIMING] = {"timing", "Timing",
        "Live has no latency and the envelope trails; Aligned delays the carrier to meet it.",
        CHOICE(OUTPUT, TIMINGS, MLSA_TIMING_ALIGNED)},
    [MLSA_PORT_VOICE_TIMING] = {"timing", "Timing",
        "Live is quick enough to sing through; Studio looks further ahead, for mixing.",
        RANGE(OUTPUT, 0, MLSA_VOICE_STUDIO, MLSA_VOICE_STUDIO, NONE), .steps = MLSA_CHOICE,
        .points = VOICE_TIMINGS},
    [MLSA_PORT_MIX] = {"mix", "Mix", "From the main input alone to the effect alone.",
        RANGE(OUTPUT, 0, 100, 100, PERCENT)},
    [MLSA_PORT_GAIN] = {"gain", "Gain", "The output's gain.", RANGE(OUTPUT, -24, 24, 0, DB)},
    [MLSA_PORT_ENABLED] = {"enabled", "Enabled",
        "When off, fades to the untouched input, delayed by the latency.",
        TOGGLE(OUTPUT, 1), .designation = "lv2:enabled"},
    [MLSA_PORT_LATENCY] = {"latency", "Latency", "The delay from the main input to the output.",
        RANGE(NONE, 0, MAX_LATENCY_SAMPLES, 0, SAMPLES), .steps = MLSA_INTEGER,
        .kind = MLSA_CONTROL_OUT, .designation = "lv2:latency"},
    [MLSA_PORT_WORKER_SHARE] = {"worker_share", "Worker share",
        "The share of the last second's frames that the analysis thread delivered in time.",
        RANGE(NONE, 0, 100, 0, PERCENT), .kind = MLSA_CONTROL_OUT},

    [MLSA_PORT_FILE] = {"file", "File", "A frame file or an audio file, for the File source.",
        .kind = MLSA_PATH_PARAMETER},
    [MLSA_PORT_FILE_ORDER] = {"file_order", "File order",
        "The order of a frame file that has no rows.",
        RANGE(NONE, 1, MLSA_MAX_ORDER, MLSA_DEFAULT_ORDER, NONE), .steps = MLSA_INTEGER,
        .kind = MLSA_NUMBER_PARAMETER},
    [MLSA_PORT_FILE_ALPHA] = {"file_alpha", "File alpha",
        "The alpha that a frame file was made with.",
        RANGE(NONE, 0, MLSA_MAX_FRAME_ALPHA, MLSA_DEFAULT_FRAME_ALPHA, NONE),
        .kind = MLSA_NUMBER_PARAMETER},
    [MLSA_PORT_FILE_RATE] = {"file_rate", "File rate",
        "The sample rate that a frame file was made from.",
        RANGE(NONE, MLSA_MIN_RATE_HZ, MLSA_MAX_RATE_HZ, MLSA_DEFAULT_FRAME_RATE_HZ, HZ),
        .steps = MLSA_INTEGER, .kind = MLSA_NUMBER_PARAMETER},
    [MLSA_PORT_FILE_PERIOD] = {"file_period", "File period",
        "The samples from one frame to the next in a frame file.",
        RANGE(NONE, 1, MLSA_MAX_PERIOD, MLSA_DEFAULT_PERIOD, SAMPLES), .steps = MLSA_INTEGER,
        .kind = MLSA_NUMBER_PARAMETER},
    [MLSA_PORT_FILE_ERROR] = {"file_error", "File error",
        "Why the last file failed to load; empty if it did not.", .kind = MLSA_TEXT_REPORT},

    [MLSA_PORT_C0] = {"c0", "c0", "The gain of a mel-cepstral frame that is added to the filter.",
        RANGE(FRAME, -16, 4, 0, NEPERS)},
    COEFFICIENT(1, 8), COEFFICIENT(2, 8),
    COEFFICIENT(3, 4), COEFFICIENT(4, 4), COEFFICIENT(5, 4), COEFFICIENT(6, 4), COEFFICIENT(7, 4),
    FINE_COEFFICIENTS(8, 9, 10, 11),   FINE_COEFFICIENTS(12, 13, 14, 15),
    FINE_COEFFICIENTS(16, 17, 18, 19), FINE_COEFFICIENTS(20, 21, 22, 23),
    FINE_COEFFICIENTS(24, 25, 26, 27), FINE_COEFFICIENTS(28, 29, 30, 31),
    FINE_COEFFICIENTS(32, 33, 34, 35), FINE_COEFFICIENTS(36, 37, 38, 39),
};

const MlsaPortVariant MLSA_VOCODER_SYNTH_PORTS[] = {
    {MLSA_PORT_SOURCE, SOURCE_OF(INSTRUMENT_SOURCES)},
    {MLSA_PORT_CARRIER, {"carrier", "Carrier", "What is filtered: the synth, noise or the sidechain.",
        RANGE(CARRIER, MLSA_CARRIER_SYNTH, MLSA_CARRIER_SIDECHAIN, MLSA_CARRIER_SYNTH, NONE),
        .steps = MLSA_CHOICE, .points = CARRIERS + MLSA_CARRIER_SYNTH}},
    {MLSA_PORT_SUB, SUB(100)},
    {MLSA_PORT_ENABLED, {"enabled", "Enabled", "When off, fades to silence.", TOGGLE(OUTPUT, 1),
        .designation = "lv2:enabled"}},
    {.id = MLSA_PORT_COUNT}};

const MlsaPortVariant MLSA_VOICE_PORTS[] = {VOICE_VARIANTS, {.id = MLSA_PORT_COUNT}};

const MlsaPortVariant MLSA_VOICE_STEREO_PORTS[] = {
    VOICE_VARIANTS, {MLSA_PORT_ENGINE, ENGINE(MLSA_ENGINE_NATURAL)},
    {.id = MLSA_PORT_COUNT}};
// clang-format on

const MlsaScalePoint* mlsa_port_choices(const MlsaPort* port) {
  static const MlsaScalePoint SWITCH[] = {{"Off", 0}, {"On", 1}, {0}};
  static const MlsaScalePoint NONE[] = {{0}};
  if (port->points) return port->points;
  return port->steps == MLSA_TOGGLE ? SWITCH : NONE;
}

const char* mlsa_port_label(const MlsaPort* port, float value) {
  const MlsaScalePoint* point = mlsa_port_choices(port);
  while (point->label && point->value != value) ++point;
  return point->label;
}

const MlsaScalePoint* mlsa_port_find_choice(const MlsaPort* port, const char* label) {
  for (const MlsaScalePoint* point = mlsa_port_choices(port); point->label; ++point) {
    if (strcasecmp(point->label, label) == 0) return point;
  }
  return NULL;
}

static bool is_offered(const MlsaPort* port, float value) {
  const MlsaScalePoint* point = port->points;
  while (point->label && point->value != value) ++point;
  return point->label != NULL;
}

float mlsa_port_conform(const MlsaPort* port, float value) {
  if (isnan(value)) return port->initial;
  if (port->steps == MLSA_TOGGLE) return value > 0 ? 1 : 0;
  const float bounded = mlsa_clamp(value, port->minimum, port->maximum);
  if (port->steps == MLSA_CHOICE && !is_offered(port, roundf(bounded))) return port->initial;
  return port->steps == MLSA_CONTINUOUS ? bounded : roundf(bounded);
}
