// SPDX-License-Identifier: GPL-2.0-or-later
// The editor's own file browser.

#include <X11/keysym.h>
#include <stdlib.h>

#include "gui/panels/browser_view.h"
#include "io/path.h"
#include "tests/support/check.h"
#include "tests/support/desk.h"
#include "tests/support/shell.h"

// With the browser open at home, where a command has made some files.
static Desk* browse(const char* command) {
  enter_empty_folder();
  setenv("HOME", strtok(succeed("%s; pwd -P", command), "\n"), 1);
  Desk* desk = desk_open("vocoder", 1, 0);
  desk_automate(desk, MLSA_PORT_SOURCE, MLSA_SOURCE_FILE);
  desk_click_on(desk, desk_box(desk, MLSA_PORT_FILE));
  return desk;
}

static MlsaBox entry_box(const Desk* desk, int entry) {
  return mlsa_browser_entry_box(&(MlsaBrowser){0}, desk->layout.display, entry);
}

static void report_file(Desk* desk, const char* path) {
  MlsaSetting setting = {.id = MLSA_PORT_FILE};
  snprintf(setting.text, sizeof setting.text, "%s", path);
  MlsaSetMessage message;
  mlsa_message_make_set(&desk->model.link.uris, &setting, &message);
  desk_send(desk, message.object.atom.type, &message.object.body, message.object.atom.size);
}

// Opens the browser again.
static void assert_picked(Desk* desk, const char* name) {
  assert_string_equal(mlsa_path_name(desk->model.file), name);
  desk_point(desk, desk_box(desk, MLSA_PORT_FILE),
             0.1F + 0.1F * (float)(desk->writes[MLSA_PORT_CONTROL] % 8), 0.5F);
  desk_click(desk, Button1);
}

TEST(a_file_is_picked_in_a_folder_and_its_format_typed) {
  Desk* desk = browse("mkdir takes; touch a.wav 'takes/\xff one.mgc'");
  for (int depth = 0; depth < 2; ++depth) {  // the entry after ".."
    desk_point(desk, entry_box(desk, 1), 0.2F + 0.3F * (float)depth, 0.5F);
    desk_click(desk, Button1);
  }
  assert_string_equal(desk->model.file, text_of("%s/takes/\xff one.mgc", getenv("HOME")));
  report_file(desk, desk->model.file);
  desk_click_on(desk, desk_box(desk, MLSA_PORT_FILE_ORDER));
  desk_type(desk, "39\r");
  assert_near(desk->model.values[MLSA_PORT_FILE_ORDER], 39, 0);
}

TEST(numbers_in_names_are_in_order) {
  const char* const names[] = {"take 1", "Take 2", "take 09", "Take 10"};
  Desk* desk = browse("touch 'Take 10' 'take 1' 'take 09' 'Take 2'");
  for (int i = 0; i < 4; ++i) {
    desk_click_on(desk, entry_box(desk, i + 1));
    assert_picked(desk, names[i]);
  }
}

TEST(keys_typing_and_the_scroll_bar_reach_any_of_5000_files) {
  Desk* desk = browse("seq -f 'take%g.wav' 5000 | xargs touch");
  desk_tap(desk, XK_End);
  desk_type(desk, "\r");
  assert_picked(desk, "take5000.wav");
  const KeySym keys[] = {XK_Home, XK_Page_Down, XK_Page_Down, XK_Page_Up, XK_Return};
  FOR_EACH (key, keys) desk_tap(desk, *key);
  assert_picked(
      desk, text_of("take%d.wav", MLSA_BROWSER_COLUMNS * mlsa_browser_rows(desk->layout.display)));
  desk_type(desk, "e43x\b21\r");
  assert_picked(desk, "take4321.wav");
  desk_click_on(desk, mlsa_browser_bar_box(desk->layout.display));
  desk_click_on(desk, entry_box(desk, 0));
  assert_near(strtod(mlsa_path_name(desk->model.file) + 4, NULL), 2500, 100);
}

TEST(it_reopens_where_it_was_after_a_pick_that_failed) {
  Desk* desk = browse("mkdir takes; touch takes/bad takes/good");
  desk_type(desk, "takes\rbad\r");
  report_file(desk, "/usr/old");
  assert_picked(desk, "old");
  desk_type(desk, "good\r");
  assert_picked(desk, "good");
}

TEST(japanese_names_are_not_all_the_same_box) {
  Desk* desk = browse("touch '\u4E00\u4E00\u4E00' '\u9B31\u9B31\u9B31'");  // one stroke, and 29
  const int empty[] = {desk_ink(desk, entry_box(desk, 1), MLSA_COLOUR_WELL).count,
                       desk_ink(desk, entry_box(desk, 2), MLSA_COLOUR_WELL).count};
  assert_above(empty[0] - empty[1], 100);
}
