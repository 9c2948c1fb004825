// SPDX-License-Identifier: GPL-2.0-or-later
// The editor inside a host's window on Windows, with the mouse and the keyboard.

#include <lv2/ui/ui.h>
#include <windows.h>

#include "gui/drawing/fonts.h"
#include "plugin/interface/urid_map.h"
#include "tests/formats/stage.h"
#include "tests/formats/widget.h"
#include "tests/support/check.h"
#include "tests/support/process.h"

typedef struct {
  const Stage* stage;
  HWND parent;
  float scale;
  MlsaModel model;  ///< For the layout.
} Scene;

static int keys_for_host;

static LRESULT CALLBACK count_keys(HWND window, UINT kind, WPARAM first, LPARAM second) {
  keys_for_host += kind == WM_KEYDOWN;
  return DefWindowProcA(window, kind, first, second);
}

static HWND open_parent(void) {
  RegisterClassA(&(WNDCLASSA){.lpfnWndProc = count_keys, .lpszClassName = "Host"});
  HWND parent = CreateWindowExA(0, "Host", "", WS_POPUP | WS_VISIBLE | WS_CLIPCHILDREN, 0, 0, 2200,
                                1400, NULL, NULL, NULL, NULL);
  SetForegroundWindow(parent);
  SetFocus(parent);
  return parent;
}

static void dispatch(void) {
  for (MSG message; PeekMessageA(&message, NULL, 0, 0, PM_REMOVE);) DispatchMessageA(&message);
}

// Each round is longer than a tick of the editor's timer.
static void settle(const Scene* scene) {
  const Signal voice = vowel(150, 0.04, RATE);
  for (int i = 0; i < 3; ++i) {
    Sleep(40);
    dispatch();
    stage_play(scene->stage, voice, voice, NULL, 0);
  }
}

static void close_scene(void* context) {
  const Scene* scene = context;
  scene->stage->format->hide(scene->stage->player);
  DestroyWindow(scene->parent);
}

// The user's folders have a name outside ASCII.
static void enter_home(void) {
  enter_empty_folder();
  succeed("mkdir \u58F0; cp %s \u58F0/zo\u00EB.wav", reading_path(1));
  SetEnvironmentVariableW(L"USERPROFILE", L"\u58F0");
  SetEnvironmentVariableW(L"APPDATA", L"\u58F0");
}

static Scene* open_scene(const Format* format, const char* plugin, float scale) {
  Scene* scene = scratch(sizeof *scene);
  scene->stage = stage_open(format, plugin);
  scene->scale = scale;
  mlsa_model_init(&scene->model, &(MlsaLink){.plugin = scene->stage->plugin});
  scene->parent = open_parent();
  assert_true(format->show(scene->stage->player, scene->parent, scale));
  at_test_end(close_scene, scene);
  settle(scene);
  return scene;
}

static void point(const Scene* scene, MlsaBox box, float up) {
  SetCursorPos((int)(scene->scale * (box.x + box.width / 2)),
               (int)(scene->scale * (box.y + box.height / 2 - up)));
  mouse_event(MOUSEEVENTF_MOVE, 0, 0, 0, 0);
}

static void use_mouse(const Scene* scene, DWORD action, DWORD wheel) {
  mouse_event(action, 0, 0, wheel, 0);
  settle(scene);
}

static void click(const Scene* scene, MlsaBox box) {
  point(scene, box, 0);
  use_mouse(scene, MOUSEEVENTF_LEFTDOWN | MOUSEEVENTF_LEFTUP, 0);
}

static void tap(const Scene* scene, BYTE key) {
  keybd_event(key, 0, 0, 0);
  keybd_event(key, 0, KEYEVENTF_KEYUP, 0);
  settle(scene);
}

static double value(const Scene* scene, MlsaPortId id) {
  const Stage* stage = scene->stage;
  return stage->format->value(stage->player, mlsa_plugin_index(stage->plugin, id));
}

// How many pixels along the middle of a box are brighter than any background.
static int lit_pixels(HWND parent, MlsaBox box, float scale) {
  HDC screen = GetDC(GetWindow(parent, GW_CHILD));
  int count = 0;
  for (int x = (int)(scale * box.x); x < (int)(scale * (box.x + box.width)); ++x) {
    const COLORREF colour = GetPixel(screen, x, (int)(scale * (box.y + box.height / 2)));
    count += colour != CLR_INVALID && GetGValue(colour) > 128;
  }
  ReleaseDC(GetWindow(parent, GW_CHILD), screen);
  return count;
}

TEST(text_is_drawn_and_the_wheel_a_drag_and_a_typed_value_reach_the_host_at_its_scale) {
  enter_home();
  FOR_EACH (format, FORMATS) {
    const Scene* scene = open_scene(*format, "voice", 2);
    assert_int_equal(scene->stage->player->width, 2 * MLSA_WIDTH);
    const MlsaWidget gain = widget(&scene->model, MLSA_PORT_GAIN);
    assert_between(lit_pixels(scene->parent, mlsa_widget_value_box(&gain), 2), 5, 60);

    point(scene, gain.box, 0);
    use_mouse(scene, MOUSEEVENTF_WHEEL, WHEEL_DELTA / 2);
    assert_near(value(scene, MLSA_PORT_GAIN), 0, 0);
    use_mouse(scene, MOUSEEVENTF_WHEEL, WHEEL_DELTA / 2);
    assert_between(value(scene, MLSA_PORT_GAIN), 0.1, 3);

    use_mouse(scene, MOUSEEVENTF_LEFTDOWN, 0);
    point(scene, gain.box, 400);
    use_mouse(scene, MOUSEEVENTF_LEFTUP, 0);
    assert_near(value(scene, MLSA_PORT_GAIN), 24, 0);

    click(scene, mlsa_widget_value_box(&gain));
    const BYTE keys[] = {VK_OEM_MINUS, '7', VK_OEM_PERIOD, '5', '5', VK_BACK, VK_RETURN};
    FOR_EACH (key, keys) tap(scene, *key);
    assert_near(value(scene, MLSA_PORT_GAIN), -7.5, 0);
    assert_int_equal(scene->stage->player->open_gestures, 0);

    keys_for_host = 0;
    tap(scene, VK_SPACE);
    assert_int_equal(keys_for_host, 1);

    point(scene, gain.box, 0);
    mouse_event(MOUSEEVENTF_LEFTDOWN | MOUSEEVENTF_LEFTUP, 0, 0, 0, 0);
    use_mouse(scene, MOUSEEVENTF_LEFTDOWN | MOUSEEVENTF_LEFTUP, 0);
    assert_near(value(scene, MLSA_PORT_GAIN), 0, 0);
  }
}

TEST(the_browser_opens_in_the_users_folder_and_the_file_that_is_picked_is_saved) {
  enter_home();
  FOR_EACH (format, FORMATS) {
    Scene* scene = open_scene(*format, "vocoder", 1);
    stage_set(scene->stage, MLSA_PORT_SOURCE, MLSA_SOURCE_FILE);
    scene->model.values[MLSA_PORT_SOURCE] = MLSA_SOURCE_FILE;
    settle(scene);
    click(scene, widget(&scene->model, MLSA_PORT_FILE).box);
    tap(scene, VK_END);
    tap(scene, VK_RETURN);
    for (int tries = 0; tries < 200 && !scene->stage->player->dirty; ++tries) settle(scene);
    PlayerState state;
    (*format)->save(scene->stage->player, &state);
    write_file("state", state.bytes, (size_t)state.size);
    succeed("grep -a 'Z:/tmp/.*/\u58F0/zo\u00EB.wav' state");
  }
}

TEST(a_character_that_the_usual_font_lacks_gets_an_installed_font_that_has_it) {
  size_t bytes = 0;
  const char* usual = mlsa_font_family("a", &bytes);
  assert_ptr_not_equal(mlsa_font_family("\u58F0", &bytes), usual);
  assert_int_equal(bytes, 3);
}

TEST(a_preference_is_kept_in_the_users_settings) {
  enter_home();
  const Scene* scene = open_scene(&CLAP_FORMAT, "vocoder", 1);
  for (int on = 1; on >= 0; --on) {
    click(scene, widget(&scene->model, MLSA_OWN_EXPERT).box);
    assert_contains(read_file("\u58F0/mlsa-lv2/editor.conf", NULL), text_of("expert = %d", on));
    Sleep(GetDoubleClickTime());
  }
}

static void choose_zoom(const Scene* scene, const char* label) {
  click(scene, widget(&scene->model, MLSA_OWN_ZOOM).box);
  click(scene, menu_item(&scene->model, MLSA_OWN_ZOOM, label));
}

TEST(the_host_may_close_the_editor_inside_a_tick_of_the_windows_timer) {
  enter_home();
  FOR_EACH (format, FORMATS) {
    succeed("rm -f \u58F0/mlsa-lv2/editor.conf");
    const Scene* scene = open_scene(*format, "voice", 1);
    scene->stage->player->closes_in = PLAYER_RESIZE;
    choose_zoom(scene, "75 %");
    assert_null(GetWindow(scene->parent, GW_CHILD));
    assert_true(HeapValidate(GetProcessHeap(), 0, NULL));
  }
}

static void count_write(LV2UI_Controller writes, UNUSED uint32_t index, UNUSED uint32_t size,
                        uint32_t protocol, UNUSED const void* buffer) {
  *(int*)writes += protocol == 0;
}

// Every other time the host destroys its window first.
TEST(the_lv2_editor_opens_takes_a_click_and_closes_again_and_again) {
  enter_home();
  const char* path = text_of("%s/lv2/mlsa.lv2/mlsa_ui.dll", getenv("MLSA_BUILD"));
  const LV2UI_Descriptor* ui =
      (__extension__(LV2UI_DescriptorFunction) exported(path, "lv2ui_descriptor"))(0);
  const LV2UI_Idle_Interface* idle = ui->extension_data(LV2_UI__idleInterface);
  MlsaUridMap urids;
  mlsa_urid_map_init(&urids);
  for (int i = 0; i < 2 * MLSA_PLUGIN_COUNT; ++i) {
    Scene scene = {.parent = open_parent(), .scale = 1};
    mlsa_model_init(&scene.model, &(MlsaLink){.plugin = &MLSA_PLUGINS[i / 2]});
    const LV2_Feature* const features[] = {&(LV2_Feature){LV2_URID__map, &urids.map},
                                           &(LV2_Feature){LV2_UI__parent, scene.parent}, NULL};
    int writes = 0;
    LV2UI_Widget window = NULL;
    LV2UI_Handle handle =
        ui->instantiate(ui, MLSA_PLUGINS[i / 2].uri, "", count_write, &writes, &window, features);
    assert_ptr_equal(GetParent(window), scene.parent);
    assert_int_equal(idle->idle(handle), 0);
    point(&scene, widget(&scene.model, MLSA_PORT_ENABLED).box, 0);
    mouse_event(MOUSEEVENTF_LEFTDOWN | MOUSEEVENTF_LEFTUP, 0, 0, 0, 0);
    dispatch();
    idle->idle(handle);
    assert_int_equal(writes, 1);
    if (i % 2) DestroyWindow(scene.parent);
    assert_int_equal(idle->idle(handle), i % 2);
    ui->cleanup(handle);
    assert_false(IsWindow(window));
    DestroyWindow(scene.parent);
  }
  mlsa_urid_map_destroy(&urids);
}
