// SPDX-License-Identifier: GPL-2.0-or-later
// Borrows the keyboard from the window that has it, and gives it back to that same window. Giving
// it to our parent would not do: toolkits keep the focus in a hidden window of their own.
#pragma once

#include <X11/Xlib.h>
#include <stdbool.h>

typedef struct {
  Display* display;
  Window window;
  Window lender;
  int revert_to;
  Window awaits_release[256];  ///< By key code: the window that was handed its press, or None.
} MlsaFocus;

/// From now on, no request of this connection about a window that is gone ends the process.
MlsaFocus mlsa_focus_start(Display* display, Window window);

void mlsa_focus_borrow(MlsaFocus* focus);

/// Does nothing if the user has already moved it elsewhere.
void mlsa_focus_return(MlsaFocus* focus);

/// Hands a key to the lender, or to the window that has the focus: while that is one around ours,
/// keys come to us for as long as the pointer is over us.
/// A release always follows, also if the key is already up and the real one has gone ahead.
void mlsa_focus_pass(MlsaFocus* focus, XKeyEvent key);

/// Hands on the release of a key whose press was handed on.
void mlsa_focus_pass_release(MlsaFocus* focus, XKeyEvent key);
