// What the editor can tell from the settings: which controls do nothing, and why nothing is heard.
#pragma once

#include "gui/model/model.h"

enum { MLSA_ADVICE_LINES = 2 };

typedef struct {
  const char* title;
  const char* lines[MLSA_ADVICE_LINES];  ///< Unused ones are NULL.
} MlsaAdvice;

bool mlsa_has_effect(const MlsaModel* model, int control);

/// The title is NULL if all is well.
MlsaAdvice mlsa_advice(const MlsaModel* model);
