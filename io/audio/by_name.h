// SPDX-License-Identifier: GPL-2.0-or-later
// Has libsndfile open a file by its UTF-8 path, for the formats that it knows only by their names.
#pragma once

#include <sndfile.h>

SNDFILE* mlsa_sndfile_open(const char* path, SF_INFO* info);
