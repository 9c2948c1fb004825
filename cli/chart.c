// SPDX-License-Identifier: GPL-2.0-or-later

#include "cli/chart.h"

#include <cairo.h>
#include <stdint.h>

#include "dsp/stream/view.h"
#include "io/utf8.h"

enum {
  WIDTH = 1000,
  HEIGHT = 400,
  LEFT = 84,
  TOP = 44,
  RIGHT = 110,
  BOTTOM = 56,
  TICK = 5,
  KEY_WIDTH = 16
};
enum { RANGE_DB = 80, DB_STEP = 20 };

static uint32_t heat(float fraction) {
  static const float STOPS[][3] = {
      {8, 8, 20}, {70, 24, 110}, {190, 56, 100}, {248, 150, 60}, {252, 250, 200}};
  const size_t last = MLSA_COUNT(STOPS) - 1;
  const float place = mlsa_clamp(fraction, 0, 0.9999F) * (float)last;
  const int stop = (int)place;
  uint32_t pixel = 0;
  for (int i = 0; i < 3; ++i) {
    pixel =
        pixel << 8U | (uint32_t)mlsa_lerp(STOPS[stop][i], STOPS[stop + 1][i], place - (float)stop);
  }
  return pixel;
}

static float level_at(const MlsaChart* chart, int x, int y) {
  const float fraction =
      mlsa_axis_position(chart->rate_hz / 2) * (float)(HEIGHT - 1 - y) / (HEIGHT - 1);
  return MLSA_DB_PER_NEPER * mlsa_cepstrum_level(&chart->frames[x * chart->count / WIDTH],
                                                 mlsa_axis_omega(fraction, chart->rate_hz));
}

// Returns the level of the brightest colour.
static float fill_pixels(const MlsaChart* chart, cairo_surface_t* image) {
  float top_db = -INFINITY;
  for (int i = 0; i < WIDTH * HEIGHT; ++i) {
    top_db = mlsa_max(level_at(chart, i % WIDTH, i / WIDTH), top_db);
  }
  top_db = ceilf(top_db);
  cairo_surface_flush(image);
  for (int y = 0; y < HEIGHT; ++y) {
    uint32_t* row = (uint32_t*)(cairo_image_surface_get_data(image) +
                                (TOP + y) * cairo_image_surface_get_stride(image)) +
                    LEFT;
    for (int x = 0; x < WIDTH; ++x) row[x] = heat(1 + (level_at(chart, x, y) - top_db) / RANGE_DB);
    for (int x = KEY_WIDTH; x < 2 * KEY_WIDTH; ++x) row[WIDTH + x] = heat(1 - (float)y / HEIGHT);
  }
  cairo_surface_mark_dirty(image);
  return top_db;
}

// `align` is the fraction of the text that lies left of x.
static void label(cairo_t* cr, double x, double y, double align, const char* text) {
  cairo_text_extents_t extents;
  cairo_text_extents(cr, text, &extents);
  cairo_move_to(cr, round(x - align * extents.x_advance), round(y) + 4);
  cairo_show_text(cr, text);
}

static void mark(cairo_t* cr, double x, double y, double width, double height) {
  cairo_rectangle(cr, round(x), round(y), width, height);
  cairo_fill(cr);
}

static void label_time(cairo_t* cr, double seconds) {
  const double decade = pow(10, floor(log10(seconds / 5)));
  const double max_marks = 12;
  double step = decade;
  for (int factor = 2; seconds / step > max_marks; factor += 3) step = factor * decade;
  for (int i = 0; i * step <= seconds; ++i) {
    char text[32];
    snprintf(text, sizeof text, "%g", i * step);
    const double x = LEFT + (WIDTH - 1) * i * step / seconds;
    mark(cr, x, TOP + HEIGHT, 1, TICK);
    label(cr, x, TOP + HEIGHT + 16, 0.5, text);
  }
  label(cr, LEFT + WIDTH / 2.0, TOP + HEIGHT + 38, 0.5, "Time (s)");
}

static double y_of(float hz, float rate_hz) {
  return TOP + (HEIGHT - 1) * (1 - mlsa_axis_position(hz) / mlsa_axis_position(rate_hz / 2));
}

// A light line with a dark edge shows on every colour.
static void draw_f0(cairo_t* cr, const MlsaChart* chart) {
  for (int n = 0; n < chart->count; ++n) {
    if (chart->f0_hz[n] == 0) continue;
    const double x = LEFT + WIDTH * (n + 0.5) / chart->count;
    const double y = y_of(chart->f0_hz[n], chart->rate_hz);
    if (n == 0 || chart->f0_hz[n - 1] == 0) cairo_move_to(cr, x, y);
    cairo_line_to(cr, x, y);
  }
  cairo_set_line_cap(cr, CAIRO_LINE_CAP_ROUND);
  cairo_set_line_join(cr, CAIRO_LINE_JOIN_ROUND);
  cairo_set_line_width(cr, 4);
  cairo_stroke_preserve(cr);
  cairo_set_source_rgb(cr, 0.3, 1, 1);
  cairo_set_line_width(cr, 2);
  cairo_stroke(cr);
}

static void label_frequency(cairo_t* cr, float rate_hz) {
  for (size_t i = 0; i < MLSA_COUNT(MLSA_AXIS_MARKS) && MLSA_AXIS_MARKS[i].hz <= rate_hz / 2; ++i) {
    const double y = y_of(MLSA_AXIS_MARKS[i].hz, rate_hz);
    mark(cr, LEFT - TICK, y, TICK, 1);
    label(cr, LEFT - TICK - 4, y, 1, MLSA_AXIS_MARKS[i].label);
  }
  cairo_save(cr);
  cairo_rotate(cr, -M_PI_2);
  label(cr, -(TOP + HEIGHT / 2.0), 22, 0.5, "Frequency (Hz)");
  cairo_restore(cr);
}

static void label_levels(cairo_t* cr, float top_db) {
  for (int down = 0; down <= RANGE_DB; down += DB_STEP) {
    char text[32];
    snprintf(text, sizeof text, "%g dB", top_db - (float)down);
    const double y = TOP + (HEIGHT - 1.0) * down / RANGE_DB;
    mark(cr, LEFT + WIDTH + 2 * KEY_WIDTH, y, TICK, 1);
    label(cr, LEFT + WIDTH + 2 * KEY_WIDTH + TICK + 4, y, 0, text);
  }
}

static cairo_status_t write_bytes(void* stream, const unsigned char* bytes, unsigned size) {
  fwrite(bytes, 1, size, stream);  // the stream keeps any error, and its cause, for its owner
  return CAIRO_STATUS_SUCCESS;
}

bool mlsa_chart_write_png(const MlsaChart* chart, FILE* stream, MlsaError* error) {
  cairo_surface_t* image =
      cairo_image_surface_create(CAIRO_FORMAT_RGB24, LEFT + WIDTH + RIGHT, TOP + HEIGHT + BOTTOM);
  cairo_t* cr = cairo_create(image);
  cairo_set_source_rgb(cr, 1, 1, 1);
  cairo_paint(cr);
  if (cairo_status(cr) == CAIRO_STATUS_SUCCESS) {
    const float top_db = fill_pixels(chart, image);
    char title[MLSA_ERROR_SIZE];
    mlsa_utf8_copy_printable(chart->title, title, sizeof title);
    cairo_set_source_rgb(cr, 0.1, 0.1, 0.1);
    cairo_select_font_face(cr, "sans-serif", CAIRO_FONT_SLANT_NORMAL, CAIRO_FONT_WEIGHT_NORMAL);
    cairo_set_font_size(cr, 13);
    label(cr, LEFT, TOP / 2.0, 0, title);
    label_time(cr, chart->seconds);
    label_frequency(cr, chart->rate_hz);
    label_levels(cr, top_db);
    draw_f0(cr, chart);
  }
  const cairo_status_t status = cairo_status(cr)
                                    ? cairo_status(cr)
                                    : cairo_surface_write_to_png_stream(image, write_bytes, stream);
  cairo_destroy(cr);
  cairo_surface_destroy(image);
  return status == CAIRO_STATUS_SUCCESS ||
         MLSA_FAIL(error, "cannot draw: %s", cairo_status_to_string(status));
}
