// SPDX-License-Identifier: GPL-2.0-or-later

#include "gui/model/controls.h"

// clang-format off
static const MlsaScalePoint PAGES[] = {{"Curve", MLSA_PAGE_CURVE}, {"Bars", MLSA_PAGE_BARS}, {0}};
static const MlsaScalePoint SLOTS[] = {{"A", 0}, {"B", 1}, {0}};
static const MlsaScalePoint ZOOMS[] = {
    {"75 %", 75}, {"100 %", 100}, {"125 %", 125}, {"150 %", 150}, {"200 %", 200}, {0}};

#define OWN(id) [MLSA_OWN_##id - MLSA_PORT_COUNT]
#define BUTTON .maximum = 0
#define TOGGLE .maximum = 1, .steps = MLSA_TOGGLE

static const MlsaPort OWN_CONTROLS[MLSA_CONTROLS - MLSA_PORT_COUNT] = {
    OWN(PRESET) = {"preset", "Presets", "Presets, grouped by what they need wired, and your own sounds.",
        .minimum = -1, .maximum = 1U << 24U, .initial = -1, .steps = MLSA_INTEGER},
    OWN(FILE) = {"file_id", "File", "", .maximum = 1U << 24U, .steps = MLSA_INTEGER},
    OWN(COMPARE) = {"compare", "A/B",
        "Switches between two settings, to compare them. B starts as a copy of A.",
        .maximum = 1, .steps = MLSA_CHOICE, .points = SLOTS},
    OWN(COPY) = {"copy", "Copy", "Copies this setting over the other one.", BUTTON},
    OWN(PREVIOUS) = {"previous", "\u2039", "The previous preset.", BUTTON},
    OWN(NEXT) = {"next", "\u203A", "The next preset.", BUTTON},
    OWN(UNDO) = {"undo", "Undo",
        "Takes back your last change, but never the host's automation. Ctrl+Z.", BUTTON},
    OWN(REDO) = {"redo", "Redo", "Makes that change again. Ctrl+Shift+Z.", BUTTON},
    OWN(ZOOM) = {"zoom", "Zoom", "The size of every editor, as far as the screen has room.",
        .minimum = 75, .maximum = 200, .initial = 100, .steps = MLSA_CHOICE, .points = ZOOMS},
    OWN(EXPERT) = {"expert", "Expert",
        "Shows the analysis method, the order, literal alpha, the coefficients and drawing.", TOGGLE},
    OWN(STAGE) = {"stage", "Stage", "Shows the settings for the microphone and for playing live, and Voice's backing singers.",
        TOGGLE},
    OWN(PAGE) = {"page", "View", "Shows the filter's curve, or the frame's 40 coefficients as bars.",
        .maximum = MLSA_PAGE_BARS, .steps = MLSA_CHOICE, .points = PAGES},
    OWN(DRAW) = {"draw", "Draw", "While this is on, dragging on the display reshapes the filter.",
        TOGGLE},
    OWN(CAPTURE) = {"capture", "Capture",
        "Copies the source's envelope into the frame. Set Source to Off to hear that alone.", BUTTON},
    OWN(RESET) = {"reset", "Reset", "Makes the frame flat.", BUTTON},
    OWN(LEARN) = {"learn", "Learn",
        "Stay quiet for two seconds, and the gate is set just above the room's noise.", BUTTON},
    OWN(LEARN_KEY) = {"learn_key", "Learn key",
        "Listens while the take plays, and then offers its key and A4. A second click stops it.",
        BUTTON},
    OWN(FIRST_KEY) = {"first_key", "Likeliest key", "Sets Key, Scale and A4 to the best fit.",
        BUTTON},
    OWN(SECOND_KEY) = {"second_key", "Second key", "Sets Key, Scale and A4 to the next best fit.",
        BUTTON},
    OWN(SCALE_KEYS) = {"scale_keys", "Notes",
        "The notes of the scale. Click one to turn it on or off, which makes the scale Custom.",
        .maximum = 11, .steps = MLSA_INTEGER},
    OWN(USE_NATURAL) = {"use_natural", "Tune with Natural",
        "Natural tunes the singer's own sound. The other engines rebuild the voice.", BUTTON},
    OWN(DISMISS) = {"dismiss", "\u00D7", "Hides this advice.", BUTTON},
    OWN(ROBOT) = {"robot", "Robot", "Your words on one steady note.", BUTTON},
    OWN(FOLLOW) = {"follow", "Follow my pitch", "A synth that sings what you sing.", BUTTON},
    OWN(KEYBOARD) = {"keyboard", "Keyboard", "Your words on the chords that you play by MIDI.",
        BUTTON},
    OWN(FORMANTS) = {"formants", "Shift formants",
        "Your own voice from a smaller or a larger throat.", BUTTON},
    OWN(WIRING) = {"wiring", "How to wire the voice", "Shows how to send a voice to the sidechain.",
        BUTTON},
    OWN(CLARIFY) = {"clarify", "Turn up Enrich and Sub",
        "Doubles the carrier's notes, so that it can carry words.", BUTTON},
};
// clang-format on

const MlsaPort* mlsa_control(int control) {
  return control < MLSA_PORT_COUNT ? &MLSA_PORTS[control]
                                   : &OWN_CONTROLS[control - MLSA_PORT_COUNT];
}
