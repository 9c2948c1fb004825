// SPDX-License-Identifier: GPL-2.0-or-later

#include "gui/panels/question_view.h"

#include <ctype.h>

enum { WIDTH = 560, TOP = 42, PADDING = 14, ROW = 26, GAP = 6, BUTTON = 96 };

MlsaQuestionLayout mlsa_question_layout(MlsaBox window) {
  MlsaQuestionLayout layout = {
      .whole = {roundf((window.width - WIDTH) / 2), TOP, WIDTH, 2 * PADDING + 4 * ROW + 2 * GAP}};
  MlsaBox rest = mlsa_box_inset(layout.whole, PADDING, PADDING);
  layout.title = mlsa_box_cut_top(&rest, ROW);
  mlsa_box_cut_top(&rest, GAP);
  layout.name = mlsa_box_cut_top(&rest, ROW);
  MlsaBox buttons = mlsa_box_cut_bottom(&rest, ROW);
  layout.note = rest;
  layout.agree = mlsa_box_cut_right(&buttons, BUTTON);
  mlsa_box_cut_right(&buttons, GAP);
  layout.cancel = mlsa_box_cut_right(&buttons, BUTTON);
  return layout;
}

static void paint_centred(cairo_t* cr, MlsaBox box, const char* text, MlsaColour colour) {
  mlsa_paint_text(cr, box, text, (MlsaTextStyle){MLSA_TEXT, colour, MLSA_ALIGN_CENTRE, false});
}

void mlsa_question_paint(const MlsaQuestion* question, cairo_t* cr, MlsaBox window) {
  static const struct {
    const char* title;
    const char* note;
    const char* answer;
  } WORDS[] = {
      [MLSA_ASK_SAVE] = {"Save this sound as",
                         "It will be in this menu in every project, host and format.", "Save"},
      [MLSA_ASK_RENAME] = {"Rename this sound to", "", "Rename"},
      [MLSA_ASK_OVERWRITE] = {"Overwrite your sound of this name?",
                              "Undo cannot bring back what it holds now.", "Overwrite"},
      [MLSA_ASK_DELETE] = {"Delete this sound?",
                           "Undo cannot bring it back. Projects that use it keep their settings.",
                           "Delete"},
  };
  const MlsaQuestionLayout layout = mlsa_question_layout(window);
  const bool takes_name = mlsa_question_takes_name(question);
  const MlsaColour tint = takes_name ? mlsa_tint_colour(MLSA_TINT_FILTER) : MLSA_COLOUR_WARNING;
  mlsa_paint_box(cr, mlsa_box_inset(layout.whole, -1, -1), 7, MLSA_COLOUR_HOVER);
  mlsa_paint_box(cr, layout.whole, 6, MLSA_COLOUR_PANEL);
  mlsa_paint_text(cr, layout.title, WORDS[question->ask].title,
                  (MlsaTextStyle){MLSA_TEXT + 1, MLSA_COLOUR_TEXT, MLSA_ALIGN_CENTRE, true});
  if (takes_name) {
    mlsa_paint_entry(cr, layout.name, question->name, question->caret, tint);
  } else {
    paint_centred(cr, layout.name, question->name, MLSA_COLOUR_TEXT);
  }
  MlsaError problem = question->problem;
  problem.text[0] = (char)toupper((unsigned char)problem.text[0]);
  paint_centred(cr, layout.note, problem.text[0] ? problem.text : WORDS[question->ask].note,
                problem.text[0] ? MLSA_COLOUR_WARNING : MLSA_COLOUR_FAINT);
  mlsa_paint_box(cr, layout.cancel, 4, MLSA_COLOUR_RAISED);
  paint_centred(cr, layout.cancel, "Cancel", MLSA_COLOUR_TEXT);
  mlsa_paint_box(cr, layout.agree, 4, tint);
  paint_centred(cr, layout.agree, WORDS[question->ask].answer, MLSA_COLOUR_WELL);
}
