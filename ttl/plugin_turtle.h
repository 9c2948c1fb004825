// A plugin's ports and port groups, in Turtle.
#pragma once

#include "plugin/catalogue.h"

/// Statements about the plugin, without the closing full stop.
void mlsa_turtle_ports(const MlsaPlugin* plugin);

/// Whole descriptions of the groups that those ports name.
void mlsa_turtle_groups(const MlsaPlugin* plugin);
