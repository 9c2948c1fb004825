// SPDX-License-Identifier: GPL-2.0-or-later
// A window inside the host's. Every call to the window system is in x11/ or win32/.
#pragma once

#include <cairo.h>
#include <stdint.h>

#include "gui/window/event.h"

typedef struct MlsaWindow MlsaWindow;

typedef struct {
  int width;
  int height;
} MlsaSize;

/// With no parent it stands alone. Returns NULL if there is no display.
MlsaWindow* mlsa_window_new(uintptr_t parent, const char* title);

/// Gives it a size, and the least that a user may make it.
void mlsa_window_resize(MlsaWindow* window, MlsaSize size, MlsaSize minimum);

/// With NULL it is that of the main screen, or 0 by 0 if there is no display.
MlsaSize mlsa_window_screen_size(const MlsaWindow* window);

/// The scale that the system's settings ask for where the window is, or 1 if they say nothing.
/// With NULL it is that of the main screen.
float mlsa_window_scale(const MlsaWindow* window);

void mlsa_window_free(MlsaWindow* window);

uintptr_t mlsa_window_handle(const MlsaWindow* window);

/// Takes the next event, in pixels. Returns false when there are no more for now.
bool mlsa_window_next_event(MlsaWindow* window, MlsaEvent* event);

/// Marks it as closed, when the host is done with it but it cannot be freed yet.
void mlsa_window_close(MlsaWindow* window);

/// Whether it has been closed, or the host has destroyed it.
bool mlsa_window_is_closed(const MlsaWindow* window);

/// The image to draw on. `*fresh` says that it is new, and blank, because the size has changed.
cairo_surface_t* mlsa_window_canvas(MlsaWindow* window, bool* fresh);

/// Puts some rows of the image on the screen.
void mlsa_window_show(MlsaWindow* window, int top, int height);

/// Takes the keyboard, or gives it back to the host.
void mlsa_window_want_keys(MlsaWindow* window, bool wanted);

/// While this is on, keys go through the system's input method, which composes accents and scripts.
void mlsa_window_want_text(MlsaWindow* window, bool wanted);

/// Hands the last key to the host, whose shortcut it may be.
void mlsa_window_pass_key(MlsaWindow* window);

/// Has `tick` called from the host's event loop, until the window is freed, which `tick` may do.
/// Returns false where a window has no timer of its own, and the host must provide one.
bool mlsa_window_start_timer(MlsaWindow* window, int milliseconds, void (*tick)(void*),
                             void* context);

/// "x11" or "win32".
extern const char MLSA_WINDOW_SYSTEM[];
