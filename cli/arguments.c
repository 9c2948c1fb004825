// SPDX-License-Identifier: GPL-2.0-or-later

#include "cli/arguments.h"

#include <getopt.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>

enum { MAX_OPTIONS = 24, FIRST_LONG_CODE = 256 };

bool mlsa_parse_number(const char* text, double* value) {
  char* end = NULL;
  *value = strtod(text, &end);
  return end != text && *end == '\0' && isfinite(*value);
}

static bool take_number(const MlsaOption* option, const char* text, MlsaError* error) {
  double value = 0;
  if (!mlsa_parse_number(text, &value) || (float)value < option->minimum ||
      (float)value > option->maximum || (option->integer && value != floor(value))) {
    return MLSA_FAIL(error, "--%s takes a %s from %g to %g, not '%s'", option->name,
                     option->integer ? "whole number" : "number", option->minimum, option->maximum,
                     text);
  }
  if (option->integer) *option->integer = (int)value;
  if (option->number) *option->number = (float)value;
  return true;
}

static bool take_choice(const MlsaOption* option, const char* text, MlsaError* error) {
  char names[MLSA_ERROR_SIZE] = "";
  for (int i = 0; option->choices[i]; ++i) {
    *option->integer = i + 1;
    if (strcasecmp(option->choices[i], text) == 0) return true;
    mlsa_list_append(names, sizeof names, option->choices[i]);
  }
  return MLSA_FAIL(error, "--%s takes one of %s, not '%s'", option->name, names, text);
}

static bool take(const MlsaOption* option, const char* text, MlsaError* error) {
  if (option->flag) {
    *option->flag = true;
  } else if (option->text) {
    *option->text = text;
  } else if (!option->texts) {
    return (option->choices ? take_choice : take_number)(option, text, error);
  } else if (option->texts->count < MLSA_MAX_REPEATS) {
    option->texts->items[option->texts->count++] = text;
  } else {
    return MLSA_FAIL(error, "--%s may be given at most %d times", option->name, MLSA_MAX_REPEATS);
  }
  return true;
}

// getopt takes an abbreviation that fits several options for the first, if they share a code. So
// --side is --sidechain, and not ambiguous with --sidechain-channel.
static int code_of(const MlsaOption* options, int index) {
  if (options[index].letter) return options[index].letter;
  int first = 0;
  while (strncmp(options[first].name, options[index].name, strlen(options[first].name)) != 0) {
    ++first;
  }
  return FIRST_LONG_CODE + first;
}

static bool read_options(int argc, char** argv, const MlsaOption* options, MlsaError* error) {
  struct option table[MAX_OPTIONS + 1] = {0};
  char letters[2 * MAX_OPTIONS + 2] = ":";
  for (int i = 0; options[i].name; ++i) {
    const MlsaOption* option = &options[i];
    const int code = code_of(options, i);
    table[i] =
        (struct option){option->name, option->flag ? no_argument : required_argument, NULL, code};
    if (option->letter) letters[strlen(letters)] = option->letter;
    if (option->letter && !option->flag) letters[strlen(letters)] = ':';
  }
  for (int code, i = 0; (code = getopt_long(argc, argv, letters, table, &i)) != -1; i = 0) {
    if (code == ':') return MLSA_FAIL(error, "%s needs a value", argv[optind - 1]);
    while (table[i].name && table[i].val != code) ++i;
    if (!table[i].name) {
      const char letter[] = {'-', (char)optopt, '\0'};
      return MLSA_FAIL(error, "%s has no option %s; see `mlsa %s --help`", argv[0],
                       optopt > 0 && optopt < FIRST_LONG_CODE ? letter : argv[optind - 1], argv[0]);
    }
    if (!take(&options[i], optarg, error)) return false;
  }
  return true;
}

bool mlsa_arguments_read(int argc, char** argv, const MlsaOption* options, const char* operands,
                         const char** paths, MlsaError* error) {
  if (!read_options(argc, argv, options, error)) return false;
  int wanted = *operands ? 1 : 0;
  for (const char* c = operands; *c; ++c) wanted += *c == ' ';
  if (argc - optind != wanted) {
    return MLSA_FAIL(error, "%s takes %s; see `mlsa %s --help`", argv[0],
                     wanted ? operands : "only options", argv[0]);
  }
  for (int i = 0; i < wanted; ++i) paths[i] = argv[optind + i];
  return true;
}
