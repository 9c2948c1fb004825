// SPDX-License-Identifier: GPL-2.0-or-later

#include "plugin/interface/urid_map.h"

#include <stdlib.h>
#include <string.h>

LV2_URID mlsa_urid(MlsaUridMap* table, const char* uri) {
  for (LV2_URID i = 0; i < table->count; ++i) {
    if (strcmp(table->uris[i], uri) == 0) return i + 1;
  }
  char** uris = realloc(table->uris, (table->count + 1) * sizeof *uris);
  if (!uris) return 0;
  table->uris = uris;
  uris[table->count] = strdup(uri);
  return uris[table->count] ? ++table->count : 0;
}

static LV2_URID map(LV2_URID_Map_Handle table, const char* uri) {
  return mlsa_urid(table, uri);
}

static const char* unmap(LV2_URID_Unmap_Handle handle, LV2_URID urid) {
  const MlsaUridMap* table = handle;
  return urid > 0 && urid <= table->count ? table->uris[urid - 1] : NULL;
}

void mlsa_urid_map_init(MlsaUridMap* table) {
  *table = (MlsaUridMap){.map = {table, map}, .unmap = {table, unmap}};
}

void mlsa_urid_map_destroy(MlsaUridMap* table) {
  for (LV2_URID i = 0; i < table->count; ++i) free(table->uris[i]);
  free(table->uris);
}
