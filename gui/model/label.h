// A short text that is passed by value.
#pragma once

typedef struct {
  char text[32];
} MlsaLabel;
