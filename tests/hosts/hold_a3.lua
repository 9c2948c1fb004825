-- SPDX-License-Identifier: GPL-2.0-or-later
ardour {type = "dsp", name = "Hold A3", description = "Presses one MIDI key, again and again, once the song has begun."}

function dsp_ioconfig() return {{audio_in = 0, audio_out = 0, midi_in = 1, midi_out = 1}} end

function dsp_run()
  if Session:transport_sample() > 0 then midiout[1] = {time = 1, data = {0x90, 57, 100}} end
end
