// SPDX-License-Identifier: GPL-2.0-or-later

#include "tests/support/desk.h"

#include <X11/Xutil.h>
#include <X11/extensions/XTest.h>
#include <X11/keysym.h>
#include <dlfcn.h>
#include <lv2/atom/util.h>
#include <lv2/options/options.h>
#include <stdlib.h>
#include <unistd.h>

#include "gui/model/inbox.h"
#include "gui/model/preferences.h"
#include "gui/model/presets.h"
#include "tests/formats/widget.h"
#include "tests/support/check.h"
#include "tests/support/rig.h"
#include "tests/support/shell.h"

// Xlib's own handler ends the program at any X error, which fails the test.
Display* desk_display(void) {
  static Display* display;
  if (!display) display = XOpenDisplay(NULL);
  assert_non_null(display);
  return display;
}

static void take_write(LV2UI_Controller controller, uint32_t index, uint32_t size,
                       uint32_t protocol, const void* buffer) {
  Desk* self = controller;
  const MlsaLink* link = &self->model.link;
  const MlsaPortId id = mlsa_plugin_port(link->plugin, (int)index);
  ++self->writes[id];
  if (protocol == 0) self->model.undo.count = 1;  // so that the layout has Undo
  self->untouched_writes += protocol == 0 && self->grabs[id] != 1;
  const LV2_Atom_Int* atom = buffer;
  if (protocol != 0 && atom->atom.type == link->uris.watch) self->watching = atom->body;
  if (protocol != 0 && self->host) {
    mlsa_host_send(self->host, 0, atom->atom.type, &atom->body, atom->atom.size);
  }
  if (protocol != 0 && atom->atom.type == link->uris.memory) return;
  mlsa_inbox_receive(&self->model,
                     protocol ? (uint32_t)mlsa_plugin_index(link->plugin, MLSA_PORT_NOTIFY) : index,
                     size, protocol, buffer);
}

static void take_touch(LV2UI_Feature_Handle handle, uint32_t index, bool grabbed) {
  Desk* self = handle;
  self->grabs[mlsa_plugin_port(self->model.link.plugin, (int)index)] += grabbed ? 1 : -1;
}

static const LV2UI_Descriptor* load_editor(void) {
  void* library = dlopen(text_of("%s/lv2/mlsa.lv2/mlsa_ui.so", getenv("MLSA_BUILD")), RTLD_NOW);
  assert_non_null(library);
  return (__extension__(LV2UI_DescriptorFunction) dlsym(library, "lv2ui_descriptor"))(0);
}

void desk_close(Desk* desk) {
  if (desk->handle) desk->descriptor->cleanup(desk->handle);
  desk->handle = NULL;
  if (desk->parent) XDestroyWindow(desk_display(), desk->parent);
  desk->parent = 0;
  XSync(desk_display(), False);
}

static void dismantle(void* context) {
  Desk* self = context;
  desk_close(self);
  mlsa_store_forget(&self->model.sounds);
  mlsa_urid_map_destroy(&self->urids);
}

static void forget_preferences(void* context) {
  (void)context;
  unsetenv("MLSA_TEST_HAS_PREFERENCES");
}

// The editors of one test share their preferences and sounds, and start with none.
static void start_preferences(void) {
  if (getenv("MLSA_TEST_HAS_PREFERENCES")) return;
  const char* folder = text_of("%s/tests/preferences", getenv("MLSA_BUILD"));
  succeed("rm -rf '%s'", folder);
  setenv("XDG_CONFIG_HOME", folder, 1);
  setenv("MLSA_TEST_HAS_PREFERENCES", "1", 1);
  at_test_end(forget_preferences, NULL);
}

static Desk* open_editor(const char* uri, float scale, int left, MlsaHost* host) {
  start_preferences();
  Display* display = desk_display();
  Desk* self = scratch(sizeof *self);
  at_test_end(dismantle, self);
  self->scale = scale;
  self->descriptor = load_editor();
  self->touch = (LV2UI_Touch){self, take_touch};
  mlsa_urid_map_init(&self->urids);
  self->host = host;
  MlsaUridMap* urids = host ? &host->urids : &self->urids;
  const MlsaLink link = {mlsa_plugin_find(uri), .uris = mlsa_uris_map(&urids->map)};
  mlsa_model_init(&self->model, &link);
  mlsa_preferences_load(&self->model);
  self->parent = XCreateSimpleWindow(display, DefaultRootWindow(display), left, 0,
                                     (unsigned)(scale * MLSA_WIDTH) + 200,
                                     (unsigned)(scale * MLSA_HEIGHT) + 100, 0, 0, 0);
  XMapWindow(display, self->parent);
  XSync(display, False);

  LV2_Options_Option options[2] = {{LV2_OPTIONS_INSTANCE, 0, mlsa_urid(urids, LV2_UI__scaleFactor),
                                    sizeof scale, link.uris.atom_float, &scale}};
  const LV2_Feature* const features[] = {
      &(LV2_Feature){LV2_URID__map, &urids->map},
      &(LV2_Feature){LV2_UI__parent, (void*)self->parent},  // NOLINT(performance-no-int-to-ptr)
      &(LV2_Feature){LV2_UI__touch, &self->touch},
      &(LV2_Feature){LV2_OPTIONS__options, options},
      NULL,
  };
  LV2UI_Widget widget = NULL;
  self->handle = self->descriptor->instantiate(self->descriptor, link.plugin->uri, "", take_write,
                                               self, &widget, features);
  assert_non_null(self->handle);
  self->window = (Window)widget;
  desk_settle(self);
  return self;
}

Desk* desk_open(const char* plugin, float scale, int left) {
  return open_editor(text_of(MLSA_URI ":%s", plugin), scale, left, NULL);
}

static bool is_control(const Desk* desk, MlsaPortId id) {
  return MLSA_PORTS[id].kind == MLSA_CONTROL_IN && mlsa_model_has(&desk->model, id);
}

Desk* desk_open_for(MlsaHost* host) {
  Desk* desk = open_editor(lilv_node_as_uri(lilv_plugin_get_uri(host->plugin)), 1, 0, host);
  for (MlsaPortId id = 0; id < MLSA_PORT_COUNT; ++id) {
    if (!is_control(desk, id)) continue;
    const float value = rig_get(host, MLSA_PORTS[id].symbol);
    if (value != desk->model.values[id]) desk_automate(desk, id, value);
  }
  return desk;
}

Signal desk_play(Desk* desk, MlsaHost* host, Signal in, Signal sidechain) {
  enum { BLOCK = 1200 };
  const Signal out = scale(in, 0);
  for (int at = 0; at + BLOCK <= in.count; at += BLOCK) {
    for (MlsaPortId id = 0; id < MLSA_PORT_COUNT; ++id) {
      if (!is_control(desk, id)) continue;
      mlsa_host_port(host, MLSA_PORTS[id].symbol)->value = desk->model.values[id];
    }
    mlsa_host_send(host, 0, host->uris.watch, &(int32_t){1}, sizeof(int32_t));
    rig_run(host, in, sidechain, at, BLOCK, out);
    mlsa_host_work(host);
    LV2_ATOM_SEQUENCE_FOREACH ((LV2_Atom_Sequence*)host->events_out->buffer, event) {
      if (event->body.type == host->uris.view) desk_show(desk, (const MlsaView*)(event + 1));
      if (event->body.type == host->uris.memory || event->body.type == host->uris.atom_object) {
        desk_send(desk, event->body.type, event + 1, event->body.size);
      }
    }
  }
  desk_settle(desk);
  return out;
}

void desk_press(Desk* desk, int control) {
  if (control >= MLSA_PORT_COUNT && mlsa_control(control)->steps == MLSA_TOGGLE) {
    desk->model.values[control] = 1 - desk->model.values[control];
  }
  if (control == MLSA_OWN_COMPARE) {
    desk->model.other.exists = true;
    desk->model.undo.count = 1;
  }
  desk_click_on(desk, desk_box(desk, control));
}

void desk_choose(Desk* desk, int control, const char* label) {
  MlsaMenu menu;
  mlsa_presets_read_sounds(&desk->model, &(MlsaError){""});
  mlsa_menu_open(&menu, &desk->model, mlsa_layout_find(&desk->layout, control),
                 desk->layout.window);
  assert_below(menu.box.y + menu.box.height, desk->layout.window.height);
  const MlsaBox item = menu_item_box(&menu, label);
  assert_above(item.width, 1);
  desk_press(desk, control);
  desk_click_on(desk, item);
}

// The panel's colour is near the grid's, so the title's is what tells.
bool window_shows_advice(Window window, float scale, MlsaBox graph) {
  const MlsaBox top = mlsa_box_cut_top(&graph, 50);
  return window_ink(window, scale, top, MLSA_COLOUR_PANEL).count > 20000 &&
         window_ink(window, scale, top, mlsa_tint_colour(MLSA_TINT_SOURCE)).count > 50;
}

bool desk_shows_advice(Desk* desk) {
  desk_settle(desk);
  return window_shows_advice(desk->window, desk->scale, desk->layout.graph);
}

void desk_settle(Desk* desk) {
  const LV2UI_Idle_Interface* idle = desk->descriptor->extension_data(LV2_UI__idleInterface);
  XWindowAttributes size;
  for (int i = 0; i < 2; ++i) {
    XGetWindowAttributes(desk_display(), desk->window, &size);
    XSync(desk_display(), False);
    assert_int_equal(idle->idle(desk->handle), 0);
  }
  mlsa_layout(&desk->layout, &desk->model, (float)size.width / desk->scale,
              (float)size.height / desk->scale);
}

void desk_resize(Desk* desk, int width, int height) {
  XResizeWindow(desk_display(), desk->window, (unsigned)width, (unsigned)height);
  desk_settle(desk);
}

void desk_automate(Desk* desk, MlsaPortId id, float value) {
  desk->model.values[id] = value;
  desk->descriptor->port_event(desk->handle,
                               (uint32_t)mlsa_plugin_index(desk->model.link.plugin, id),
                               sizeof value, 0, &value);
  desk_settle(desk);
}

void desk_send(Desk* desk, LV2_URID type, const void* body, uint32_t size) {
  const MlsaLink* link = &desk->model.link;
  LV2_Atom* atom = malloc(sizeof *atom + size);
  *atom = (LV2_Atom){size, type};
  memcpy(atom + 1, body, size);
  const uint32_t index = (uint32_t)mlsa_plugin_index(link->plugin, MLSA_PORT_NOTIFY);
  size += (uint32_t)sizeof *atom;
  desk->descriptor->port_event(desk->handle, index, size, link->uris.event_transfer, atom);
  mlsa_inbox_receive(&desk->model, index, size, link->uris.event_transfer, atom);
  free(atom);
}

void desk_point(Desk* desk, MlsaBox box, float across, float down) {
  XWarpPointer(desk_display(), None, desk->window, 0, 0, 0, 0,
               (int)lroundf(desk->scale * (box.x + across * box.width)),
               (int)lroundf(desk->scale * (box.y + down * box.height)));
  desk_settle(desk);
}

void desk_button(Desk* desk, unsigned button, bool down) {
  XTestFakeButtonEvent(desk_display(), button, down, CurrentTime);
  desk_settle(desk);
}

void desk_click(Desk* desk, unsigned button) {
  XTestFakeButtonEvent(desk_display(), button, True, CurrentTime);
  desk_button(desk, button, false);
}

void desk_key(Desk* desk, KeySym key, bool down) {
  XTestFakeKeyEvent(desk_display(), XKeysymToKeycode(desk_display(), key), down, CurrentTime);
  desk_settle(desk);
}

void desk_type(Desk* desk, const char* text) {
  for (; *text; ++text) {
    const KeySym key = *text < ' ' ? 0xFF00U + (KeySym)*text : (KeySym)*text;
    desk_key(desk, key, true);
    desk_key(desk, key, false);
  }
}

MlsaBox desk_box(const Desk* desk, int control) {
  const MlsaWidget* widget = mlsa_layout_find(&desk->layout, control);
  assert_non_null(widget);
  return widget->box;
}

Ink desk_ink(Desk* desk, MlsaBox box, uint32_t colour) {
  desk_settle(desk);
  return window_ink(desk->window, desk->scale, box, colour);
}

Ink window_ink(Window window, float scale, MlsaBox box, uint32_t colour) {
  XImage* image =
      XGetImage(desk_display(), window, (int)(scale * box.x), (int)(scale * box.y),
                (unsigned)(scale * box.width), (unsigned)(scale * box.height), AllPlanes, ZPixmap);
  Ink ink = {0};
  for (int i = 0; i < image->width * image->height; ++i) {
    const div_t place = div(i, image->width);
    const unsigned long pixel = XGetPixel(image, place.rem, place.quot);
    long distance = 0;
    for (unsigned shift = 0; shift < 24; shift += 8) {
      distance += labs((long)(pixel >> shift & 0xFFU) - (long)(colour >> shift & 0xFFU));
    }
    if (distance > 24) continue;
    ++ink.count;
    ink.across += (((float)place.rem + 0.5F) / (float)image->width - ink.across) / (float)ink.count;
    ink.down += (((float)place.quot + 0.5F) / (float)image->height - ink.down) / (float)ink.count;
  }
  XDestroyImage(image);
  return ink;
}

void desk_drag(Desk* desk, int control, float pixels_up) {
  const MlsaBox box = desk_box(desk, control);
  desk_point(desk, box, 0.5F, 0.5F);
  usleep(400000 * (desk->writes[control] > 0));  // or it would be a double click
  desk_button(desk, Button1, true);
  desk_point(desk, box, 0.5F, 0.5F - pixels_up / box.height);
  desk_button(desk, Button1, false);
}

void desk_click_on(Desk* desk, MlsaBox box) {
  desk_point(desk, box, 0.5F, 0.5F);
  desk_click(desk, Button1);
}

void assert_gestures_were_marked(const Desk* desk) {
  assert_int_equal(desk->untouched_writes, 0);
  for (int id = 0; id < MLSA_PORT_COUNT; ++id) assert_int_equal(desk->grabs[id], 0);
}

MlsaView desk_quiet_view(void) {
  return (MlsaView){.rate_hz = RATE, .filter.alpha = 0.554F};
}

void desk_show(Desk* desk, const MlsaView* view) {
  desk_send(desk, desk->model.link.uris.view, view, sizeof *view);
}

void desk_chord(Desk* desk, KeySym held, KeySym key) {
  desk_key(desk, held, true);
  desk_key(desk, key, true);
  desk_key(desk, key, false);
  desk_key(desk, held, false);
}

void desk_tap(Desk* desk, KeySym key) {
  desk_key(desk, key, true);
  desk_key(desk, key, false);
}
