// SPDX-License-Identifier: GPL-2.0-or-later

#include "gui/window/window.h"

#include <stdlib.h>

#include "gui/window/canvas.h"
#include "gui/window/win32/input.h"
#include "system/windows/module.h"

enum { USUAL_DPI = 96, TIMER = 1 };

static const wchar_t CLASS_NAME[] = L"MlsaEditor";

struct MlsaWindow {
  HWND window;  ///< NULL once it is destroyed.
  bool stands_alone;
  bool closed;
  MlsaSize size;
  MlsaSize minimum;
  cairo_surface_t* canvas;
  MlsaWindowInput input;
  MSG last_key;
  bool has_keys;
  HWND lender;  ///< Of the keyboard's focus.
  void (*tick)(void*);
  void* tick_context;
};

// The size of the window around an area, which differs if it has a frame.
static POINT with_frame(const MlsaWindow* self, MlsaSize size) {
  RECT box = {0, 0, size.width, size.height};
  if (self->stands_alone) AdjustWindowRect(&box, WS_OVERLAPPEDWINDOW, FALSE);
  return (POINT){box.right - box.left, box.bottom - box.top};
}

static void paint(MlsaWindow* self) {
  PAINTSTRUCT painting;
  HDC context = BeginPaint(self->window, &painting);
  cairo_surface_t* canvas = self->canvas;
  if (canvas && cairo_surface_status(canvas) == CAIRO_STATUS_SUCCESS) {
    cairo_surface_flush(canvas);
    const int width = cairo_image_surface_get_width(canvas);
    const int height = cairo_image_surface_get_height(canvas);
    const BITMAPINFO format = {.bmiHeader = {.biSize = sizeof format.bmiHeader,
                                             .biWidth = width,
                                             .biHeight = -height,
                                             .biPlanes = 1,
                                             .biBitCount = 32}};
    SetDIBitsToDevice(context, 0, 0, (DWORD)width, (DWORD)height, 0, 0, 0, (UINT)height,
                      cairo_image_surface_get_data(canvas), &format, DIB_RGB_COLORS);
  }
  EndPaint(self->window, &painting);
}

static void borrow_focus(MlsaWindow* self) {
  if (GetFocus() != self->window) self->lender = SetFocus(self->window);
}

static void return_focus(MlsaWindow* self) {
  if (self->window && GetFocus() == self->window && !self->stands_alone) {
    SetFocus(IsWindow(self->lender) ? self->lender : GetParent(self->window));
  }
  self->lender = NULL;
}

static LRESULT CALLBACK receive(HWND window, UINT kind, WPARAM first, LPARAM second) {
  // NOLINTBEGIN(performance-no-int-to-ptr)
  MlsaWindow* self = (MlsaWindow*)GetWindowLongPtrW(window, GWLP_USERDATA);
  MINMAXINFO* limits = (MINMAXINFO*)second;
  // NOLINTEND(performance-no-int-to-ptr)
  if (!self) return DefWindowProcW(window, kind, first, second);
  if (kind == WM_LBUTTONDOWN && self->has_keys) borrow_focus(self);  // another may have taken it
  if (mlsa_window_input_take(&self->input, &(MSG){.hwnd = window, kind, first, second})) return 0;
  switch (kind) {
    case WM_PAINT:
      paint(self);
      return 0;
    case WM_SIZE:
      if (first != SIZE_MINIMIZED) self->size = (MlsaSize){LOWORD(second), HIWORD(second)};
      return 0;
    case WM_GETMINMAXINFO:
      limits->ptMinTrackSize = with_frame(self, self->minimum);
      return 0;
    case WM_GETDLGCODE:  // or a dialog keeps Enter, Tab and the arrows
      return DLGC_WANTALLKEYS;
    case WM_TIMER:
      if (self->tick) self->tick(self->tick_context);  // which may free `self`
      return 0;
    case WM_CLOSE:
      self->closed = true;
      return 0;
    case WM_DESTROY:
      self->window = NULL;
      SetWindowLongPtrW(window, GWLP_USERDATA, 0);
      return 0;
    default:
      return DefWindowProcW(window, kind, first, second);
  }
}

// The class is registered once, and lasts as long as the module.
MlsaWindow* mlsa_window_new(uintptr_t parent, const char* title) {
  MlsaWindow* self = calloc(1, sizeof *self);
  if (!self) return NULL;
  // NOLINTBEGIN(performance-no-int-to-ptr)
  RegisterClassW(&(WNDCLASSW){.style = CS_DBLCLKS,
                              .lpfnWndProc = receive,
                              .hInstance = mlsa_module(),
                              .hCursor = LoadCursor(NULL, IDC_ARROW),
                              .lpszClassName = CLASS_NAME});
  self->window = CreateWindowExW(0, CLASS_NAME, L"", parent ? WS_CHILD : WS_OVERLAPPEDWINDOW, 0, 0,
                                 1, 1, (HWND)parent, NULL, mlsa_module(), NULL);
  // NOLINTEND(performance-no-int-to-ptr)
  if (!self->window) {
    free(self);
    return NULL;
  }
  self->stands_alone = !parent;
  SetWindowTextA(self->window, title);
  SetWindowLongPtrW(self->window, GWLP_USERDATA, (LONG_PTR)self);
  return self;
}

void mlsa_window_free(MlsaWindow* window) {
  return_focus(window);
  if (window->window) DestroyWindow(window->window);
  cairo_surface_destroy(window->canvas);
  free(window);
}

uintptr_t mlsa_window_handle(const MlsaWindow* window) {
  return (uintptr_t)window->window;
}

void mlsa_window_resize(MlsaWindow* window, MlsaSize size, MlsaSize minimum) {
  if (!window->window) return;
  window->size = size;
  window->minimum = minimum;
  const POINT whole = with_frame(window, size);
  SetWindowPos(window->window, NULL, 0, 0, whole.x, whole.y,
               SWP_NOMOVE | SWP_NOZORDER | SWP_NOACTIVATE | SWP_SHOWWINDOW);
}

MlsaSize mlsa_window_screen_size(const MlsaWindow* window) {
  MONITORINFO monitor = {.cbSize = sizeof monitor};
  GetMonitorInfoW(window ? MonitorFromWindow(window->window, MONITOR_DEFAULTTONEAREST)
                         : MonitorFromPoint((POINT){0, 0}, MONITOR_DEFAULTTOPRIMARY),
                  &monitor);
  const RECT* screen = &monitor.rcMonitor;
  return (MlsaSize){screen->right - screen->left, screen->bottom - screen->top};
}

// Before Windows 10 there is one resolution for all monitors. For a host that knows nothing of
// scaling it is the usual one, and Windows stretches the window.
float mlsa_window_scale(const MlsaWindow* window) {
  typedef UINT(WINAPI * GetDpi)(HWND);
  const GetDpi get_dpi =
      (GetDpi)(void (*)(void))GetProcAddress(GetModuleHandleW(L"user32"), "GetDpiForWindow");
  if (get_dpi && window) return (float)get_dpi(window->window) / USUAL_DPI;
  HDC screen = GetDC(NULL);
  const int dpi = GetDeviceCaps(screen, LOGPIXELSX);
  ReleaseDC(NULL, screen);
  return (float)dpi / USUAL_DPI;
}

bool mlsa_window_next_event(MlsaWindow* window, MlsaEvent* event) {
  MlsaQueuedEvent next;
  if (!mlsa_window_input_next(&window->input, &next)) return false;
  *event = next.event;
  if (event->kind == MLSA_EVENT_KEY) window->last_key = next.message;
  return true;
}

void mlsa_window_close(MlsaWindow* window) {
  window->closed = true;
}

bool mlsa_window_is_closed(const MlsaWindow* window) {
  return window->closed || !window->window;
}

cairo_surface_t* mlsa_window_canvas(MlsaWindow* window, bool* fresh) {
  *fresh = mlsa_canvas_fit(&window->canvas, window->size);
  return window->canvas;
}

void mlsa_window_show(MlsaWindow* window, int top, int height) {
  if (!window->window) return;
  InvalidateRect(window->window, &(RECT){0, top, window->size.width, top + height}, FALSE);
  UpdateWindow(window->window);
}

void mlsa_window_want_keys(MlsaWindow* window, bool wanted) {
  if (wanted == window->has_keys || !window->window) return;
  window->has_keys = wanted;
  (wanted ? borrow_focus : return_focus)(window);
}

// Windows gives every window its input method.
void mlsa_window_want_text(MlsaWindow* window, bool wanted) {
  (void)window;
  (void)wanted;
}

// Its release comes to us, or has come already, so the host is given one at once.
void mlsa_window_pass_key(MlsaWindow* window) {
  const LPARAM released = 0xC0000000;
  const MSG* key = &window->last_key;
  HWND host = IsWindow(window->lender) ? window->lender : GetParent(window->window);
  if (!host) return;
  PostMessageW(host, WM_KEYDOWN, key->wParam, key->lParam);
  PostMessageW(host, WM_KEYUP, key->wParam, key->lParam | released);
}

bool mlsa_window_start_timer(MlsaWindow* window, int milliseconds, void (*tick)(void*),
                             void* context) {
  window->tick = tick;
  window->tick_context = context;
  return SetTimer(window->window, TIMER, (UINT)milliseconds, NULL) != 0;
}

const char MLSA_WINDOW_SYSTEM[] = "win32";
