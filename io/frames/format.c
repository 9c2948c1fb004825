// SPDX-License-Identifier: GPL-2.0-or-later

#include "io/frames/format.h"

bool mlsa_frame_file_refuse_name(const char* path, MlsaError* error) {
  char list[MLSA_ERROR_SIZE] = "";
  for (size_t i = 0; i < MLSA_COUNT(MLSA_FRAME_EXTENSIONS); ++i) {
    mlsa_list_append(list, sizeof list, MLSA_FRAME_EXTENSIONS[i].extension);
  }
  return MLSA_FAIL(error, "%s: a frame file's extension must be one of %s", path, list);
}

bool mlsa_frame_file_check_count(const char* path, long long values, int order, MlsaError* error) {
  if (values % (order + 1) == 0) return true;
  char fitting[MLSA_ERROR_SIZE] = "";
  for (int other = 1; other <= MLSA_MAX_ORDER; ++other) {
    char number[16];
    snprintf(number, sizeof number, "%d", other);
    if (values % (other + 1) == 0) mlsa_list_append(fitting, sizeof fitting, number);
  }
  return MLSA_FAIL(error, "%s: %lld values are not whole frames of order %d; orders that fit: %s",
                   path, values, order, *fitting ? fitting : "none, so the file may be cut short");
}
