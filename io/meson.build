io_sources = files(
  'audio_reader.c',
  'audio_writer.c',
  'error.c',
  'output_file.c',
)
io = declare_dependency(
  link_with: static_library('io', io_sources, dependencies: [dsp, sndfile]),
  dependencies: [dsp, sndfile],
)
