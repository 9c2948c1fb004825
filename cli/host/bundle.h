// SPDX-License-Identifier: GPL-2.0-or-later
// Finds the bundle, and its plugins by name.
#pragma once

#include <lilv/lilv.h>

#include "io/error.h"

/// Loads the bundle that lies next to the program, or else all that are on LV2_PATH, or else the
/// one that was installed with it. Free the result with lilv_world_free.
LilvWorld* mlsa_bundle_load(MlsaError* error);

/// `name` is the last part of a URI, such as "vocoder", or a whole one. For two channels it takes
/// the plugin's stereo variant, if there is one.
const LilvPlugin* mlsa_bundle_plugin(LilvWorld* world, const char* name, int channels,
                                     MlsaError* error);

/// The last part of a URI.
const char* mlsa_uri_name(const LilvNode* uri);
