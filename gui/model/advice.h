// Why nothing is heard, or no words, as far as the editor can tell, and what to do about it.
#pragma once

#include "gui/model/model.h"

typedef enum {
  MLSA_ADVICE_NONE,
  MLSA_ADVICE_SET_UP,  ///< It has a row of buttons after each line.
  MLSA_ADVICE_SIDECHAIN,
  MLSA_ADVICE_INPUT,
  MLSA_ADVICE_NOTES,
  MLSA_ADVICE_CARRIER,  ///< It has a button in place of a second line.
  MLSA_ADVICE_LEARN,    ///< It comes back whenever Learn fails.
  MLSA_ADVICE_FILE,     ///< It cannot be dismissed.
} MlsaAdviceKind;

typedef struct {
  MlsaAdviceKind kind;
  const char* title;
  const char* lines[2];  ///< The second may be NULL.
} MlsaAdvice;

MlsaAdvice mlsa_advice(const MlsaModel* model);
