// SPDX-License-Identifier: GPL-2.0-or-later
// `mlsa`: picks a command, and reports its failure as one line.

#include <signal.h>
#include <stdlib.h>
#include <string.h>

#include "cli/commands.h"
#include "dsp/core/units.h"
#include "io/output_file.h"

static const MlsaCommand* const COMMANDS[] = {
    &MLSA_RENDER_COMMAND, &MLSA_PORTS_COMMAND, &MLSA_PRESETS_COMMAND, &MLSA_ANALYZE_COMMAND,
    &MLSA_FILTER_COMMAND, &MLSA_SYNTH_COMMAND, &MLSA_PLOT_COMMAND,
};

static void print_help(FILE* stream) {
  fputs("Usage: mlsa COMMAND [ARGUMENT]...\n\n", stream);
  for (size_t i = 0; i < MLSA_COUNT(COMMANDS); ++i) {
    fprintf(stream, "  %-9s%s\n", COMMANDS[i]->name, COMMANDS[i]->summary);
  }
  fputs(
      "\nExamples:\n"
      "  mlsa render synth.wav out.wav --sidechain voice.wav\n"
      "  mlsa render voice.wav out.wav --notes C3,E3,G3\n"
      "  mlsa render voice.wav out.wav --preset formants-up\n"
      "  mlsa analyze voice.wav voice.npy -m 39 -l 1024 -p 240\n"
      "\n`mlsa COMMAND --help` says more, and `mlsa --version` gives the version.\n",
      stream);
}

static bool wants_help(const char* argument) {
  return strcmp(argument, "--help") == 0 || strcmp(argument, "-h") == 0;
}

static void leave_no_trace(int signal_number) {
  mlsa_output_abandon();
  raise(signal_number);
}

static void watch_signals(void) {
  const int signals[] = {SIGINT, SIGTERM, SIGHUP, SIGQUIT};
  const struct sigaction action = {.sa_handler = leave_no_trace, .sa_flags = (int)SA_RESETHAND};
  for (size_t i = 0; i < MLSA_COUNT(signals); ++i) {
    struct sigaction before;
    sigaction(signals[i], NULL, &before);
    if (before.sa_handler != SIG_IGN) sigaction(signals[i], &action, NULL);  // as under nohup
  }
  signal(SIGXFSZ, SIG_IGN);  // a write past the size limit then fails like any other
}

static bool run(int argc, char** argv, MlsaError* error) {
  if (wants_help(argv[0]) || strcmp(argv[0], "help") == 0) {
    print_help(stdout);
    return true;
  }
  if (strcmp(argv[0], "--version") == 0) return puts("mlsa " MLSA_VERSION) >= 0;
  for (size_t i = 0; i < MLSA_COUNT(COMMANDS); ++i) {
    if (strcmp(argv[0], COMMANDS[i]->name) != 0) continue;
    for (int a = 1; a < argc; ++a) {
      if (wants_help(argv[a])) return fputs(COMMANDS[i]->help, stdout) >= 0;
    }
    return COMMANDS[i]->run(argc, argv, error);
  }
  return MLSA_FAIL(error, "there is no command '%s'; `mlsa --help` lists them", argv[0]);
}

int main(int argc, char** argv) {
  if (argc < 2) {
    print_help(stderr);
    return EXIT_FAILURE;
  }
  watch_signals();
  MlsaError error = {"cannot write to standard output"};
  if (run(argc - 1, argv + 1, &error) && fflush(stdout) == 0) return EXIT_SUCCESS;
  fprintf(stderr, "mlsa: %s\n", error.text);
  return EXIT_FAILURE;
}
