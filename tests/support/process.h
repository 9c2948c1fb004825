// SPDX-License-Identifier: GPL-2.0-or-later
// What tests ask of their process, which differs between Linux and Wine.
#pragma once

#include "tests/support/shell.h"

/// Runs it in Linux's sh, in the current folder.
Outcome run_command(const char* command);

/// Loads a binary for good, and gives the address of a symbol that it exports.
void* exported(const char* path, const char* symbol);
