// SPDX-License-Identifier: GPL-2.0-or-later

#include <fontconfig/fontconfig.h>
#include <string.h>

#include "dsp/core/units.h"
#include "gui/drawing/fonts.h"

static const char USUAL_FAMILY[] = "sans-serif";

// The installed fonts, the most like the usual one first. They last as long as Cairo's own caches.
static const FcFontSet* fonts(void) {
  static FcFontSet* sorted;
  if (sorted) return sorted;
  FcPattern* pattern = FcNameParse((const FcChar8*)USUAL_FAMILY);
  FcResult result = FcResultMatch;
  FcConfigSubstitute(NULL, pattern, FcMatchPattern);
  FcDefaultSubstitute(pattern);
  sorted = FcFontSort(NULL, pattern, FcTrue, NULL, &result);
  FcPatternDestroy(pattern);
  return sorted;
}

const char* mlsa_font_family(const char* text, size_t* bytes) {
  FcChar32 code = 0;
  *bytes =
      (size_t)mlsa_max_int(FcUtf8ToUcs4((const FcChar8*)text, &code, (int)strnlen(text, 4)), 1);
  const FcFontSet* all = code < 0x80 ? NULL : fonts();
  for (int i = 0; all && i < all->nfont; ++i) {
    FcCharSet* characters = NULL;
    FcChar8* family = NULL;
    if (FcPatternGetCharSet(all->fonts[i], FC_CHARSET, 0, &characters) == FcResultMatch &&
        FcCharSetHasChar(characters, code) &&
        FcPatternGetString(all->fonts[i], FC_FAMILY, 0, &family) == FcResultMatch) {
      return i == 0 ? USUAL_FAMILY : (const char*)family;
    }
  }
  return USUAL_FAMILY;
}
