// SPDX-License-Identifier: GPL-2.0-or-later
// A plugin's ports and port groups, in Turtle.
#pragma once

#include "lib/controls/catalogue.h"

/// Statements about the plugin, without the closing full stop.
void mlsa_turtle_ports(const MlsaPlugin* plugin);

/// More statements, each after a semicolon, if the plugin plays files.
void mlsa_turtle_file(const MlsaPlugin* plugin);

/// A description without the closing full stop.
void mlsa_turtle_parameter(MlsaPortId id);

/// Whole descriptions of the groups that those ports name.
void mlsa_turtle_groups(const MlsaPlugin* plugin);
