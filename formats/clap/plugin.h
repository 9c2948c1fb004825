// SPDX-License-Identifier: GPL-2.0-or-later
// A CLAP instance's life, and its processing.
#pragma once

#include "formats/clap/instance.h"

/// Returns NULL if there is no memory. The host destroys it.
const clap_plugin_t* mlsa_clap_new(const MlsaPlugin* plugin,
                                   const clap_plugin_descriptor_t* descriptor,
                                   const clap_host_t* host);
