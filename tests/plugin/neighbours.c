// SPDX-License-Identifier: GPL-2.0-or-later
// Another library in the host uses the system's FFTW in any way that it likes.

#include <dlfcn.h>

#include "tests/support/check.h"
#include "tests/support/rig.h"

typedef void* Planner(int size, void* in, void* out, unsigned flags);

static void find(const char* name, void* function) {
  void* library = dlopen("libfftw3f.so.3", RTLD_NOW | RTLD_GLOBAL);
  assert_non_null(library);
  void* address = dlsym(library, name);
  assert_non_null(address);
  memcpy(function, &address, sizeof address);
}

TEST(its_wisdom_changes_no_sample_and_its_cleanup_does_no_harm) {
  enum { MEASURE = 0, LARGEST = 2048 };
  Planner* plan = NULL;
  void (*destroy)(void*) = NULL;
  void (*cleanup)(void) = NULL;
  find("fftwf_plan_dft_r2c_1d", &plan);
  find("fftwf_destroy_plan", &destroy);
  find("fftwf_cleanup", &cleanup);
  const Signal voice = vowel(150, 0.3, RATE);
  FOR_EACH (setup, SETUPS) {
    in_case("%s %s", setup->plugin, setup->settings);
    MlsaHost* before = rig(setup->plugin, RATE, setup->settings);
    for (int size = 512; setup == SETUPS && size <= LARGEST; size *= 2) {
      destroy(plan(size, scratch(4 * LARGEST), scratch(8 * LARGEST), MEASURE));
    }
    MlsaHost* after = rig(setup->plugin, RATE, setup->settings);
    cleanup();
    assert_same_samples(rig_play(after, voice, voice), rig_play(before, voice, voice));
    rig_close(before);
    rig_close(after);
  }
}
