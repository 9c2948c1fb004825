// SPDX-License-Identifier: GPL-2.0-or-later
// The extension module mlsa._core.

#include "binding.h"

PyMODINIT_FUNC PyInit__core(void);

PyMODINIT_FUNC PyInit__core(void) {
  static PyModuleDef definition = {PyModuleDef_HEAD_INIT, .m_name = "mlsa._core"};
  PyObject* module = PyModule_Create(&definition);
  const bool complete = module && PyModule_AddFunctions(module, mlsa_frame_methods) == 0 &&
                        PyModule_AddFunctions(module, mlsa_speech_methods) == 0 &&
                        PyModule_AddFunctions(module, mlsa_effect_methods) == 0 &&
                        PyModule_AddStringConstant(module, "VERSION", mlsa_version()) == 0;
  if (!complete) Py_CLEAR(module);
  return module;
}
