// SPDX-License-Identifier: GPL-2.0-or-later
// What is shown over the graph: faults of the set-up and how to mend them, and the keys on offer.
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
  MLSA_ADVICE_KEYS,     ///< It has a button for each key in place of a second line.
  MLSA_ADVICE_NO_KEY,
  MLSA_ADVICE_FILE,  ///< From here on, it cannot be dismissed.
  MLSA_ADVICE_RATE,
} MlsaAdviceKind;

typedef struct {
  MlsaAdviceKind kind;
  const char* title;
  const char* lines[2];  ///< The second may be NULL.
} MlsaAdvice;

MlsaAdvice mlsa_advice(const MlsaModel* model);

/// Hides the advice that is shown.
void mlsa_advice_dismiss(MlsaModel* model);
