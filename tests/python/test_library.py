# SPDX-License-Identifier: GPL-2.0-or-later
"""libmlsa as a programmer links it, and the manual's programs."""

import os
import re
import shutil
import subprocess
import sys
from pathlib import Path

import numpy as np
import pytest

import mlsa
from conftest import READING

BUILD = Path(os.environ["MLSA_BUILD"])
SOURCE = Path(os.environ["MLSA_SOURCE"])
SHARED = BUILD / "lib/libmlsa.so"
STATIC = BUILD / "lib/libmlsa.a"
PRIVATE_FFTW = os.environ["MLSA_FFTW"] == "private"


def shell(command, **options):
    env = {**os.environ, "PKG_CONFIG_PATH": BUILD / "meson-uninstalled",
           "LD_LIBRARY_PATH": SHARED.parent}
    return subprocess.check_output(command, shell=True, env=env, **options)


def listing(language):
    return re.search(f"```{language}\n(.*?)```", (SOURCE / "docs/library.md").read_text(), re.S)[1]


@pytest.mark.parametrize("compiler, libraries", [
    ("cc -std=c99", "$(pkg-config --libs mlsa)"),
    ("c++ -std=c++98", "$(pkg-config --libs mlsa)"),
    ("cc -std=c99", f"{STATIC} -lm -pthread" + ("" if PRIVATE_FFTW else " -lfftw3f")),
])
def test_the_manuals_c_program_builds_and_raises_a_voice(speech, tmp_path, compiler, libraries):
    (tmp_path / "higher.c").write_text(listing("c"))
    shell(f"{compiler} -Wall -Wextra -Wpedantic -Werror higher.c -o higher "
          f"$(pkg-config --cflags mlsa) {libraries}", cwd=tmp_path)
    x = (speech / 32768).astype("f4")
    y = np.frombuffer(shell("./higher", cwd=tmp_path, input=x.tobytes()), "f4")
    assert np.array_equal(y, mlsa.Voice(48000, pitch=4, engine="Natural").process(x))


def test_the_manuals_python_program_makes_two_sounds_at_the_level_of_the_speech(speech, tmp_path):
    shutil.copy(READING, tmp_path / "speech.wav")
    subprocess.run([sys.executable, "-Werror", "-c", listing("python")], cwd=tmp_path, check=True)
    for name in ("whisper.npy", "robot.npy"):
        assert 0.6 < np.load(tmp_path / name)[:len(speech)].std() / (speech / 32768).std() < 1.4


def test_both_libraries_export_the_headers_functions_and_nothing_else():
    header = re.sub("//.*", "", (SOURCE / "lib/mlsa/mlsa.h").read_text())
    declared = set(re.findall(r"(mlsa_\w+)\(", header))
    assert 0 < len(declared) <= 60
    for command in (f"nm -D --defined-only {SHARED}", f"nm -g --defined-only {STATIC}"):
        assert set(re.findall(r" [A-Z] (\S+)", shell(command, text=True))) == declared


def test_the_shared_library_has_a_soname_and_needs_only_libc_libm_and_fftw():
    dynamic = shell(f"readelf -d {SHARED}", text=True)
    assert "[libmlsa.so.1]" in dynamic
    needed = set(re.findall(r"NEEDED.*\[(lib\w+)", dynamic))
    assert needed - {"libpthread"} == {"libc", "libm"} | (set() if PRIVATE_FFTW else {"libfftw3f"})


NEIGHBOUR = """
#include <fftw3.h>
#include <mlsa/mlsa.h>
static int planned;
static void hook(void) { ++planned; }
int main(void) {
  MlsaEffect* voice;
  float x[4096] = {1};
  float* channels[] = {x};
  fftwf_set_planner_hooks(hook, hook);
  if (mlsa_voice_new(&voice, 48000, 1, 0) != MLSA_OK || planned) return 1;
  fftwf_destroy_plan(fftwf_plan_r2r_1d(64, x, x, FFTW_R2HC, FFTW_ESTIMATE));
  fftwf_cleanup();
  mlsa_effect_process(voice, (const float**)channels, 0, channels, 4096);
  mlsa_effect_free(voice);
  return !planned;
}
"""


@pytest.mark.skipif(not PRIVATE_FFTW, reason="FFTW is shared")
@pytest.mark.parametrize("library", [SHARED, STATIC])
def test_a_programs_own_fftw_sees_none_of_our_plans_and_may_clean_up(tmp_path, library):
    (tmp_path / "main.c").write_text(NEIGHBOUR)
    shell(f"cc -w main.c $(pkg-config --cflags mlsa) {library} -lfftw3f -lm -pthread", cwd=tmp_path)
    shell("./a.out", cwd=tmp_path)
