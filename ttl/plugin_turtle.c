// SPDX-License-Identifier: GPL-2.0-or-later

#include "ttl/plugin_turtle.h"

#include <stdio.h>

#include "ttl/template.h"

static const char* const TYPES[] = {
    [MLSA_CONTROL_IN] = "lv2:ControlPort , lv2:InputPort",
    [MLSA_CONTROL_OUT] = "lv2:ControlPort , lv2:OutputPort",
    [MLSA_AUDIO_IN] = "lv2:AudioPort , lv2:InputPort",
    [MLSA_AUDIO_OUT] = "lv2:AudioPort , lv2:OutputPort",
    [MLSA_ATOM_IN] = "atom:AtomPort , lv2:InputPort",
    [MLSA_ATOM_OUT] = "atom:AtomPort , lv2:OutputPort",
};

static const char* const STEP_PROPERTIES[] = {
    [MLSA_CONTINUOUS] = NULL,
    [MLSA_INTEGER] = "lv2:integer",
    [MLSA_TOGGLE] = "lv2:toggled",
    [MLSA_CHOICE] = "lv2:integer , lv2:enumeration",
};

static void state(const char* predicate, const char* object) {
  if (object) printf(" ;\n\t\t%s %s", predicate, object);
}

static void state_text(const char* predicate, const char* text) {
  printf(" ;\n\t\t%s \"", predicate);
  mlsa_print_escaped(text);
  putchar('"');
}

static void print_group_uri(const MlsaPlugin* plugin, MlsaGroupId group) {
  printf("<%s#%s>", plugin->uri, MLSA_GROUPS[group].symbol);
}

static void print_range(const MlsaPort* port) {
  const int decimals = port->steps == MLSA_CONTINUOUS ? 3 : 0;
  if (port->kind != MLSA_CONTROL_OUT) printf(" ;\n\t\tlv2:default %.*f", decimals, port->initial);
  printf(" ;\n\t\tlv2:minimum %.*f ;\n\t\tlv2:maximum %.*f", decimals, port->minimum, decimals,
         port->maximum);
  state("units:unit", MLSA_UNITS[port->unit].turtle);
}

static void print_control(MlsaPortId id, const MlsaPort* port) {
  print_range(port);
  state("lv2:portProperty", STEP_PROPERTIES[port->steps]);
  if (id == MLSA_PORT_LATENCY) state("lv2:portProperty", "lv2:reportsLatency , pprops:notOnGUI");
  if (port->steps != MLSA_CHOICE) return;  // guitarix makes a selector of any port with points
  for (const MlsaScalePoint* point = port->points; point->label; ++point) {
    printf(" ;\n\t\tlv2:scalePoint [ rdfs:label \"%s\" ; rdf:value %g ]", point->label,
           point->value);
  }
}

static void print_atoms(const MlsaPlugin* plugin, const MlsaPort* port) {
  state("atom:bufferType", "atom:Sequence");
  state("atom:supports", "patch:Message");
  state("lv2:portProperty", "lv2:connectionOptional");
  if (port->kind == MLSA_ATOM_IN) {
    state("atom:supports", "midi:MidiEvent");
    // Otherwise Ardour takes the plugin for an instrument, and runs one mono instance on a stereo
    // track with the right channel silent.
    if (!plugin->family->is_instrument) state("lv2:portProperty", "lv2:isSideChain");
  } else {
    state("rsz:minimumSize", "8192");  // a view, an editor's memory, a path and an error
  }
}

// GStreamer takes every port in a group for an audio channel. It loads no plugin with a sidechain.
static MlsaGroupId group_of(const MlsaPlugin* plugin, MlsaPortId id) {
  const bool may_group_controls = mlsa_plugin_index(plugin, MLSA_PORT_SIDECHAIN) >= 0;
  return MLSA_PORTS[id].kind != MLSA_CONTROL_IN || may_group_controls ? MLSA_PORTS[id].group
                                                                      : MLSA_GROUP_NONE;
}

static void print_port(const MlsaPlugin* plugin, int index) {
  const MlsaPortId id = mlsa_plugin_port(plugin, index);
  const MlsaPort* port = mlsa_plugin_row(plugin, id);
  printf("[\n\t\ta %s ;\n\t\tlv2:index %d", TYPES[port->kind], index);
  state_text("lv2:symbol", port->symbol);
  state_text("lv2:name", port->name);
  state_text("rdfs:comment", port->comment);
  state("lv2:designation", port->designation);
  if (group_of(plugin, id) != MLSA_GROUP_NONE) {
    state("pg:group", "");
    print_group_uri(plugin, port->group);
  }
  if (id == MLSA_PORT_SIDECHAIN) {
    state("lv2:portProperty", "lv2:isSideChain , lv2:connectionOptional");
  }
  if (mlsa_plugin_port_is_added(plugin, index)) state("lv2:portProperty", "lv2:connectionOptional");
  if (port->kind == MLSA_CONTROL_IN || port->kind == MLSA_CONTROL_OUT) print_control(id, port);
  if (port->kind == MLSA_ATOM_IN || port->kind == MLSA_ATOM_OUT) print_atoms(plugin, port);
  printf("\n\t]");
}

static MlsaGroupId main_input(const MlsaPlugin* plugin) {
  return MLSA_PORTS[plugin->own[0]].group;
}

void mlsa_turtle_ports(const MlsaPlugin* plugin) {
  if (!plugin->family->is_instrument) {
    printf("\tpg:mainInput ");
    print_group_uri(plugin, main_input(plugin));
    printf(" ;\n");
  }
  printf("\tpg:mainOutput ");
  print_group_uri(plugin, plugin->channels > 1 ? MLSA_GROUP_STEREO_OUT : MLSA_GROUP_MONO_OUT);
  for (int index = 0; index < mlsa_plugin_port_count(plugin); ++index) {
    fputs(index ? " , " : " ;\n\tlv2:port ", stdout);
    print_port(plugin, index);
  }
}

void mlsa_turtle_file(const MlsaPlugin* plugin) {
  if (!plugin->family->has_file) return;
  printf(" ;\n\tlv2:optionalFeature work:schedule , state:mapPath , state:threadSafeRestore");
  printf(" ;\n\tlv2:extensionData work:interface , state:interface");
  for (int id = MLSA_FIRST_PARAMETER; id <= MLSA_LAST_PARAMETER; ++id) {
    printf(" ;\n\tpatch:%s <" MLSA_URI "#%s>",
           MLSA_PORTS[id].kind == MLSA_TEXT_REPORT ? "readable" : "writable",
           MLSA_PORTS[id].symbol);
  }
}

void mlsa_turtle_parameter(MlsaPortId id) {
  const MlsaPort* port = &MLSA_PORTS[id];
  printf("<" MLSA_URI "#%s>\n\t\ta lv2:Parameter", port->symbol);
  state_text("rdfs:label", port->name);
  state_text("rdfs:comment", port->comment);
  if (port->kind == MLSA_NUMBER_PARAMETER) {
    state("rdfs:range", port->steps == MLSA_INTEGER ? "atom:Int" : "atom:Float");
    print_range(port);
  } else {
    state("rdfs:range", port->kind == MLSA_PATH_PARAMETER ? "atom:Path" : "atom:String");
  }
}

void mlsa_turtle_groups(const MlsaPlugin* plugin) {
  bool printed[MLSA_GROUP_COUNT] = {[MLSA_GROUP_NONE] = true};
  for (int index = 0; index < mlsa_plugin_port_count(plugin); ++index) {
    const MlsaGroupId id = group_of(plugin, mlsa_plugin_port(plugin, index));
    if (printed[id]) continue;
    printed[id] = true;
    const MlsaGroup* group = &MLSA_GROUPS[id];
    putchar('\n');
    print_group_uri(plugin, id);
    printf("\n\ta %s ;\n\tlv2:symbol \"%s\" ;\n\tlv2:name \"%s\" ;\n\trdfs:label \"%s\"",
           group->turtle_types, group->symbol, group->name, group->name);
    if (id == MLSA_GROUP_SIDECHAIN && !plugin->family->is_instrument) {
      printf(" ;\n\tpg:sideChainOf ");
      print_group_uri(plugin, main_input(plugin));
    }
    printf(" .\n");
  }
}
