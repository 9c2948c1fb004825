// A plugin's ports, in Markdown.
#pragma once

#include "plugin/interface/catalogue.h"

void mlsa_reference_audio(const MlsaPlugin* plugin);

/// A table's row for a run of alike ports.
void mlsa_reference_row(MlsaPortId first, MlsaPortId last);

/// The rows of a table of all the other ports.
void mlsa_reference_table(const MlsaPlugin* plugin);
