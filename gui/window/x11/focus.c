// SPDX-License-Identifier: GPL-2.0-or-later

#include "gui/window/x11/focus.h"

#include <X11/Xlibint.h>

static Bool ignore(Display* display, XErrorEvent* error, xError* wire) {
  (void)display;
  (void)error;
  (void)wire;
  return False;
}

// XSetErrorHandler would replace the host's, for the whole process.
MlsaFocus mlsa_focus_start(Display* display, Window window) {
  XESetWireToError(display, BadWindow, ignore);
  XESetWireToError(display, BadMatch, ignore);
  return (MlsaFocus){display, window, None, RevertToParent, {None}};
}

void mlsa_focus_borrow(MlsaFocus* focus) {
  Window holder = None;
  int revert_to = 0;
  XGetInputFocus(focus->display, &holder, &revert_to);
  if (holder == focus->window) return;
  focus->lender = holder;
  focus->revert_to = revert_to;
  XSetInputFocus(focus->display, focus->window, RevertToParent, CurrentTime);
  XSync(focus->display, False);
}

void mlsa_focus_return(MlsaFocus* focus) {
  Window holder = None;
  int revert_to = 0;
  XGetInputFocus(focus->display, &holder, &revert_to);
  if (holder == focus->window && focus->lender != None) {
    XSetInputFocus(focus->display, focus->lender, focus->revert_to, CurrentTime);
    XSync(focus->display, False);
  }
  focus->lender = None;
}

void mlsa_focus_pass(MlsaFocus* focus, XKeyEvent key) {
  if (key.send_event) return;  // it came from the host
  int revert_to = 0;
  XGetInputFocus(focus->display, &key.window, &revert_to);
  if (key.window == focus->window) key.window = focus->lender;
  if (key.window == None || key.window == PointerRoot) return;
  XSendEvent(focus->display, key.window, True, KeyPressMask, &(XEvent){.xkey = key});
  const unsigned char code = (unsigned char)key.keycode;
  focus->awaits_release[code] = key.window;
  char keys_down[32];
  XQueryKeymap(focus->display, keys_down);
  if (!((unsigned char)keys_down[code / 8] & 1U << code % 8U)) mlsa_focus_pass_release(focus, key);
}

void mlsa_focus_pass_release(MlsaFocus* focus, XKeyEvent key) {
  Window* receiver = &focus->awaits_release[(unsigned char)key.keycode];
  if (key.send_event || *receiver == None) return;
  key.type = KeyRelease;
  key.window = *receiver;
  *receiver = None;
  XSendEvent(focus->display, key.window, True, KeyReleaseMask, &(XEvent){.xkey = key});
  XSync(focus->display, False);
}
