# SPDX-License-Identifier: GPL-2.0-or-later
# `CC=clang meson setup build-fuzz -Dfuzz=true` links these with libFuzzer. Otherwise each is a
# test that replays its inputs in corpus/.
foreach name : ['arguments', 'audio', 'frames', 'messages', 'midi', 'sounds', 'tracks']
  program = executable(
    'fuzz_' + name,
    name + '.c',
    get_option('fuzz') ? [] : 'replay.c',
    link_args: get_option('fuzz') ? '-fsanitize=fuzzer' : [],
    dependencies: [support, speech_files],
  )
  if not get_option('fuzz')
    test('fuzz/' + name, program, args: meson.current_source_dir() / 'corpus' / name, suite: 'fuzz', depends: bundle,
         env: test_env)
  endif
endforeach
