// SPDX-License-Identifier: GPL-2.0-or-later
// Hosts the LV2 editor inside the window of another format. It is all on the main thread.
#pragma once

#include "formats/bridge/bridge.h"
#include "gui/ui.h"

enum { MLSA_EDITOR_TICK_MS = 30 };

/// What the editor asks of the wrapper. Inside any of these the host may close the editor, and open
/// it again. The wrapper must keep the MlsaEmbeddedEditor in memory until its own call returns.
typedef struct {
  void* context;
  void (*gesture)(void* context, MlsaParameter parameter, bool begins);
  void (*edit)(void* context, MlsaParameter parameter, double value);
  bool (*resize)(void* context, MlsaSize size);  ///< Returns whether the host agrees.
  void (*mark_dirty)(void* context);  ///< The state has changed, apart from the parameters.
  void (*tick)(void* context);        ///< Must call mlsa_embedded_tick.
} MlsaEditorHost;

typedef struct {
  MlsaBridge* bridge;
  MlsaEditorHost host;
  LV2UI_Handle ui;      ///< NULL while it is closed.
  LV2UI_Handle in_use;  ///< The editor that a tick or a key is inside, even if closed. Or NULL.
  bool has_own_timer;   ///< Otherwise the wrapper must have `tick` called.
  float scale;          ///< 0 until the host gives one.
  MlsaUiSizes wanted;
  MlsaSize size;        ///< As the host last gave it, or agreed to it.
  bool host_gave_size;  ///< Since it was last asked for one.
  LV2UI_Touch touch;
  LV2UI_Resize resize;
  float shown[MLSA_PORT_COUNT];
  bool grabbed[MLSA_PORT_COUNT];
  unsigned shown_load;  ///< See mlsa_loader_show.
} MlsaEmbeddedEditor;

/// `editor` must be all zeros, or closed.
void mlsa_embedded_init(MlsaEmbeddedEditor* editor, MlsaBridge* bridge, MlsaEditorHost host);

/// Returns false if there is no display, or the plugin has another editor open.
bool mlsa_embedded_open(MlsaEmbeddedEditor* editor, void* parent);

/// Safe if it is closed.
void mlsa_embedded_close(MlsaEmbeddedEditor* editor);

/// Shows the editor what has changed, and lets it take input and draw.
void mlsa_embedded_tick(MlsaEmbeddedEditor* editor);

// These work whether it is open or not.

/// Takes a key that the host has caught. Returns false if it is the host's to use.
bool mlsa_embedded_take_key(MlsaEmbeddedEditor* editor, const MlsaEvent* key);

void mlsa_embedded_set_scale(MlsaEmbeddedEditor* editor, float scale);

/// The nearest size that it can have.
MlsaSize mlsa_embedded_constrain(const MlsaEmbeddedEditor* editor, MlsaSize size);

void mlsa_embedded_set_size(MlsaEmbeddedEditor* editor, MlsaSize size);
