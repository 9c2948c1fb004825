// SPDX-License-Identifier: GPL-2.0-or-later
// What the parts of the module's native half share. They make libmlsa's calls on buffers of floats,
// without the GIL. They trust the Python half for the sizes of the buffers, and to use a handle on
// one thread at a time.
#pragma once

#define PY_SSIZE_T_CLEAN
#include <Python.h>
#include <mlsa/mlsa.h>
#include <stdbool.h>

#define FUNCTION(name) \
  static PyObject* name(PyObject* module __attribute__((unused)), PyObject* args)

#define METHOD(name) \
  { #name, name, METH_VARARGS, NULL }

/// Runs a statement while other Python threads may run.
#define WITHOUT_GIL(statement)                  \
  do {                                          \
    PyThreadState* saved = PyEval_SaveThread(); \
    statement;                                  \
    PyEval_RestoreThread(saved);                \
  } while (0)

/// None, or NULL with an exception.
static inline PyObject* outcome(MlsaStatus status) {
  if (status == MLSA_OK) Py_RETURN_NONE;
  PyErr_SetString(status == MLSA_NO_MEMORY ? PyExc_MemoryError : PyExc_ValueError,
                  mlsa_strerror(status));
  return NULL;
}

static inline size_t floats_in(const Py_buffer* buffer) {
  return (size_t)buffer->len / sizeof(float);
}

/// A whole number that is too large for an int becomes one that the library refuses with its
/// reason.
static inline int to_int(PyObject* number, void* value) {
  const Py_ssize_t wide = PyNumber_AsSsize_t(number, NULL);
  *(int*)value = (int)Py_MAX(Py_MIN(wide, INT_MAX), INT_MIN);
  return !PyErr_Occurred();
}

/// A bytearray with room for so many floats, or NULL with an exception.
static inline PyObject* new_floats(size_t count, float** floats) {
  PyObject* bytes = PyByteArray_FromStringAndSize(NULL, (Py_ssize_t)(count * sizeof(float)));
  if (bytes) *floats = (void*)PyByteArray_AsString(bytes);
  return bytes;
}

/// Gives up `bytes`, for a pair of it and the count.
static inline PyObject* filled(MlsaStatus status, PyObject* bytes, size_t count) {
  if (status == MLSA_OK) return Py_BuildValue("Nn", bytes, (Py_ssize_t)count);
  Py_DECREF(bytes);
  return outcome(status);
}

extern PyMethodDef mlsa_frame_methods[];
extern PyMethodDef mlsa_speech_methods[];
extern PyMethodDef mlsa_effect_methods[];
