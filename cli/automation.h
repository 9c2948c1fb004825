// SPDX-License-Identifier: GPL-2.0-or-later
// Values for controls, as the command line writes them.
#pragma once

#include "cli/host/host.h"

typedef struct {
  double seconds;
  float value;
} MlsaPoint;

typedef struct {
  MlsaHostPort* port;
  bool stepped;  ///< A switch holds each value until the next point.
  MlsaPoint* points;
  int count;
} MlsaLane;

/// Applies "symbol=value", where the value may be a scale point's label, or on or off.
bool mlsa_control_assign(MlsaHost* host, const char* text, MlsaError* error);

/// Reads "symbol=seconds:value,...". mlsa_lane_destroy is safe whether or not this succeeds.
bool mlsa_lane_read(MlsaLane* lane, const MlsaHost* host, const char* text, MlsaError* error);

void mlsa_lane_destroy(MlsaLane* lane);

/// Sets the control to its value at a time. Outside the points it holds the nearest.
void mlsa_lane_apply(const MlsaLane* lane, double seconds);
