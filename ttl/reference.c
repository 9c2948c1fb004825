#include "ttl/reference.h"

#include <stdio.h>

void mlsa_reference_audio(const MlsaPlugin* plugin) {
  for (int i = 0; i < plugin->audio_count; ++i) {
    printf("%s`%s`", i ? ", " : "", MLSA_PORTS[plugin->audio[i]].symbol);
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

void mlsa_reference_row(MlsaPortId first, MlsaPortId last) {
  const MlsaPort* port = &MLSA_PORTS[first];
  printf("| `%s`", port->symbol);
  if (last > first) printf(" to `%s`", MLSA_PORTS[last].symbol);
  printf(" | ");
  print_range(port);
  printf(" | ");
  if (port->kind == MLSA_CONTROL_IN || port->kind == MLSA_NUMBER_PARAMETER) {
    printf("%g", port->initial);
  }
  if (port->kind == MLSA_CONTROL_OUT || port->kind == MLSA_TEXT_REPORT) printf("(output)");
  printf(" | %s |", last > first ? "Further coefficients of that frame." : port->comment);
}

void mlsa_reference_table(const MlsaPlugin* plugin) {
  for (int index = plugin->audio_count; index < mlsa_plugin_port_count(plugin); ++index) {
    const int id = (int)mlsa_plugin_port(plugin, index);
    const int last = last_alike(id);
    if (index > plugin->audio_count) putchar('\n');
    mlsa_reference_row((MlsaPortId)id, (MlsaPortId)last);
    index += last - id;
  }
}
