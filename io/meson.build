io_sources = files(
  'audio/reader.c',
  'audio/writer.c',
  'clip_file.c',
  'error.c',
  'frames/format.c',
  'frames/npy.c',
  'frames/reader.c',
  'frames/text_heading.c',
  'frames/text_lines.c',
  'frames/text_row.c',
  'frames/text_table.c',
  'frames/writer.c',
  'output_file.c',
)
io = declare_dependency(
  link_with: static_library('io', io_sources, dependencies: [dsp, sndfile]),
  dependencies: [dsp, sndfile],
)
