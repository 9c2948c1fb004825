# SPDX-License-Identifier: GPL-2.0-or-later
# Prints the pitch in hertz each 5 ms, or 0, of raw int16 samples at 16 kHz.
form Pitch
  sentence path
endform
Read Sound from raw 16-bit Little Endian file: path$
seconds = Get total duration
To Pitch (ac): 0.005, 60, 15, "no", 0.03, 0.45, 0.01, 0.35, 0.14, 1500
for i from 0 to seconds / 0.005
  hz = Get value at time: i * 0.005, "Hertz", "linear"
  appendInfoLine: if hz = undefined then 0 else hz fi
endfor
