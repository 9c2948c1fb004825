// SPDX-License-Identifier: GPL-2.0-or-later

#include <stdio.h>

#include "io/note_name.h"
#include "io/path.h"
#include "io/utf8.h"
#include "plugin/interface/typed_value.h"
#include "sounds/lines.h"
#include "sounds/sound.h"

typedef struct {
  MlsaSound* sound;
  const MlsaPlugin* plugin;
  int settings;  ///< How many lines have been understood.
  MlsaError skipped;
} Reading;

#define REFUSE(error, line, format, ...) \
  MLSA_FAIL(error, "%s, line %ld: " format, (line)->path, (line)->number, __VA_ARGS__)

static bool plugin_has(const MlsaPlugin* plugin, MlsaPortId id) {
  const bool of_file = MLSA_PORTS[id].kind == MLSA_NUMBER_PARAMETER;
  return of_file ? plugin->family->has_file : mlsa_plugin_index(plugin, id) >= 0;
}

// A control of any plugin of the family, or else MLSA_PORT_COUNT.
static MlsaPortId find_control(const MlsaFamily* family, const char* symbol) {
  for (MlsaPortId id = 0; id < MLSA_PORT_COUNT; ++id) {
    if (strcasecmp(symbol, MLSA_PORTS[id].symbol) != 0) continue;
    for (int i = 0; i < MLSA_PLUGIN_COUNT; ++i) {
      if (MLSA_PLUGINS[i].family == family && plugin_has(&MLSA_PLUGINS[i], id)) return id;
    }
  }
  return MLSA_PORT_COUNT;
}

static bool read_value(const MlsaPort* row, const char* words, float* value) {
  const MlsaScalePoint* choice = mlsa_port_find_choice(row, words);
  const bool is_key = strcmp(row->symbol, MLSA_PORTS[MLSA_PORT_KEY].symbol) == 0;
  const int note = is_key || row->unit == MLSA_UNIT_KEY ? mlsa_note_name_value(words, is_key) : -1;
  *value = choice ? choice->value : (float)note;
  return (choice || note >= 0 || mlsa_typed_value_read(words, row->unit, value)) &&
         mlsa_port_conform(row, *value) == *value;
}

static bool refuse_value(const MlsaPort* row, const char* words, const MlsaSoundLine* line,
                         MlsaError* error) {
  char allowed[MLSA_ERROR_SIZE] = "";
  if (row->steps == MLSA_CHOICE || row->steps == MLSA_TOGGLE) {
    for (const MlsaScalePoint* point = mlsa_port_choices(row); point->label; ++point) {
      mlsa_list_append(allowed, sizeof allowed, point->label);
    }
  } else {
    snprintf(allowed, sizeof allowed, "%s from %g to %g",
             row->steps == MLSA_INTEGER ? "a whole number" : "a number", row->minimum,
             row->maximum);
  }
  return REFUSE(error, line, "%s cannot be \"%.40s\"; it takes %s", row->symbol, words, allowed);
}

static bool set_control(Reading* self, MlsaPortId id, const char* words, const MlsaSoundLine* line,
                        MlsaError* error) {
  const MlsaPort* row = mlsa_plugin_row(self->plugin, id);
  float value = 0;
  if (!read_value(row, words, &value)) return refuse_value(row, words, line, error);
  float* place = &self->sound->values[id];
  if (!isnan(*place) && *place != value) {
    return REFUSE(error, line, "%s has another value on an earlier line", row->symbol);
  }
  *place = value;
  return true;
}

// A comma inside a number is its decimal point.
static bool set_frame(Reading* self, const MlsaSoundLine* line, MlsaError* error) {
  static const char SEPARATORS[] = " \t;";
  char* word = line->words;
  for (int id = MLSA_PORT_C0; *word; ++id) {
    if (id == MLSA_PORT_COUNT) {
      return REFUSE(error, line, "a frame has at most %d values", MLSA_FRAME_CONTROLS);
    }
    char* end = word + strcspn(word, SEPARATORS);
    char* next = end + strspn(end, SEPARATORS);
    *(end > word && end[-1] == ',' ? end - 1 : end) = '\0';
    if (!set_control(self, (MlsaPortId)id, word, line, error)) return false;
    word = next;
  }
  return true;
}

// It may be in quotes. One that is relative starts at the sound's folder.
static bool set_file(Reading* self, const MlsaSoundLine* line, MlsaError* error) {
  const char* path = mlsa_sound_unquote(line->text);
  const bool stands_alone = !*path || path[0] == '/' || path[0] == '\\' || path[1] == ':';
  const int folder = stands_alone ? 0 : (int)(mlsa_path_name(line->path) - line->path);
  return snprintf(self->sound->file, MLSA_TEXT_BYTES, "%.*s%s", folder, line->path, path) <
             MLSA_TEXT_BYTES ||
         REFUSE(error, line, "the file's path is over %d bytes long", MLSA_TEXT_BYTES - 1);
}

static bool check_version(const MlsaSoundLine* line, MlsaError* error) {
  float version = 0;
  if (!mlsa_typed_value_read(line->words, MLSA_UNIT_NONE, &version) || version < 1) {
    return REFUSE(error, line, "\"%.40s\" is not a version", line->words);
  }
  return version <= MLSA_SOUND_VERSION ||
         REFUSE(error, line, "this sound has version %g, and needs a later release", version);
}

static bool check_family(const Reading* self, const MlsaSoundLine* line, MlsaError* error) {
  const char* symbol = self->plugin->family->symbol;
  return strcasecmp(line->words, symbol) == 0 ||
         REFUSE(error, line, "this sound is for the plugin %.40s, not %s", line->words, symbol);
}

static bool skip(Reading* self, const MlsaSoundLine* line, const char* reason) {
  char item[MLSA_SOUND_TEXT_BYTES];
  snprintf(item, sizeof item, "line %ld (%.40s %s)", line->number, line->key, reason);
  mlsa_list_append(self->skipped.text, sizeof self->skipped.text, item);
  --self->settings;
  return true;
}

static bool take_line(void* context, const MlsaSoundLine* line, MlsaError* error) {
  Reading* self = context;
  MlsaSound* sound = self->sound;
  const MlsaFamily* family = self->plugin->family;
  const char* key = line->key;
  if (!key) return true;
  if (!*key) return REFUSE(error, line, "%s", "a line must be \"key = value\", or start with #");
  ++self->settings;
  if (strcasecmp(key, "version") == 0) return check_version(line, error);
  if (strcasecmp(key, "plugin") == 0) return check_family(self, line, error);
  if (strcasecmp(key, "file") == 0 && family->has_file) return set_file(self, line, error);
  if (strcasecmp(key, "frame") == 0 && family->has_frame) return set_frame(self, line, error);
  const bool is_name = strcasecmp(key, "name") == 0;
  if (is_name || strcasecmp(key, "wiring") == 0) {
    char* place = is_name ? sound->name : sound->wiring;
    if (*line->text) mlsa_utf8_copy_printable(line->text, place, MLSA_SOUND_TEXT_BYTES);
    return true;
  }
  const MlsaPortId id = find_control(family, key);
  if (id == MLSA_PORT_COUNT) return skip(self, line, "is unknown");
  if (!mlsa_port_is_in_sounds(id) && MLSA_PORTS[id].kind != MLSA_NUMBER_PARAMETER) {
    return skip(self, line, "is not part of a sound");
  }
  return set_control(self, id, line->words, line, error);
}

bool mlsa_sound_read(MlsaSound* sound, const MlsaPlugin* plugin, const char* path,
                     MlsaError* error) {
  *sound = (MlsaSound){0};
  for (int id = 0; id < MLSA_PORT_COUNT; ++id) sound->values[id] = NAN;
  mlsa_utf8_copy_printable(mlsa_path_name(path), sound->name, sizeof sound->name);
  char* extension = strrchr(sound->name, '.');
  if (extension && extension != sound->name) *extension = '\0';

  Reading reading = {sound, plugin, .settings = 0};
  if (!mlsa_sound_visit_lines(path, take_line, &reading, error)) return false;
  if (reading.settings == 0) return MLSA_FAIL(error, "%s has no settings of this plugin", path);
  *error = (MlsaError){""};
  if (reading.skipped.text[0]) mlsa_error_set(error, "%s: skipped %s", path, reading.skipped.text);
  return true;
}

// The file's format goes with the file.
static bool holds(const MlsaSound* sound, const MlsaPlugin* plugin, MlsaPortId id) {
  if (MLSA_PORTS[id].kind == MLSA_NUMBER_PARAMETER) return sound->file[0];
  return mlsa_port_is_in_sounds(id) && plugin_has(plugin, id);
}

void mlsa_sound_complete(MlsaSound* sound, const MlsaPlugin* plugin) {
  for (MlsaPortId id = 0; id < MLSA_PORT_COUNT; ++id) {
    float* value = &sound->values[id];
    if (isnan(*value)) *value = mlsa_plugin_row(plugin, id)->initial;
    if (!holds(sound, plugin, id)) *value = NAN;
  }
}

MlsaSound mlsa_sound_of(const MlsaPlugin* plugin, const float* values, const char* file) {
  MlsaSound sound = {0};
  if (plugin->family->has_file && (int)values[MLSA_PORT_SOURCE] == MLSA_SOURCE_FILE) {
    snprintf(sound.file, sizeof sound.file, "%s", file);
  }
  memcpy(sound.values, values, sizeof sound.values);
  mlsa_sound_complete(&sound, plugin);
  return sound;
}
