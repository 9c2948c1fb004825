// SPDX-License-Identifier: GPL-2.0-or-later

#include <stdint.h>
#include <windows.h>

#include "gui/drawing/fonts.h"
#include "io/utf8.h"

// Windows' own fonts for its interface, which between them have the scripts in wide use. GDI puts
// another font in the place of one that is not installed.
static const char* const FAMILIES[] = {"Segoe UI",           "Segoe UI Symbol",
                                       "Yu Gothic UI",       "MS UI Gothic",
                                       "Microsoft YaHei UI", "Microsoft JhengHei UI",
                                       "Malgun Gothic",      "Nirmala UI",
                                       "Leelawadee UI",      "Ebrima"};

enum { FAMILY_COUNT = sizeof FAMILIES / sizeof *FAMILIES, NO_GLYPH = 0xFFFF };

static bool has_glyph(HDC context, const char* family, wchar_t character) {
  HFONT font = CreateFontA(0, 0, 0, 0, FW_NORMAL, 0, 0, 0, DEFAULT_CHARSET, OUT_TT_ONLY_PRECIS, 0,
                           0, 0, family);
  HGDIOBJ before = SelectObject(context, font);
  WORD glyph = NO_GLYPH;
  GetGlyphIndicesW(context, &character, 1, &glyph, GGI_MARK_NONEXISTING_GLYPHS);
  SelectObject(context, before);
  DeleteObject(font);
  return glyph != NO_GLYPH;
}

static int find_family(wchar_t character) {
  HDC context = CreateCompatibleDC(NULL);
  int found = 0;
  while (found < FAMILY_COUNT && !has_glyph(context, FAMILIES[found], character)) ++found;
  DeleteDC(context);
  return found % FAMILY_COUNT;
}

const char* mlsa_font_family(const char* text, size_t* bytes) {
  static uint8_t known[UINT16_MAX + 1];  // for each character, its family counted from 1
  for (*bytes = 1; mlsa_utf8_continues(text[*bytes]);) ++*bytes;
  wchar_t wide[2] = {L' '};
  MultiByteToWideChar(CP_UTF8, 0, text, (int)*bytes, wide, 2);
  if (!known[wide[0]]) known[wide[0]] = (uint8_t)(1 + find_family(wide[0]));
  return FAMILIES[known[wide[0]] - 1];
}
