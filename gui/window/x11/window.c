// SPDX-License-Identifier: GPL-2.0-or-later

#include "gui/window/window.h"

#include <X11/Xlib.h>
#include <X11/Xutil.h>
#include <stdlib.h>

#include "gui/window/canvas.h"
#include "gui/window/x11/focus.h"
#include "gui/window/x11/text_input.h"

enum { DEPTH = 24, DOUBLE_CLICK_MS = 350, DOUBLE_CLICK_PIXELS = 4 };

static const long EVENTS = ExposureMask | StructureNotifyMask | PointerMotionMask |
                           ButtonPressMask | ButtonReleaseMask | LeaveWindowMask | KeyPressMask |
                           KeyReleaseMask;

struct MlsaWindow {
  Display* display;  ///< A connection of our own: the host's events are not ours to read.
  Window window;
  GC context;
  Atom close_message;
  MlsaSize size;
  cairo_surface_t* canvas;
  XButtonEvent last_press;
  bool closed;
  MlsaFocus focus;
  XKeyEvent last_key;
  bool has_keys;
  bool has_text;
  MlsaTextInput text_input;
};

static void describe(MlsaWindow* self, const char* title) {
  XStoreName(self->display, self->window, title);
  self->close_message = XInternAtom(self->display, "WM_DELETE_WINDOW", False);
  XSetWMProtocols(self->display, self->window, &self->close_message, 1);
}

MlsaWindow* mlsa_window_new(uintptr_t parent, const char* title) {
  MlsaWindow* self = calloc(1, sizeof *self);
  Display* display = self ? XOpenDisplay(NULL) : NULL;
  XVisualInfo visual;
  if (!display || !XMatchVisualInfo(display, DefaultScreen(display), DEPTH, TrueColor, &visual)) {
    if (display) XCloseDisplay(display);
    free(self);
    return NULL;
  }
  const Window root = DefaultRootWindow(display);
  *self = (MlsaWindow){.display = display, .size = {1, 1}};
  XSetWindowAttributes attributes = {
      .colormap = XCreateColormap(display, root, visual.visual, AllocNone), .event_mask = EVENTS};
  self->window =
      XCreateWindow(display, parent ? parent : root, 0, 0, 1, 1, 0, DEPTH, InputOutput,
                    visual.visual, CWColormap | CWEventMask | CWBorderPixel, &attributes);
  self->focus = mlsa_focus_start(display, self->window);
  self->context = XCreateGC(display, self->window, 0, NULL);
  describe(self, title);
  XSync(display, False);
  return self;
}

// Closing the connection destroys the window, and is no error if the host already has.
void mlsa_window_free(MlsaWindow* window) {
  mlsa_text_input_close(&window->text_input);
  mlsa_focus_return(&window->focus);
  cairo_surface_destroy(window->canvas);
  XFreeGC(window->display, window->context);
  XCloseDisplay(window->display);
  free(window);
}

uintptr_t mlsa_window_handle(const MlsaWindow* window) {
  return window->window;
}

static bool read_press(MlsaWindow* self, const XButtonEvent* press, MlsaEvent* event) {
  if (self->has_keys) mlsa_focus_borrow(&self->focus);  // another window may have taken them
  if (press->button == Button1) {
    const XButtonEvent* last = &self->last_press;
    const bool second = last->time != 0 && press->time - last->time < DOUBLE_CLICK_MS &&
                        abs(press->x - last->x) + abs(press->y - last->y) <= DOUBLE_CLICK_PIXELS;
    event->kind = second ? MLSA_EVENT_DOUBLE_PRESS : MLSA_EVENT_PRESS;
    self->last_press = second ? (XButtonEvent){0} : *press;
    return true;
  }
  event->steps = (press->button == Button4) - (press->button == Button5);
  event->kind = event->steps ? MLSA_EVENT_WHEEL : MLSA_EVENT_RIGHT_PRESS;
  return event->steps || press->button == Button3;
}

// X's codes for the keys that move run in the order of ours, on the keypad too.
static bool read_key(MlsaWindow* self, XKeyEvent* key, MlsaEvent* event) {
  const KeySym symbol = mlsa_text_input_read(&self->text_input, key, event);
  self->last_key = *key;
  if (symbol >= ' ' && symbol <= '~') event->key = (int)symbol;
  if (symbol == XK_ISO_Left_Tab) event->key = MLSA_KEY_TAB;
  if (symbol >= XK_Home && symbol <= XK_End) event->key = MLSA_KEY_HOME + (int)(symbol - XK_Home);
  if (symbol >= XK_KP_Home && symbol <= XK_KP_End) {
    event->key = MLSA_KEY_HOME + (int)(symbol - XK_KP_Home);
  }
  return !IsModifierKey(symbol);
}

// Key, button and motion events begin alike.
static bool translate(MlsaWindow* self, XEvent* in, MlsaEvent* event) {
  if (self->text_input.context && XFilterEvent(in, None)) return false;
  *event = (MlsaEvent){.x = (float)in->xbutton.x,
                       .y = (float)in->xbutton.y,
                       .shift = in->xbutton.state & ShiftMask,
                       .control = in->xbutton.state & ControlMask};
  switch (in->type) {
    case MotionNotify:
      event->kind = MLSA_EVENT_MOVE;
      return true;
    case LeaveNotify:
      event->kind = MLSA_EVENT_LEAVE;
      return in->xcrossing.mode != NotifyGrab;  // as when a window manager sees a click first
    case ButtonPress:
      return read_press(self, &in->xbutton, event);
    case ButtonRelease:
      event->kind = MLSA_EVENT_RELEASE;
      return in->xbutton.button == Button1;
    case KeyPress:
      event->kind = MLSA_EVENT_KEY;
      return read_key(self, &in->xkey, event);
    case KeyRelease:
      mlsa_focus_pass_release(&self->focus, in->xkey);
      return false;
    default:
      return false;
  }
}

static Bool is_destruction(Display* display, XEvent* event,
                           XPointer unused) {  // NOLINT(readability-non-const-parameter)
  (void)display;
  (void)unused;
  return event->type == DestroyNotify;
}

// A request about a window that is gone is an X error, which ends the host.
static bool is_gone(MlsaWindow* self) {
  XEvent event;
  XSync(self->display, False);
  return self->closed |= XCheckIfEvent(self->display, &event, is_destruction, NULL) != 0;
}

void mlsa_window_resize(MlsaWindow* window, MlsaSize size, MlsaSize minimum) {
  if (is_gone(window)) return;
  window->size = size;
  XSizeHints hints = {.flags = PMinSize | PBaseSize,
                      .min_width = minimum.width,
                      .min_height = minimum.height,
                      .base_width = size.width,
                      .base_height = size.height};
  XSetWMNormalHints(window->display, window->window, &hints);
  XResizeWindow(window->display, window->window, (unsigned)size.width, (unsigned)size.height);
  XMapWindow(window->display, window->window);
  XSync(window->display, False);
}

MlsaSize mlsa_window_screen_size(const MlsaWindow* window) {
  Display* display = window ? window->display : XOpenDisplay(NULL);
  if (!display) return (MlsaSize){0, 0};
  const Screen* screen = DefaultScreenOfDisplay(display);
  const MlsaSize size = {WidthOfScreen(screen), HeightOfScreen(screen)};
  if (!window) XCloseDisplay(display);
  return size;
}

float mlsa_window_scale(const MlsaWindow* window) {
  (void)window;
  return 1;
}

bool mlsa_window_next_event(MlsaWindow* window, MlsaEvent* event) {
  while (!window->closed && XPending(window->display) > 0) {
    XEvent in;
    XNextEvent(window->display, &in);
    if (in.type == ConfigureNotify) {
      window->size = (MlsaSize){in.xconfigure.width, in.xconfigure.height};
    }
    if (in.type == Expose) mlsa_window_show(window, in.xexpose.y, in.xexpose.height);
    window->closed |=
        in.type == DestroyNotify ||
        (in.type == ClientMessage && (Atom)in.xclient.data.l[0] == window->close_message);
    if (translate(window, &in, event)) return true;
  }
  return false;
}

void mlsa_window_close(MlsaWindow* window) {
  window->closed = true;
}

bool mlsa_window_is_closed(const MlsaWindow* window) {
  return window->closed;
}

cairo_surface_t* mlsa_window_canvas(MlsaWindow* window, bool* fresh) {
  *fresh = mlsa_canvas_fit(&window->canvas, window->size);
  return window->canvas;
}

void mlsa_window_show(MlsaWindow* window, int top, int height) {
  cairo_surface_t* canvas = window->canvas;
  if (!canvas || cairo_surface_status(canvas) != CAIRO_STATUS_SUCCESS || is_gone(window)) return;
  cairo_surface_flush(canvas);
  const int order = __BYTE_ORDER__ == __ORDER_LITTLE_ENDIAN__ ? LSBFirst : MSBFirst;
  XImage image = {
      .width = cairo_image_surface_get_width(canvas),
      .height = cairo_image_surface_get_height(canvas),
      .format = ZPixmap,
      .data = (char*)cairo_image_surface_get_data(canvas),
      .byte_order = order,
      .bitmap_unit = 32,
      .bitmap_bit_order = order,
      .bitmap_pad = 32,
      .depth = DEPTH,
      .bytes_per_line = cairo_image_surface_get_stride(canvas),
      .bits_per_pixel = 32,
  };
  XInitImage(&image);
  XPutImage(window->display, window->window, window->context, &image, 0, top, 0, top,
            (unsigned)image.width, (unsigned)height);
  XSync(window->display, False);
}

void mlsa_window_want_keys(MlsaWindow* window, bool wanted) {
  if (wanted == window->has_keys || is_gone(window)) return;
  window->has_keys = wanted;
  (wanted ? mlsa_focus_borrow : mlsa_focus_return)(&window->focus);
}

void mlsa_window_want_text(MlsaWindow* window, bool wanted) {
  if (wanted == window->has_text || is_gone(window)) return;
  window->has_text = wanted;
  mlsa_text_input_close(&window->text_input);
  if (wanted) mlsa_text_input_open(&window->text_input, window->display, window->window);
}

void mlsa_window_pass_key(MlsaWindow* window) {
  mlsa_focus_pass(&window->focus, window->last_key);
}

bool mlsa_window_start_timer(MlsaWindow* window, int milliseconds, void (*tick)(void*),
                             void* context) {
  (void)window;
  (void)milliseconds;
  (void)tick;
  (void)context;
  return false;
}

const char MLSA_WINDOW_SYSTEM[] = "x11";
