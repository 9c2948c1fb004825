// SPDX-License-Identifier: GPL-2.0-or-later
// The real editor binary in a parent window, with a real pointer and keyboard. It needs a display.
#pragma once

#include <X11/Xlib.h>

#include "cli/host/host.h"
#include "gui/panels/layout.h"
#include "tests/support/signals.h"

typedef struct {
  const LV2UI_Descriptor* descriptor;
  LV2UI_Handle handle;  ///< NULL once closed.
  Window parent;
  Window window;
  float scale;
  MlsaUridMap urids;
  LV2UI_Touch touch;
  MlsaModel model;  ///< What a plugin would now hold, and the layout that goes with that.
  MlsaLayout layout;
  int writes[MLSA_PORT_COUNT];
  int untouched_writes;  ///< To ports, outside a gesture.
  int grabs[MLSA_PORT_COUNT];
  int watching;
  MlsaHost* host;  ///< Gets the atoms that the editor writes, or NULL.
} Desk;

Display* desk_display(void);

/// An editor that is closed when the test ends.
Desk* desk_open(const char* plugin, float scale, int left);

/// An editor of a running plugin, with that plugin's controls.
Desk* desk_open_for(MlsaHost* host);

/// Runs a plugin with the editor's controls, and shows the editor what the plugin sends.
Signal desk_play(Desk* desk, MlsaHost* host, Signal in, Signal sidechain);

/// Clicks the middle of a control, and lets the desk's own model know of the editor's toggles.
void desk_press(Desk* desk, int control);

/// Opens a menu and clicks the item with a label.
void desk_choose(Desk* desk, int control, const char* label);

bool desk_shows_advice(Desk* desk);

void desk_close(Desk* desk);

/// Lets the server and the editor catch up.
void desk_settle(Desk* desk);

void desk_resize(Desk* desk, int width, int height);

/// Sets a control as a host's automation does.
void desk_automate(Desk* desk, MlsaPortId id, float value);

void desk_send(Desk* desk, LV2_URID type, const void* body, uint32_t size);

/// Moves the pointer to a place in a box, given as fractions of it.
void desk_point(Desk* desk, MlsaBox box, float across, float down);

void desk_button(Desk* desk, unsigned button, bool down);
void desk_click(Desk* desk, unsigned button);
void desk_key(Desk* desk, KeySym key, bool down);

void desk_tap(Desk* desk, KeySym key);
void desk_chord(Desk* desk, KeySym held, KeySym key);
void desk_drag(Desk* desk, int control, float pixels_up);
void desk_click_on(Desk* desk, MlsaBox box);

MlsaView desk_quiet_view(void);
void desk_show(Desk* desk, const MlsaView* view);

/// Every write to a port was within a gesture, and every gesture has ended.
void assert_gestures_were_marked(const Desk* desk);

/// Keys that need no Shift; '\r' is Enter.
void desk_type(Desk* desk, const char* text);

MlsaBox desk_box(const Desk* desk, int control);

/// How many of the screen's pixels in a box are close to a colour, and their mean place in it.
typedef struct {
  int count;
  float across;
  float down;
} Ink;

Ink desk_ink(Desk* desk, MlsaBox box, uint32_t colour);

// For an editor that is not on a desk.

Ink window_ink(Window window, float scale, MlsaBox box, uint32_t colour);
bool window_shows_advice(Window window, float scale, MlsaBox graph);
