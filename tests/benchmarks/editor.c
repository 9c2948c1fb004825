// SPDX-License-Identifier: GPL-2.0-or-later
// A whole redraw of the editor with speech showing, beside the time to clear its window.

#include "gui/editor.h"

#include <lv2/atom/util.h>
#include <stdio.h>

#include "gui/model/inbox.h"
#include "tests/benchmarks/timing.h"
#include "tests/support/rig.h"

enum { DRAWINGS = 20 };

static MlsaEditor editor;
static cairo_t* cr;

static void redraw(void* stale) {
  for (int i = 0; i < DRAWINGS; ++i) {
    editor.model.stale = *(MlsaStale*)stale;
    mlsa_editor_paint(&editor, cr);
  }
}

static void clear(void* context) {
  (void)context;
  for (int i = 0; i < DRAWINGS; ++i) mlsa_paint_box(cr, editor.layout.window, 0, (MlsaColour)i);
}

int main(void) {
  MlsaHost* host = rig("vocoder", RATE, "");
  mlsa_editor_init(&editor, &(MlsaLink){MLSA_PLUGINS, .uris = host->uris});
  mlsa_host_send(host, 0, host->uris.watch, &(int32_t){1}, sizeof(int32_t));
  rig_play_blocks(host, saw(110, 1, RATE), speech(0, RATE), (int[]){RATE / 25, -1});
  LV2_ATOM_SEQUENCE_FOREACH ((LV2_Atom_Sequence*)host->events_out->buffer, event) {
    mlsa_inbox_receive(&editor.model, host->events_out->index, lv2_atom_total_size(&event->body),
                       host->uris.event_transfer, &event->body);
  }
  cairo_surface_t* canvas = cairo_image_surface_create(CAIRO_FORMAT_RGB24, MLSA_WIDTH, MLSA_HEIGHT);
  cr = cairo_create(canvas);
  Rival rivals[] = {{"Clearing the window", clear, NULL, 0},
                    {"A full redraw", redraw, &(MlsaStale){MLSA_STALE_ALL}, 0},
                    {"The display alone", redraw, &(MlsaStale){MLSA_STALE_DISPLAY}, 0}};
  race(rivals, MLSA_COUNT(rivals), 15);
  for (size_t i = 0; i < MLSA_COUNT(rivals); ++i) {
    printf("%-20s %5.2f ms, %4.1f times the first\n", rivals[i].name,
           1e3 * rivals[i].seconds / DRAWINGS, rivals[i].seconds / rivals[0].seconds);
  }
  cairo_destroy(cr);
  cairo_surface_destroy(canvas);
  free_scratch();
  return editor.model.view.source.rms > 0 ? 0 : 1;
}
