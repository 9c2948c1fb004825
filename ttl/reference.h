// A plugin's ports, in Markdown.
#pragma once

#include "plugin/catalogue.h"

void mlsa_reference_audio(const MlsaPlugin* plugin);

/// The rows of a table of all the other ports.
void mlsa_reference_table(const MlsaPlugin* plugin);
