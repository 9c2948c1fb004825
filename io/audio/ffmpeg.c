// SPDX-License-Identifier: GPL-2.0-or-later

#include <errno.h>
#include <fcntl.h>
#include <signal.h>
#include <stdio.h>
#include <string.h>
#include <sys/prctl.h>
#include <sys/wait.h>
#include <unistd.h>

#include "dsp/core/units.h"
#include "io/audio/converter.h"

enum { CANNOT_RUN = 127 };  // as in a shell

// FFmpeg never sees the file's name, only its standard input, which it reopens so that it can seek.
#define SOURCE "file:/dev/stdin"

// Formats that hold their own sound. A playlist would lead FFmpeg to other files.
static const char FORMATS[] =
    "aac,ac3,aiff,amr,ape,asf,au,avi,caf,dsf,dss,dts,dv,eac3,flac,flv,iff,loas,matroska,mov,mp3,"
    "mpc,mpc8,mpeg,mpegts,mxf,nut,ogg,oma,qcp,rm,shn,tak,truehd,tta,voc,w64,wav,wv";

// clang-format off
static const char* const ARGUMENTS[] = {
    "ffmpeg", "-nostdin", "-loglevel", "level+warning", "-err_detect", "crccheck",
    "-protocol_whitelist", "file", "-format_whitelist", FORMATS, "-i", SOURCE,
    "-map", "0:a:0", "-map_metadata", "0", "-map_metadata", "0:s:a:0",
    "-bitexact", "-c:a", "pcm_f32le", "-f", "wav", "pipe:1", NULL};
// clang-format on

// It ends with this process, however that ends.
_Noreturn static void become_ffmpeg(pid_t parent, int source, int sound, int log) {
  if (prctl(PR_SET_PDEATHSIG, SIGKILL) == 0 && getppid() == parent &&
      dup2(source, STDIN_FILENO) >= 0 && fcntl(STDIN_FILENO, F_SETFD, 0) == 0 &&
      dup2(sound, STDOUT_FILENO) >= 0 && dup2(log, STDERR_FILENO) >= 0) {
    execvp(ARGUMENTS[0], (char* const*)ARGUMENTS);
  }
  _exit(CANNOT_RUN);
}

// The log is read only at the end. Once its pipe is full, FFmpeg's further lines are dropped.
static int start(MlsaConversion* conversion, int source) {
  int sound[2] = {-1, -1};
  int log[2] = {-1, -1};
  const pid_t parent = getpid();
  const pid_t child =
      pipe2(sound, O_CLOEXEC) == 0 && pipe2(log, O_CLOEXEC | O_NONBLOCK) == 0 ? fork() : -1;
  if (child == 0) become_ffmpeg(parent, source, sound[1], log[1]);
  const int cause = errno;
  const int unused[] = {sound[1], log[1], child < 0 ? sound[0] : -1, child < 0 ? log[0] : -1};
  for (size_t i = 0; i < MLSA_COUNT(unused); ++i) {
    if (unused[i] >= 0) close(unused[i]);
  }
  errno = cause;
  if (child < 0) return -1;
  *conversion = (MlsaConversion){child, log[0]};
  return sound[0];
}

// Without what stands before the message, as "[mov @ 0x55d0] " does.
static const char* first_message(char* line) {
  line[strcspn(line, "\n")] = '\0';
  for (char* end; *line == '[' && (end = strstr(line, "] "));) line = end + 2;
  if (strstr(line, "not on whitelist")) {
    return "this kind of file is not read, as a playlist is not";
  }
  if (strstr(line, "matches no streams")) return "it has no audio";
  return strncmp(line, SOURCE ": ", strlen(SOURCE ": ")) == 0 ? line + strlen(SOURCE ": ") : line;
}

// Most warnings are about healthy files. But in some formats only a warning shows a loss, and so
// many that they fill the pipe may have crowded out an error.
static bool find_complaint(int log, char* line, int size) {
  enum { MAX_WARNINGS = 200 };
  static const char* const SIGNS[] = {"[error] ", "[fatal] ", "Packet corrupt", "duplicated MOOV"};
  FILE* lines = fdopen(log, "r");
  bool found = false;
  for (int count = 1; lines && !found && fgets(line, size, lines); ++count) {
    found = count == MAX_WARNINGS;
    for (size_t i = 0; i < MLSA_COUNT(SIGNS); ++i) {
      found |= strstr(line, SIGNS[i]) != NULL;
    }
  }
  if (lines) {
    fclose(lines);
  } else {
    close(log);
  }
  return found;
}

static bool end(MlsaConversion* conversion, bool stop, MlsaError* said) {
  if (stop) kill(conversion->process, SIGKILL);
  int status = 0;
  while (waitpid(conversion->process, &status, 0) < 0 && errno == EINTR) continue;
  char log[MLSA_ERROR_SIZE / 2] = "";
  const bool spoke = find_complaint(conversion->log, log, sizeof log);
  *conversion = (MlsaConversion){0};
  *said = (MlsaError){""};
  if (WIFSIGNALED(status)) return MLSA_FAIL(said, "FFmpeg ended: %s", strsignal(WTERMSIG(status)));
  if (spoke) {
    mlsa_error_set(said, "FFmpeg: %s", first_message(log));
  } else if (WEXITSTATUS(status) == CANNOT_RUN) {
    mlsa_error_set(said, "install FFmpeg, so that mlsa can use it, or convert the file to WAV");
  } else if (status != 0) {
    mlsa_error_set(said, "FFmpeg failed with status %d", WEXITSTATUS(status));
  }
  return status == 0;
}

const MlsaConverter MLSA_FFMPEG = {start, end};
