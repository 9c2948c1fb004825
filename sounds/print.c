// SPDX-License-Identifier: GPL-2.0-or-later

#include <stdio.h>
#include <strings.h>

#include "io/number.h"
#include "io/utf8.h"
#include "sounds/lines.h"
#include "sounds/sound.h"

typedef struct {
  char* text;
  size_t length;  ///< It counts what did not fit too.
} Page;

static void put_line(Page* page, const char* key, const char* value) {
  if (page->length >= MLSA_MAX_SOUND_BYTES) return;
  page->length += (size_t)snprintf(page->text + page->length, MLSA_MAX_SOUND_BYTES - page->length,
                                   "%s%s%s\n", key, *key ? " = " : "", value);
}

// With the fewest digits that read back exactly, and a point in any locale.
static void print_number(float value, char* text, size_t size) {
  double read = NAN;
  for (int digits = 6; digits <= 9 && (float)read != value; ++digits) {
    snprintf(text, size, "%.*g", digits, value);
    mlsa_number_read(text, &read);
  }
  char* comma = strchr(text, ',');
  if (comma) *comma = '.';
}

static void put_control(Page* page, const MlsaPort* row, float value) {
  char text[32];
  print_number(value, text, sizeof text);
  const bool is_named = row->steps == MLSA_CHOICE || row->steps == MLSA_TOGGLE;
  const char* label = is_named ? mlsa_port_label(row, value) : NULL;
  put_line(page, row->symbol, label ? label : text);
}

// The plugins of a family may have different defaults.
static bool is_every_default(const MlsaFamily* family, MlsaPortId id, float value) {
  bool same = true;
  for (const MlsaPlugin* plugin = MLSA_PLUGINS; plugin < MLSA_PLUGINS + MLSA_PLUGIN_COUNT;
       ++plugin) {
    same &= plugin->family != family || mlsa_plugin_row(plugin, id)->initial == value;
  }
  return same;
}

static bool check_line(const char* what, const char* text, MlsaError* error) {
  char printable[MLSA_TEXT_BYTES];
  mlsa_utf8_copy_printable(text, printable, sizeof printable);
  return strcmp(text, printable) == 0 ||
         MLSA_FAIL(error, "%s has a character that a sound cannot hold: %s", what, printable);
}

bool mlsa_sound_print(const MlsaSound* sound, const MlsaPlugin* plugin, char* text,
                      MlsaError* error) {
  if (!check_line("the name", sound->name, error) ||
      !check_line("the file's path", sound->file, error)) {
    return false;
  }
  *text = '\0';
  Page page = {text, 0};
  char value[MLSA_TEXT_BYTES + 2];
  put_line(&page, "name", sound->name);
  snprintf(value, sizeof value, "%d", MLSA_SOUND_VERSION);
  put_line(&page, "version", value);
  put_line(&page, "plugin", plugin->family->symbol);
  snprintf(value, sizeof value, "\"%s\"", sound->file);
  if (sound->file[0]) put_line(&page, "file", value);
  for (MlsaPortId id = 0; id < MLSA_PORT_COUNT; ++id) {
    if (isnan(sound->values[id]) || is_every_default(plugin->family, id, sound->values[id])) {
      continue;
    }
    put_control(&page, mlsa_plugin_row(plugin, id), sound->values[id]);
  }
  return true;
}

static bool keep_unless_name(void* page, const MlsaSoundLine* line, MlsaError* error) {
  if (!line->key || strcasecmp(line->key, "name") != 0) put_line(page, "", line->whole);
  return ((Page*)page)->length < MLSA_MAX_SOUND_BYTES ||
         MLSA_FAIL(error, "%s would be too long for a sound", line->path);
}

bool mlsa_sound_print_renamed(const char* path, const char* name, char* text, MlsaError* error) {
  *text = '\0';
  Page page = {text, 0};
  put_line(&page, "name", name);
  return check_line("the name", name, error) &&
         mlsa_sound_visit_lines(path, keep_unless_name, &page, error);
}
