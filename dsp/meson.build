# SPDX-License-Identifier: GPL-2.0-or-later
kernel_sources = files(
  'simd/isa/cascade.c',
  'simd/isa/cosines.c',
  'simd/isa/elementwise.c',
  'simd/isa/partition.c',
  'simd/isa/solve.c',
  'simd/isa/table.c',
)
instruction_sets = {'baseline': []}
if host_machine.cpu_family() == 'x86_64'
  instruction_sets += {'avx2': ['-mavx2', '-mfma'], 'avx512': ['-mavx512f', '-mfma']}
endif
kernels = []
foreach name, flags : instruction_sets
  kernels += static_library(
    'kernels_' + name,
    kernel_sources,
    c_args: flags + ['-DMLSA_ISA=' + name, '-ffp-contract=fast'],
    include_directories: root,
  )
endforeach

cepstrum_sources = files(
  'cepstrum/cepstrum.c',
  'cepstrum/from_lpc.c',
  'cepstrum/warp.c',
)
cepstrum_archive = static_library('cepstrum', cepstrum_sources, include_directories: root)
cepstrum = declare_dependency(link_with: cepstrum_archive, include_directories: root, dependencies: libm)

# What the editor needs to know which notes a scale has.
scales_archive = static_library(
  'scales', 'notes/channel.c', 'notes/scale.c', 'notes/zones.c', include_directories: root)
scales = declare_dependency(link_with: scales_archive, include_directories: root, dependencies: libm)

dsp_sources = files(
  'analysis/bands.c',
  'analysis/complex_cepstrum.c',
  'analysis/decimator.c',
  'analysis/framer.c',
  'analysis/framewise.c',
  'analysis/lpc.c',
  'analysis/mcep.c',
  'analysis/rumble.c',
  'analysis/spectrum.c',
  'analysis/tandem.c',
  'analysis/window.c',
  'core/biquad.c',
  'core/delay_line.c',
  'core/fft.c',
  'core/kaiser.c',
  'doubler/doubler.c',
  'doubler/multipitch.c',
  'doubler/octave.c',
  'doubler/oscillator.c',
  'doubler/peaks.c',
  'doubler/pulse_shape.c',
  'doubler/tonality.c',
  'excitation/exciter.c',
  'excitation/glottis.c',
  'excitation/noise.c',
  'excitation/synth.c',
  'feedback/canceller.c',
  'feedback/caution.c',
  'feedback/howl.c',
  'feedback/path.c',
  'feedback/reference.c',
  'feedback/residual.c',
  'feedback/transform.c',
  'filter/grid.c',
  'filter/guard.c',
  'filter/imai.c',
  'filter/pade.c',
  'filter/response.c',
  'filter/split.c',
  'notes/chord.c',
  'notes/keyboard.c',
  'notes/stack.c',
  'notes/tuner.c',
  'notes/vibrato.c',
  'pitch/gci.c',
  'pitch/nccf.c',
  'pitch/periodicity.c',
  'pitch/track.c',
  'psola/grains.c',
  'psola/pitch_marks.c',
  'psola/residual.c',
  'simd/kernels.c',
  'speech/analysis.c',
  'speech/aperiodicity.c',
  'speech/recovery.c',
  'speech/steady_noise.c',
  'speech/synthesis.c',
  'stream/limiter.c',
  'stream/mixer.c',
  'stream/processor.c',
  'stream/queue.c',
  'stream/sanitise.c',
  'stream/scope.c',
  'subband/bank.c',
  'tract/descent.c',
  'tract/fit.c',
  'tract/model.c',
  'vocoder/analyser.c',
  'vocoder/carrier.c',
  'vocoder/changeover.c',
  'vocoder/clip.c',
  'vocoder/control.c',
  'vocoder/envelope_follower.c',
  'vocoder/hiss.c',
  'vocoder/leveller.c',
  'vocoder/note_source.c',
  'vocoder/player.c',
  'vocoder/shaper.c',
  'vocoder/vocoder.c',
  'voice/analyser.c',
  'voice/backing.c',
  'voice/control.c',
  'voice/engine_mlsa.c',
  'voice/engine_natural.c',
  'voice/engine_subband.c',
  'voice/engine_switch.c',
  'voice/engine_tract.c',
  'voice/freezer.c',
  'voice/fundamental.c',
  'voice/harmony.c',
  'voice/humaniser.c',
  'voice/low_band.c',
  'voice/melody.c',
  'voice/panner.c',
  'voice/pitch_pll.c',
  'voice/stereo_image.c',
  'voice/voice.c',
)
dsp_archive = static_library('dsp', dsp_sources, link_with: kernels, dependencies: [cepstrum, fftw])
dsp = declare_dependency(link_with: dsp_archive, dependencies: [cepstrum, scales, fftw])
