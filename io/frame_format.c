#include "io/frame_format.h"

#include "dsp/core/units.h"
#include "io/path.h"

static const struct {
  const char* extension;
  MlsaFrameFileKind kind;
} KINDS[] = {
    {"mgc", MLSA_FRAMES_RAW},  {"mcep", MLSA_FRAMES_RAW}, {"mcp", MLSA_FRAMES_RAW},
    {"npy", MLSA_FRAMES_NPY},  {"csv", MLSA_FRAMES_TEXT}, {"tsv", MLSA_FRAMES_TEXT},
    {"txt", MLSA_FRAMES_TEXT},
};

MlsaFrameFileKind mlsa_frame_file_kind(const char* path) {
  for (size_t i = 0; i < MLSA_COUNT(KINDS); ++i) {
    if (mlsa_path_is(path, KINDS[i].extension)) return KINDS[i].kind;
  }
  return mlsa_path_is_pipe(path) ? MLSA_FRAMES_RAW : MLSA_FRAMES_UNKNOWN;
}

bool mlsa_frame_file_check_name(const char* path, MlsaError* error) {
  if (mlsa_frame_file_kind(path) != MLSA_FRAMES_UNKNOWN) return true;
  char list[MLSA_ERROR_SIZE] = "";
  for (size_t i = 0; i < MLSA_COUNT(KINDS); ++i)
    mlsa_list_append(list, sizeof list, KINDS[i].extension);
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
