// SPDX-License-Identifier: GPL-2.0-or-later
// The editor's line to the host, and through that to the plugin: ports and atoms only.
#pragma once

#include <lv2/ui/ui.h>

#include "lib/controls/catalogue.h"
#include "plugin/interface/messages.h"

typedef struct {
  const MlsaPlugin* plugin;
  MlsaUris uris;
  LV2UI_Write_Function write;
  LV2UI_Controller controller;
  const LV2UI_Touch* touch;  ///< Or NULL.
} MlsaLink;

/// Sets a control port or a parameter.
void mlsa_link_set(const MlsaLink* link, const MlsaSetting* setting);

/// Says that a gesture on a control begins or ends, so that automation lets go of it.
void mlsa_link_touch(const MlsaLink* link, MlsaPortId id, bool grabbed);

void mlsa_link_watch(const MlsaLink* link, bool watching);

void mlsa_link_ask_for_parameters(const MlsaLink* link);

/// Leaves up to MLSA_MEMORY_BYTES with the plugin. None asks for what was left last.
void mlsa_link_remember(const MlsaLink* link, const void* memory, uint32_t size);

/// Presses or releases a key, as a MIDI keyboard does.
void mlsa_link_play(const MlsaLink* link, int key, bool pressed);
