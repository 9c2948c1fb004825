// SPDX-License-Identifier: GPL-2.0-or-later
// Where a question's parts are, and how it is drawn.
#pragma once

#include "gui/drawing/paint.h"
#include "gui/panels/question.h"

typedef struct {
  MlsaBox whole;
  MlsaBox title;
  MlsaBox name;
  MlsaBox note;
  MlsaBox agree;
  MlsaBox cancel;
} MlsaQuestionLayout;

MlsaQuestionLayout mlsa_question_layout(MlsaBox window);

void mlsa_question_paint(const MlsaQuestion* question, cairo_t* cr, MlsaBox window);
