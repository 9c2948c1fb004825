// SPDX-License-Identifier: GPL-2.0-or-later
// libFuzzer's entry point. It aborts if the input breaks a promise.
#pragma once

#include <stdint.h>
#include <stdlib.h>

int LLVMFuzzerTestOneInput(const uint8_t* data, size_t size);
