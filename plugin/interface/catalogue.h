// SPDX-License-Identifier: GPL-2.0-or-later
// The plugins in the bundle, and which ports each has.
#pragma once

#include "plugin/interface/ports.h"

#define MLSA_URI "urn:mlsa-lv2"
#define MLSA_VENDOR "MLSA for LV2"

typedef enum {
  MLSA_FAMILY_VOCODER,
  MLSA_FAMILY_VOICE,
  MLSA_FAMILY_VOCODER_SYNTH,
  MLSA_FAMILY_COUNT
} MlsaFamilyId;

/// Plugins of a family share their controls and presets.
///
/// Ardour stores automation by port index, so no port ever moves. A plugin's ports are its own,
/// the family's first controls, the frame, and then the added controls. Only the last list
/// may grow, at its end.
typedef struct {
  const char* symbol;  ///< Also the folder of its presets.
  const char* comment;
  const MlsaPortId* controls;
  int control_count;
  const MlsaPortId* added;  ///< Ends with MLSA_PORT_COUNT.
  bool has_frame;
  bool has_file;  ///< With the parameters and the state that go with it.
  const char* lv2_class;
} MlsaFamily;

typedef struct {
  const char* uri;
  const char* name;
  MlsaFamilyId family;
  int channels;
  const MlsaPortId* own;  ///< Its audio ports, and then any controls that its family lacks.
  int own_count;
  const MlsaPortVariant* variants;  ///< Or NULL.
} MlsaPlugin;

enum { MLSA_PLUGIN_COUNT = 5 };

extern const MlsaFamily MLSA_FAMILIES[MLSA_FAMILY_COUNT];
extern const MlsaPlugin MLSA_PLUGINS[MLSA_PLUGIN_COUNT];

/// NULL if there is no such plugin.
const MlsaPlugin* mlsa_plugin_find(const char* uri);

MLSA_REALTIME int mlsa_plugin_port_count(const MlsaPlugin* plugin);

/// The port with an LV2 index, which must be below the count.
MLSA_REALTIME MlsaPortId mlsa_plugin_port(const MlsaPlugin* plugin, int index);

/// The port's row, as this plugin has it.
MLSA_REALTIME const MlsaPort* mlsa_plugin_row(const MlsaPlugin* plugin, MlsaPortId id);

/// Whether it has no main input, and is played by its own track's MIDI.
static inline bool mlsa_plugin_is_instrument(const MlsaPlugin* plugin) {
  return plugin->family == MLSA_FAMILY_VOCODER_SYNTH;
}

/// The LV2 index of a port, or -1 if the plugin lacks it.
MLSA_REALTIME int mlsa_plugin_index(const MlsaPlugin* plugin, MlsaPortId id);

/// Whether a port was added after the first release. Hosts may leave such a port unconnected.
bool mlsa_plugin_port_is_added(const MlsaPlugin* plugin, int index);

/// lv2:minorVersion, which rises with every port that is added.
int mlsa_plugin_minor_version(const MlsaPlugin* plugin);
