// SPDX-License-Identifier: GPL-2.0-or-later
// A plugin's ports, in Markdown.
#pragma once

#include "lib/controls/catalogue.h"

void mlsa_reference_audio(const MlsaPlugin* plugin);

/// A table's row for a run of alike ports.
void mlsa_reference_row(const MlsaPort* port, MlsaPortId last);

/// The rows of a table of all the other ports.
void mlsa_reference_table(const MlsaPlugin* plugin);

/// A row for each control that is the plugin's own, or differs from its siblings'.
void mlsa_reference_differences(const MlsaPlugin* plugin);
