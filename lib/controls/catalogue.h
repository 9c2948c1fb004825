// SPDX-License-Identifier: GPL-2.0-or-later
// The plugins in the bundle, and which ports each has.
#pragma once

#include "lib/controls/ports.h"

#define MLSA_URI "urn:mlsa-lv2"
#define MLSA_VENDOR "MLSA for LV2"

typedef enum { MLSA_PROCESSOR_VOCODER, MLSA_PROCESSOR_VOICE, MLSA_PROCESSORS } MlsaProcessorId;

enum { MLSA_MAX_CLAP_FEATURES = 3 };

/// All that a kind of plugin is. Plugins of a family share their controls and presets.
///
/// Ardour stores automation by port index, so no port ever moves. A plugin's ports are its own,
/// the family's first controls, the frame, and then the added controls. Only the last list
/// may grow, at its end.
typedef struct {
  const char* symbol;  ///< Also the folder of its presets.
  const char* comment;
  MlsaProcessorId processor;
  const MlsaPortId* controls;
  int control_count;
  const MlsaPortId* added;  ///< Ends with MLSA_PORT_COUNT.
  bool has_frame;
  bool has_file;       ///< With the parameters and the state that go with it.
  bool is_instrument;  ///< It has no main input, and is played by its own track's MIDI.

  // How hosts list it.
  const char* lv2_class;
  const char* vst3_category;
  const char* clap_features[MLSA_MAX_CLAP_FEATURES + 1];  ///< Ends with NULL.
} MlsaFamily;

typedef struct {
  const char* uri;
  const char* name;
  const MlsaFamily* family;
  int channels;
  const MlsaPortId* own;  ///< Its audio ports, and then any controls that its family lacks.
  int own_count;
  const MlsaPortVariant* variants;  ///< Or NULL.
} MlsaPlugin;

enum { MLSA_PLUGIN_COUNT = 5 };

extern const MlsaPlugin MLSA_PLUGINS[MLSA_PLUGIN_COUNT];

/// NULL if there is no such plugin.
const MlsaPlugin* mlsa_plugin_find(const char* uri);

/// The first plugin with that processor and so many channels, or NULL.
const MlsaPlugin* mlsa_plugin_for(MlsaProcessorId processor, int channels);

MLSA_REALTIME int mlsa_plugin_port_count(const MlsaPlugin* plugin);

/// The port with an LV2 index, which must be below the count.
MLSA_REALTIME MlsaPortId mlsa_plugin_port(const MlsaPlugin* plugin, int index);

/// The port's row, as this plugin has it.
MLSA_REALTIME const MlsaPort* mlsa_plugin_row(const MlsaPlugin* plugin, MlsaPortId id);

/// The LV2 index of a port, or -1 if the plugin lacks it.
MLSA_REALTIME int mlsa_plugin_index(const MlsaPlugin* plugin, MlsaPortId id);

/// Whether a port was added after the first release. Hosts may leave such a port unconnected.
bool mlsa_plugin_port_is_added(const MlsaPlugin* plugin, int index);

/// lv2:minorVersion, which rises with every port that is added.
int mlsa_plugin_minor_version(const MlsaPlugin* plugin);
