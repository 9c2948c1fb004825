// SPDX-License-Identifier: GPL-2.0-or-later

#include <stdint.h>
#include <windows.h>

#include "gui/drawing/fonts.h"
#include "io/utf8.h"
#include "system/windows/wide.h"

enum { MAX_FAMILIES = 1024, NO_GLYPH = 0xFFFF };

// The usual one first, and then all that are installed. They last as long as Cairo's own caches.
static struct {
  wchar_t wide[LF_FACESIZE];
  char name[3 * LF_FACESIZE];
} families[MAX_FAMILIES] = {{L"Segoe UI", "Segoe UI"}};
static int family_count = 1;

// A name that starts with '@' is for vertical writing.
static int CALLBACK add_family(const LOGFONTW* font, const TEXTMETRICW* metrics, DWORD type,
                               LPARAM unused) {
  (void)metrics;
  (void)unused;
  if (type != RASTER_FONTTYPE && font->lfFaceName[0] != L'@' &&
      wcscmp(font->lfFaceName, families[family_count - 1].wide) != 0) {
    wcscpy(families[family_count].wide, font->lfFaceName);
    family_count +=
        mlsa_wide_to_utf8(font->lfFaceName, families[family_count].name, sizeof families->name);
  }
  return family_count < MAX_FAMILIES;
}

static bool has_glyph(HDC context, const wchar_t* family, wchar_t character) {
  HFONT font = CreateFontW(0, 0, 0, 0, FW_NORMAL, 0, 0, 0, DEFAULT_CHARSET, 0, 0, 0, 0, family);
  HGDIOBJ before = SelectObject(context, font);
  WORD glyph = NO_GLYPH;
  GetGlyphIndicesW(context, &character, 1, &glyph, GGI_MARK_NONEXISTING_GLYPHS);
  SelectObject(context, before);
  DeleteObject(font);
  return glyph != NO_GLYPH;
}

static int find_family(wchar_t character) {
  HDC context = CreateCompatibleDC(NULL);
  if (family_count == 1) {
    EnumFontFamiliesExW(context, &(LOGFONTW){.lfCharSet = DEFAULT_CHARSET}, add_family, 0, 0);
  }
  int found = 0;
  while (found < family_count && !has_glyph(context, families[found].wide, character)) ++found;
  DeleteDC(context);
  return found % family_count;
}

const char* mlsa_font_family(const char* text, size_t* bytes) {
  static uint16_t known[UINT16_MAX + 1];  // for each character, its family counted from 1
  for (*bytes = 1; mlsa_utf8_continues(text[*bytes]);) ++*bytes;
  wchar_t wide[2] = {L' '};
  MultiByteToWideChar(CP_UTF8, 0, text, (int)*bytes, wide, 2);
  if (!known[wide[0]]) known[wide[0]] = (uint16_t)(1 + find_family(wide[0]));
  return families[known[wide[0]] - 1].name;
}
