// SPDX-License-Identifier: GPL-2.0-or-later

#include "gui/window/win32/input.h"

#include <windowsx.h>

static bool is_down(int key) {
  return GetKeyState(key) < 0;
}

static MlsaQueuedEvent* place(MlsaWindowInput* self, int index) {
  return &self->queue[(self->first + index) % MLSA_INPUT_EVENTS];
}

// Only the last of several moves in a row is kept, so that a fast mouse does not fill the queue.
static void add(MlsaWindowInput* self, const MSG* message, MlsaEvent event) {
  event.shift = is_down(VK_SHIFT);
  event.control = is_down(VK_CONTROL) && !is_down(VK_MENU);  // both are down for AltGr
  self->last = event;
  if (self->count > 0 && event.kind == MLSA_EVENT_MOVE &&
      place(self, self->count - 1)->event.kind == MLSA_EVENT_MOVE) {
    --self->count;
  }
  if (self->count < MLSA_INPUT_EVENTS) {
    *place(self, self->count++) = (MlsaQueuedEvent){event, *message};
  }
}

static void add_at_pointer(MlsaWindowInput* self, const MSG* message, MlsaEventKind kind) {
  add(self, message,
      (MlsaEvent){kind, .x = (float)GET_X_LPARAM(message->lParam),
                  .y = (float)GET_Y_LPARAM(message->lParam)});
}

static void add_in_place(MlsaWindowInput* self, const MSG* message, MlsaEventKind kind, int key) {
  MlsaEvent event = {kind, self->last.x, self->last.y, .key = 0};
  mlsa_event_set_character(&event, (unsigned)key);
  add(self, message, event);
}

// Its position is on the screen.
static void take_wheel(MlsaWindowInput* self, const MSG* message) {
  POINT at = {GET_X_LPARAM(message->lParam), GET_Y_LPARAM(message->lParam)};
  ScreenToClient(message->hwnd, &at);
  self->wheel_rest += GET_WHEEL_DELTA_WPARAM(message->wParam);
  const int steps = self->wheel_rest / WHEEL_DELTA;
  self->wheel_rest %= WHEEL_DELTA;
  if (steps != 0) {
    add(self, message, (MlsaEvent){MLSA_EVENT_WHEEL, (float)at.x, (float)at.y, .steps = steps});
  }
}

// Not every host turns keys into characters for us, so that is done here.
static int key_of(const MSG* message) {
  enum { KEEP_DEAD_KEYS = 4 };
  static const int MOVES[] = {
      [VK_HOME] = MLSA_KEY_HOME,      [VK_LEFT] = MLSA_KEY_LEFT, [VK_UP] = MLSA_KEY_UP,
      [VK_RIGHT] = MLSA_KEY_RIGHT,    [VK_DOWN] = MLSA_KEY_DOWN, [VK_PRIOR] = MLSA_KEY_PAGE_UP,
      [VK_NEXT] = MLSA_KEY_PAGE_DOWN, [VK_END] = MLSA_KEY_END,   [VK_DELETE] = MLSA_KEY_DELETE};
  const UINT code = (UINT)message->wParam;
  if (code < sizeof MOVES / sizeof *MOVES && MOVES[code]) return MOVES[code];
  BYTE keys[256] = {0};
  GetKeyboardState(keys);
  if (!is_down(VK_MENU)) keys[VK_CONTROL] = keys[VK_LCONTROL] = keys[VK_RCONTROL] = 0;
  wchar_t text[4] = {0};
  const int count = ToUnicode(code, LOBYTE(HIWORD(message->lParam)), keys, text, 4, KEEP_DEAD_KEYS);
  return count == 1 ? text[0] : 0;
}

static bool is_modifier(WPARAM code) {
  return code == VK_SHIFT || code == VK_CONTROL || code == VK_MENU || code == VK_CAPITAL;
}

bool mlsa_window_input_take(MlsaWindowInput* input, const MSG* message) {
  switch (message->message) {
    case WM_MOUSEMOVE:
      TrackMouseEvent(&(TRACKMOUSEEVENT){sizeof(TRACKMOUSEEVENT), TME_LEAVE, message->hwnd, 0});
      add_at_pointer(input, message, MLSA_EVENT_MOVE);
      return true;
    case WM_MOUSELEAVE:
      add_in_place(input, message, MLSA_EVENT_LEAVE, 0);
      return true;
    case WM_LBUTTONDOWN:
    case WM_LBUTTONDBLCLK:
      SetCapture(message->hwnd);
      input->pressed = true;
      add_at_pointer(
          input, message,
          message->message == WM_LBUTTONDOWN ? MLSA_EVENT_PRESS : MLSA_EVENT_DOUBLE_PRESS);
      return true;
    case WM_LBUTTONUP:
      input->pressed = false;
      add_at_pointer(input, message, MLSA_EVENT_RELEASE);
      ReleaseCapture();
      return true;
    case WM_CAPTURECHANGED:  // another window has taken the mouse, and gets the release
      if (input->pressed) add_in_place(input, message, MLSA_EVENT_RELEASE, 0);
      input->pressed = false;
      return true;
    case WM_RBUTTONDOWN:
    case WM_RBUTTONDBLCLK:
      add_at_pointer(input, message, MLSA_EVENT_RIGHT_PRESS);
      return true;
    case WM_MOUSEWHEEL:
      take_wheel(input, message);
      return true;
    case WM_IME_CHAR:
      add_in_place(input, message, MLSA_EVENT_KEY, (int)message->wParam);
      return true;
    case WM_KEYDOWN:
      if (!is_modifier(message->wParam)) {
        add_in_place(input, message, MLSA_EVENT_KEY, key_of(message));
      }
      return true;
    default:
      return message->message == WM_RBUTTONUP;  // which would open the host's menu
  }
}

bool mlsa_window_input_next(MlsaWindowInput* input, MlsaQueuedEvent* next) {
  if (input->count == 0) return false;
  *next = *place(input, 0);
  input->first = (input->first + 1) % MLSA_INPUT_EVENTS;
  --input->count;
  return true;
}
