// SPDX-License-Identifier: GPL-2.0-or-later

#include "gui/panels/plans.h"

// clang-format off
#define OUTPUT_PANEL(timing) \
    {"Output", MLSA_TINT_PLAIN, 2.1F, { \
        {MLSA_SWITCH, MLSA_PORT_ENABLED, 0, 0, 2.1F}, \
        {MLSA_SWITCH, timing, 1, 0, 2.1F}, \
        {MLSA_KNOB, MLSA_PORT_MIX, 2, 0, 1.05F}, \
        {MLSA_KNOB, MLSA_PORT_GAIN, 2, 1.05F, 1.05F}}}
#define RANGE_SLOTS {MLSA_SLIDER, MLSA_PORT_LOWEST, 150}, {MLSA_SLIDER, MLSA_PORT_HIGHEST, 150}

const MlsaEditorPlan MLSA_VOCODER_PLAN = {
    .panels = {
        {"Source", MLSA_TINT_SOURCE, 3.8F, {
            {MLSA_SWITCH, MLSA_PORT_SOURCE, 0, 0, 3.8F},
            {MLSA_SWITCH, MLSA_PORT_FREEZE, 1, 0, 3.8F},
            {MLSA_KNOB, MLSA_PORT_ATTACK, 2, 0.1F, 1.2F},
            {MLSA_KNOB, MLSA_PORT_RELEASE, 2, 1.3F, 1.2F},
            {MLSA_KNOB, MLSA_PORT_GATE, 2, 2.5F, 1.2F}}},
        {"Carrier", MLSA_TINT_CARRIER, 4, {
            {MLSA_SWITCH, MLSA_PORT_CARRIER, 0, 0, 4},
            {MLSA_SWITCH, MLSA_PORT_WAVE, 1, 0, 4},
            {MLSA_KNOB, MLSA_PORT_DETUNE, 2, 0, 1},
            {MLSA_KNOB, MLSA_PORT_ENRICH, 2, 1, 1},
            {MLSA_KNOB, MLSA_PORT_SUB, 2, 2, 1},
            {MLSA_KNOB, MLSA_PORT_UNVOICED, 2, 3, 1}}},
        {"Filter", MLSA_TINT_FILTER, 5.2F, {
            {MLSA_BIG_KNOB, MLSA_PORT_ALPHA, 0, 0, 2.2F},
            {MLSA_KNOB, MLSA_PORT_DEPTH, 2, 2.2F, 1},
            {MLSA_KNOB, MLSA_PORT_WHITEN, 2, 3.2F, 1},
            {MLSA_KNOB, MLSA_PORT_FOLLOW, 2, 4.2F, 1}}},
        OUTPUT_PANEL(MLSA_PORT_TIMING)},
    .strips = {
        {MLSA_TINT_FILTER, .slots = {
            {MLSA_SWITCH, MLSA_PORT_ANALYSIS, 170},
            {MLSA_SLIDER, MLSA_PORT_ORDER, 110},
            {MLSA_SWITCH, MLSA_PORT_LITERAL_ALPHA, 110},
            {MLSA_SWITCH, MLSA_PORT_SMOOTH_FRAME, 120},
            {MLSA_SWITCH, MLSA_OWN_PAGE, 116},
            {MLSA_SWITCH, MLSA_OWN_DRAW, 72},
            {MLSA_BUTTON, MLSA_OWN_CAPTURE, 72},
            {MLSA_BUTTON, MLSA_OWN_RESET, 64}}},
        {MLSA_TINT_CARRIER, .slots = {
            {MLSA_SWITCH, MLSA_PORT_NOTES, 176},
            {MLSA_MENU, MLSA_PORT_CHORD, 140},
            {MLSA_SLIDER, MLSA_PORT_GLIDE, 102},
            {MLSA_MENU, MLSA_PORT_SCALE, 156},
            {MLSA_MENU, MLSA_PORT_KEY, 72},
            {MLSA_FIELD, MLSA_PORT_TUNING, 80},
            {MLSA_KEYBOARD, MLSA_PORT_ROOT, 200}}},
        {MLSA_TINT_SOURCE, .slots = {
            {MLSA_FILE_BUTTON, MLSA_PORT_FILE, 130},
            {MLSA_SLIDER, MLSA_PORT_POSITION, 112},
            {MLSA_SLIDER, MLSA_PORT_SPEED, 100},
            {MLSA_FIELD, MLSA_PORT_FILE_ORDER, 92},
            {MLSA_FIELD, MLSA_PORT_FILE_ALPHA, 112},
            {MLSA_FIELD, MLSA_PORT_FILE_RATE, 132},
            {MLSA_FIELD, MLSA_PORT_FILE_PERIOD, 166}}},
        {MLSA_TINT_CARRIER, .slots = {
            {MLSA_SLIDER, MLSA_PORT_VIBRATO, 150},
            {MLSA_SLIDER, MLSA_PORT_TOUCH, 150},
            {MLSA_SLIDER, MLSA_PORT_NOTE_ATTACK, 150},
            {MLSA_SLIDER, MLSA_PORT_NOTE_RELEASE, 150}}, "Playing"},
        {MLSA_TINT_SOURCE, .slots = {
            {MLSA_SWITCH, MLSA_PORT_CANCEL_FEEDBACK, 150},
            {MLSA_SWITCH, MLSA_PORT_TALK, 150},
            RANGE_SLOTS}, "Microphone"}},
};

const MlsaEditorPlan MLSA_VOICE_PLAN = {
    .panels = {
        {"Voice", MLSA_TINT_FILTER, 4, {
            {MLSA_BIG_KNOB, MLSA_PORT_PITCH, 0, 0, 2},
            {MLSA_BIG_KNOB, MLSA_PORT_ALPHA, 0, 2, 2}}},
        {"Tuning", MLSA_TINT_CARRIER, 5.8F, {
            {MLSA_BUTTON, MLSA_OWN_LEARN_KEY, MLSA_TITLE_ROW, 4.1F, 1.7F},
            {MLSA_MENU, MLSA_PORT_KEY, 0, 0, 1.9F},
            {MLSA_MENU, MLSA_PORT_VOICE_SCALE, 0, 1.9F, 3.9F},
            {MLSA_SWITCH, MLSA_PORT_MELODY, 1, 0, 3.7F},
            {MLSA_FIELD, MLSA_PORT_TUNING, 1, 3.7F, 2.1F},
            {MLSA_KEYBOARD, MLSA_OWN_SCALE_KEYS, 2, 0, 3.7F},
            {MLSA_KNOB, MLSA_PORT_RETUNE, 2, 3.7F, 1.05F},
            {MLSA_KNOB, MLSA_PORT_AMOUNT, 2, 4.75F, 1.05F}}},
        {"Harmony", MLSA_TINT_HARMONY, 4, {
            {MLSA_MENU, MLSA_PORT_HARMONY_1, 0, 0, 4},
            {MLSA_MENU, MLSA_PORT_HARMONY_2, 1, 0, 4},
            {MLSA_KNOB, MLSA_PORT_LEAD, 2, 0.05F, 1.3F},
            {MLSA_KNOB, MLSA_PORT_HARMONY_LEVEL, 2, 1.35F, 1.3F},
            {MLSA_KNOB, MLSA_PORT_WIDTH, 2, 2.65F, 1.3F}}},
        OUTPUT_PANEL(MLSA_PORT_VOICE_TIMING)},
    .strips = {
        {MLSA_TINT_FILTER, .slots = {
            {MLSA_SWITCH, MLSA_PORT_ENGINE, 230},
            {MLSA_SLIDER, MLSA_PORT_BREATH, 116},
            {MLSA_SLIDER, MLSA_PORT_PHASE, 116},
            {MLSA_SLIDER, MLSA_PORT_NASALITY, 116},
            {MLSA_SLIDER, MLSA_PORT_LOSS, 116},
            {MLSA_BUTTON, MLSA_OWN_USE_NATURAL, 130}}},
        {MLSA_TINT_HARMONY, .slots = {
            {MLSA_SWITCH, MLSA_PORT_HARMONY_SOURCE, 150},
            {MLSA_SLIDER, MLSA_PORT_HUMANISE, 150},
            {MLSA_SLIDER, MLSA_PORT_DOUBLING, 150}}, "Backing"},
        {MLSA_TINT_CARRIER, .slots = {
            {MLSA_SLIDER, MLSA_PORT_VIBRATO, 150},
            {MLSA_SLIDER, MLSA_PORT_EXPRESSION, 150},
            {MLSA_SLIDER, MLSA_PORT_NOTE_RELEASE, 150},
            {MLSA_SWITCH, MLSA_PORT_FREEZE, 150}}, "Playing"},
        {MLSA_TINT_SOURCE, .slots = {{MLSA_SLIDER, MLSA_PORT_GATE, 150}, RANGE_SLOTS}, "Microphone"}},
};
// clang-format on
