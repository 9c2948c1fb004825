// SPDX-License-Identifier: GPL-2.0-or-later
// MLSA Voice as LADSPA, which every build of PipeWire's filter chain loads. Its ports are the LV2
// plugin's without the atom ports, and are named by their symbols.

#include <ladspa.h>

#include "lib/controls/catalogue.h"
#include "plugin/descriptor.h"

enum { UNIQUE_ID = 0x4D4C53 };  // "MLS"

static const LV2_Descriptor* voice;
static uint32_t indices[MLSA_PORT_COUNT];  // the LV2 index of each port
static LADSPA_PortDescriptor kinds[MLSA_PORT_COUNT];
static const char* names[MLSA_PORT_COUNT];
static LADSPA_PortRangeHint hints[MLSA_PORT_COUNT];
static LADSPA_Descriptor descriptor;

// LADSPA states a default as one of a few numbers, or as a quarter, a half or three quarters of the
// range. For any other the range is widened, as little as can be; the plugin keeps to its own.
static LADSPA_PortRangeHint hint_for(const MlsaPort* row) {
  const LADSPA_PortRangeHintDescriptor flags =
      LADSPA_HINT_BOUNDED_BELOW | LADSPA_HINT_BOUNDED_ABOVE |
      (row->steps == MLSA_CONTINUOUS ? 0 : LADSPA_HINT_INTEGER);
  const float numbers[] = {0, 1, 100, 440};
  const int number_hints[] = {LADSPA_HINT_DEFAULT_0, LADSPA_HINT_DEFAULT_1, LADSPA_HINT_DEFAULT_100,
                              LADSPA_HINT_DEFAULT_440};
  for (size_t i = 0; i < MLSA_COUNT(numbers); ++i) {
    if (row->initial != numbers[i]) continue;
    return (LADSPA_PortRangeHint){flags | number_hints[i], row->minimum, row->maximum};
  }
  const int quarter_hints[] = {LADSPA_HINT_DEFAULT_LOW, LADSPA_HINT_DEFAULT_MIDDLE,
                               LADSPA_HINT_DEFAULT_HIGH};
  LADSPA_PortRangeHint best = {0, -INFINITY, INFINITY};
  for (size_t i = 0; i < MLSA_COUNT(quarter_hints); ++i) {
    const float below = (float)(i + 1) / 4;
    const float span = mlsa_max((row->initial - row->minimum) / below,
                                (row->maximum - row->initial) / (1 - below));
    if (span >= best.UpperBound - best.LowerBound) continue;
    best = (LADSPA_PortRangeHint){flags | quarter_hints[i], row->initial - below * span,
                                  row->initial + (1 - below) * span};
  }
  return best;
}

// With no features, the plugin leaves its atom ports alone.
static LADSPA_Handle instantiate(const LADSPA_Descriptor* unused, unsigned long rate_hz) {
  (void)unused;
  return voice->instantiate(voice, (double)rate_hz, "", NULL);
}

static void connect_port(LADSPA_Handle handle, unsigned long port, LADSPA_Data* data) {
  if (port < descriptor.PortCount) voice->connect_port(handle, indices[port], data);
}

static void activate(LADSPA_Handle handle) {
  voice->activate(handle);
}

static void cleanup(LADSPA_Handle handle) {
  voice->cleanup(handle);
}

MLSA_REALTIME static void run(LADSPA_Handle handle, unsigned long count) {
  voice->run(handle, (uint32_t)count);
}

__attribute__((constructor)) static void describe(void) {
  static const LADSPA_PortDescriptor KINDS[] = {
      [MLSA_CONTROL_IN] = LADSPA_PORT_CONTROL | LADSPA_PORT_INPUT,
      [MLSA_CONTROL_OUT] = LADSPA_PORT_CONTROL | LADSPA_PORT_OUTPUT,
      [MLSA_AUDIO_IN] = LADSPA_PORT_AUDIO | LADSPA_PORT_INPUT,
      [MLSA_AUDIO_OUT] = LADSPA_PORT_AUDIO | LADSPA_PORT_OUTPUT};
  const MlsaPlugin* plugin = mlsa_plugin_find(MLSA_URI ":voice");
  voice = mlsa_descriptor((uint32_t)(plugin - MLSA_PLUGINS));
  unsigned long count = 0;
  for (int index = 0; index < mlsa_plugin_port_count(plugin); ++index) {
    const MlsaPort* row = mlsa_plugin_row(plugin, mlsa_plugin_port(plugin, index));
    if (row->kind >= MLSA_COUNT(KINDS)) continue;
    indices[count] = (uint32_t)index;
    kinds[count] = KINDS[row->kind];
    names[count] = row->symbol;
    if (LADSPA_IS_PORT_CONTROL(kinds[count])) hints[count] = hint_for(row);
    ++count;
  }
  descriptor = (LADSPA_Descriptor){.UniqueID = UNIQUE_ID,
                                   .Label = "mlsa_voice",
                                   .Properties = LADSPA_PROPERTY_HARD_RT_CAPABLE,
                                   .Name = plugin->name,
                                   .Maker = MLSA_VENDOR,
                                   .Copyright = "GPL-2.0-or-later",
                                   .PortCount = count,
                                   .PortDescriptors = kinds,
                                   .PortNames = names,
                                   .PortRangeHints = hints,
                                   .instantiate = instantiate,
                                   .connect_port = connect_port,
                                   .activate = activate,
                                   .run = run,
                                   .cleanup = cleanup};
}

LV2_SYMBOL_EXPORT const LADSPA_Descriptor* ladspa_descriptor(unsigned long index) {
  return index == 0 ? &descriptor : NULL;
}
