io_sources = files(
  'audio_reader.c',
  'audio_writer.c',
  'clip_file.c',
  'error.c',
  'frame_format.c',
  'frame_reader.c',
  'frame_writer.c',
  'npy.c',
  'output_file.c',
  'text_heading.c',
  'text_lines.c',
  'text_row.c',
  'text_table.c',
)
io = declare_dependency(
  link_with: static_library('io', io_sources, dependencies: [dsp, sndfile]),
  dependencies: [dsp, sndfile],
)
