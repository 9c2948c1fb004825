// SPDX-License-Identifier: GPL-2.0-or-later
// A host's table of URIs. One thread uses it at a time.
#pragma once

#include <lv2/urid/urid.h>

typedef struct {
  LV2_URID_Map map;
  LV2_URID_Unmap unmap;
  char** uris;
  LV2_URID count;
} MlsaUridMap;

/// The table must stay where it is.
void mlsa_urid_map_init(MlsaUridMap* table);

void mlsa_urid_map_destroy(MlsaUridMap* table);

/// 0 if there is no memory.
LV2_URID mlsa_urid(MlsaUridMap* table, const char* uri);
