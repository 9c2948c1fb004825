// SPDX-License-Identifier: GPL-2.0-or-later
// What the Windows binaries import, export and hold, and their loading.

#include <windows.h>

#include "tests/formats/stage.h"
#include "tests/support/check.h"
#include "tests/support/shell.h"

static const struct {
  const char* path;
  const char* exports;
} BINARIES[] = {{"lv2/mlsa.lv2/mlsa.dll", "lv2_descriptor\n"},
                {"lv2/mlsa.lv2/mlsa_ui.dll", "lv2ui_descriptor\n"},
                {"formats/clap/mlsa.clap", "clap_entry\n"},
                {"formats/vst3/mlsa.vst3", "ExitDll GetPluginFactory InitDll\n"}};

static const char* dump(const char* option, const char* path, const char* filter) {
  return succeed("x86_64-w64-mingw32-objdump %s \"$MLSA_BUILD/%s\" | %s | xargs", option, path,
                 filter);
}

TEST(each_imports_only_windows_own_dlls_and_exports_only_its_entry_points) {
  FOR_EACH (binary, BINARIES) {
    assert_contains(dump("-p", binary->path, "grep 'DLL Name'"), "KERNEL32");
    assert_string_equal(
        dump("-p", binary->path,
             "grep 'DLL Name' | grep -viE ' (gdi32|kernel32|msimg32|msvcrt|user32|advapi32).dll'"),
        "\n");
    assert_string_equal(
        dump("-p", binary->path, "sed -n '/Name Pointer. Table/,/^$/s/^\\t.*] //p'"),
        binary->exports);
  }
}

// The stack is aligned to 16 bytes only, so such a move of a wider register would crash.
TEST(no_wide_vector_is_moved_by_an_instruction_that_needs_alignment) {
  const char* path = BINARIES[0].path;
  assert_contains(dump("-d", path, "grep -m 1 'vmovups.*%zmm'"), "zmm");
  assert_string_equal(dump("-d", path, "grep -E 'vmov(ap[sd]|dqa).*[(]' | grep '%[yz]mm'"), "\n");
}

TEST(the_turtle_names_the_dlls_and_a_windows_editor) {
  const char* manifest =
      read_file(text_of("%s/lv2/mlsa.lv2/manifest.ttl", getenv("MLSA_BUILD")), NULL);
  assert_contains(manifest, "<mlsa.dll>");
  assert_contains(manifest, "<mlsa_ui.dll>");
  assert_contains(manifest, "ui:WindowsUI");
}

static size_t heap_bytes(void) {
  size_t bytes = 0;
  for (_HEAPINFO block = {0}; _heapwalk(&block) == _HEAPOK;) {
    bytes += block._useflag == _USEDENTRY ? block._size : 0;
  }
  return bytes;
}

static void load_play_and_unload(const Format* format, int plugin) {
  static float samples[2][1024] = {{0.5F}};
  HMODULE library = LoadLibraryA(format_binary(format->name));
  assert_non_null(library);
  Player* player =
      format->open(__extension__(void*) GetProcAddress(library, format->entry), plugin);
  assert_true(format->activate(player, RATE));
  format->process(player,
                  &(PlayerBlock){samples[0], samples[0], {samples[1], samples[1]}, .count = 1024});
  format->close(player);
  assert_true(FreeLibrary(library));
}

TEST(loading_and_unloading_again_and_again_leaks_no_memory) {
  FOR_EACH (format, FORMATS) {
    for (int i = 0; i < MLSA_PLUGIN_COUNT; ++i) load_play_and_unload(*format, i);
    const size_t before = heap_bytes();
    assert_above((double)before, 1);
    for (int i = 0; i < 50; ++i) load_play_and_unload(*format, i % MLSA_PLUGIN_COUNT);
    assert_below((double)heap_bytes() - (double)before, 32768);
  }
}
