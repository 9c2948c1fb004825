# SPDX-License-Identifier: GPL-2.0-or-later
# The editor reads text too, and no audio.
text_sources = files('error.c', 'text_lines.c')
io_text = declare_dependency(
  link_with: static_library('io_text', text_sources, include_directories: root))

io_sources = files(
  'audio/by_name_' + system_name + '.c',
  'audio/chunks.c',
  'audio/container.c',
  'audio/decoder.c',
  'audio/downmix.c',
  'audio/extent.c',
  'audio/input.c',
  'audio/locate.c',
  'audio/mpeg.c',
  'audio/mpeg_frame.c',
  'audio/other_chunks.c',
  'audio/raw.c',
  'audio/reader.c',
  'audio/tags.c',
  'clip_audio.c',
  'clip_file.c',
  'frames/binary.c',
  'frames/f0.c',
  'frames/format.c',
  'frames/htk.c',
  'frames/npy.c',
  'frames/reader.c',
  'frames/rows.c',
  'frames/text_heading.c',
  'frames/text_row.c',
  'frames/text_table.c',
)
# Only the command line writes files or reads MIDI files.
if with_cli
  io_sources += files(
    'audio/ffmpeg.c',
    'audio/output_format.c',
    'audio/sink.c',
    'audio/writer.c',
    'frames/writer.c',
    'midi/file.c',
    'midi/overlaps.c',
    'midi/song.c',
    'midi/track.c',
    'output_file.c',
  )
endif
io = declare_dependency(
  link_with: static_library('io', io_sources, dependencies: [dsp, io_text, ogg, sndfile, system]),
  dependencies: [dsp, io_text, ogg, sndfile, system],
)
