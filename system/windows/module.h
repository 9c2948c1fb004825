// SPDX-License-Identifier: GPL-2.0-or-later
// The DLL that this code is in.
#pragma once

#include <windows.h>

/// From its loading on, it stays loaded until the host ends; plugin/meson.build says why.
HMODULE mlsa_module(void);
