// SPDX-License-Identifier: GPL-2.0-or-later

#include "ttl/reference.h"

#include <stdio.h>
#include <string.h>

void mlsa_reference_audio(const MlsaPlugin* plugin) {
  for (int i = 0; i < plugin->own_count && plugin->own[i] < MLSA_PORT_CONTROL; ++i) {
    printf("%s`%s`", i ? ", " : "", MLSA_PORTS[plugin->own[i]].symbol);
  }
}

static void print_range(const MlsaPort* port) {
  if (port->kind == MLSA_ATOM_IN || port->kind == MLSA_ATOM_OUT) {
    printf("atom sequence");
  } else if (port->kind == MLSA_PATH_PARAMETER || port->kind == MLSA_TEXT_REPORT) {
    printf("text");
  } else if (port->steps == MLSA_TOGGLE) {
    printf("0 off, 1 on");
  } else if (port->steps == MLSA_CHOICE) {
    for (const MlsaScalePoint* point = port->points; point->label; ++point) {
      printf("%s%g %s", point == port->points ? "" : ", ", point->value, point->label);
    }
  } else {
    const char* suffix = MLSA_UNITS[port->unit].suffix;
    printf("%g to %g%s%s", port->minimum, port->maximum, *suffix ? " " : "", suffix);
  }
}

// Coefficients with one range share a row. Returns the last of the row that starts at `id`.
static int last_alike(int id) {
  if (id <= MLSA_PORT_C0) return id;
  int last = id;
  while (last + 1 < MLSA_PORT_COUNT && MLSA_PORTS[last + 1].maximum == MLSA_PORTS[id].maximum) {
    ++last;
  }
  return last;
}

void mlsa_reference_row(const MlsaPort* port, MlsaPortId last) {
  const bool several = strcmp(port->symbol, MLSA_PORTS[last].symbol) != 0;
  printf("| `%s`", port->symbol);
  if (several) printf(" to `%s`", MLSA_PORTS[last].symbol);
  printf(" | ");
  print_range(port);
  printf(" | ");
  if (port->kind == MLSA_CONTROL_IN || port->kind == MLSA_NUMBER_PARAMETER) {
    printf("%g", port->initial);
  }
  if (port->kind == MLSA_CONTROL_OUT || port->kind == MLSA_TEXT_REPORT) printf("(output)");
  printf(" | %s |", several ? "Further coefficients of that frame." : port->comment);
}

void mlsa_reference_table(const MlsaPlugin* plugin) {
  for (int index = plugin->own_count; index < mlsa_plugin_port_count(plugin); ++index) {
    const int id = (int)mlsa_plugin_port(plugin, index);
    const int last = last_alike(id);
    if (index > plugin->own_count) putchar('\n');
    mlsa_reference_row(&MLSA_PORTS[id], (MlsaPortId)last);
    index += last - id;
  }
}

static void print_difference(const MlsaPlugin* plugin, MlsaPortId id) {
  printf("| %s ", plugin->name);
  mlsa_reference_row(mlsa_plugin_row(plugin, id), id);
  putchar('\n');
}

void mlsa_reference_differences(const MlsaPlugin* plugin) {
  for (int index = 0; index < mlsa_plugin_port_count(plugin); ++index) {
    const MlsaPortId id = mlsa_plugin_port(plugin, index);
    const bool own = index < plugin->own_count && MLSA_PORTS[id].kind == MLSA_CONTROL_IN;
    if (own || mlsa_plugin_row(plugin, id) != &MLSA_PORTS[id]) print_difference(plugin, id);
  }
}
