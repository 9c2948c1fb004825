// SPDX-License-Identifier: GPL-2.0-or-later
// The filter and mel-cepstral analysis, for _frames.py.

#include "binding.h"

static const char FILTER[] = "mlsa.filter";

static int to_filter(PyObject* capsule, void* filter) {
  return (*(void**)filter = PyCapsule_GetPointer(capsule, FILTER)) != NULL;
}

static void free_filter(PyObject* capsule) {
  mlsa_filter_free(PyCapsule_GetPointer(capsule, FILTER));
}

FUNCTION(mel_alpha) {
  double rate_hz = 0;
  float alpha = 0;
  if (!PyArg_ParseTuple(args, "d", &rate_hz)) return NULL;
  const MlsaStatus status = mlsa_mel_alpha(rate_hz, &alpha);
  return status == MLSA_OK ? PyFloat_FromDouble(alpha) : outcome(status);
}

FUNCTION(filter_new) {
  int order = 0;
  float alpha = 0;
  int inverse = 0;
  if (!PyArg_ParseTuple(args, "O&fp", to_int, &order, &alpha, &inverse)) return NULL;
  MlsaFilter* filter = NULL;
  const MlsaStatus status = mlsa_filter_new(&filter, order, alpha, inverse ? MLSA_INVERSE : 0);
  return filter ? PyCapsule_New(filter, FILTER, free_filter) : outcome(status);
}

FUNCTION(filter_reset) {
  MlsaFilter* filter = NULL;
  return PyArg_ParseTuple(args, "O&", to_filter, &filter) ? outcome(mlsa_filter_reset(filter))
                                                          : NULL;
}

// The signal is checked first, so that a call that is refused does not move the frame.
static MlsaStatus ramp_through(MlsaFilter* filter, const float* frame, float* signal,
                               size_t count) {
  const size_t longest_ramp = 65536;
  int bad = 0;
  for (size_t i = 0; i < count; ++i) bad += !isfinite(signal[i]);
  if (bad) return MLSA_NOT_FINITE;
  const MlsaStatus status =
      frame ? mlsa_filter_set_frame(filter, frame, Py_MIN(count, longest_ramp)) : MLSA_OK;
  return status == MLSA_OK ? mlsa_filter_process(filter, signal, signal, count) : status;
}

// Copies a row of float32 or float64 at any stride. Returns its length, or -1 for anything else.
static Py_ssize_t copy_row(PyObject* array, float* row, Py_ssize_t room) {
  Py_buffer view;
  if (PyObject_GetBuffer(array, &view, PyBUF_RECORDS_RO) < 0) {
    PyErr_Clear();
    return -1;
  }
  const bool wide = strcmp(view.format, "d") == 0;
  const bool fits =
      view.ndim == 1 && view.shape[0] <= room && (wide || strcmp(view.format, "f") == 0);
  const Py_ssize_t count = fits ? view.shape[0] : -1;
  for (Py_ssize_t i = 0; i < count; ++i) {
    const void* value = (const char*)view.buf + i * view.strides[0];
    row[i] = wide ? (float)*(const double*)value : *(const float*)value;
  }
  PyBuffer_Release(&view);
  return count;
}

// Takes the filter, a signal, a frame or None, its width, and an output as long as the signal.
// A frame of speech takes 2 us, so the usual arrays are converted here, which is much quicker than
// in Python. For any others it returns False, and has done nothing.
static PyObject* filter_process(PyObject* module __attribute__((unused)), PyObject* const* args,
                                Py_ssize_t count) {
  enum { MAX_WIDTH = 64 };
  MlsaFilter* filter = NULL;
  Py_buffer out;
  if (count != 5) return outcome(MLSA_NULL_POINTER);
  if (!to_filter(args[0], &filter) || PyObject_GetBuffer(args[4], &out, PyBUF_WRITABLE) < 0) {
    return NULL;
  }
  const Py_ssize_t samples = (Py_ssize_t)floats_in(&out);
  float frame[MAX_WIDTH];
  const bool moves = args[2] != Py_None;
  const bool usual = copy_row(args[1], out.buf, samples) == samples &&
                     (!moves || copy_row(args[2], frame, MAX_WIDTH) == PyLong_AsSsize_t(args[3]));
  MlsaStatus status = MLSA_OK;
  if (usual) {
    WITHOUT_GIL(status = ramp_through(filter, moves ? frame : NULL, out.buf, (size_t)samples));
  }
  PyBuffer_Release(&out);
  return status == MLSA_OK ? PyBool_FromLong(usual) : outcome(status);
}

FUNCTION(filter_run) {
  MlsaFilter* filter = NULL;
  Py_buffer signal;
  Py_buffer frames;
  Py_ssize_t count = 0;
  int period = 0;
  if (!PyArg_ParseTuple(args, "O&w*y*nO&", to_filter, &filter, &signal, &frames, &count, to_int,
                        &period)) {
    return NULL;
  }
  MlsaStatus status = MLSA_OK;
  WITHOUT_GIL(status = mlsa_filter_run(filter, frames.buf, (size_t)count, period, signal.buf,
                                       signal.buf, floats_in(&signal)));
  PyBuffer_Release(&signal);
  PyBuffer_Release(&frames);
  return status == MLSA_OK ? PyLong_FromSize_t(mlsa_filter_scaled_frames(filter)) : outcome(status);
}

static PyObject* analyse_all(MlsaMcep* mcep, size_t width, const Py_buffer* signal) {
  const size_t room = mlsa_mcep_max_frames(mcep, floats_in(signal));
  float* frames = NULL;
  PyObject* bytes = new_floats(room * width, &frames);
  if (!bytes) return NULL;
  size_t most = 0;
  size_t last = 0;
  MlsaStatus status = MLSA_OK;
  WITHOUT_GIL(status =
                  mlsa_mcep_process(mcep, signal->buf, floats_in(signal), frames, room, &most));
  if (status == MLSA_OK) {
    WITHOUT_GIL(status = mlsa_mcep_finish(mcep, frames + most * width, room - most, &last));
  }
  return filled(status, bytes, most + last);
}

FUNCTION(mcep) {
  Py_buffer signal;
  int order = 0;
  float alpha = 0;
  int length = 0;
  int period = 0;
  int poles = 0;
  if (!PyArg_ParseTuple(args, "y*O&fO&O&O&", &signal, to_int, &order, &alpha, to_int, &length,
                        to_int, &period, to_int, &poles)) {
    return NULL;
  }
  MlsaMcep* handle = NULL;
  const MlsaStatus status = poles ? mlsa_mcep_new_lpc(&handle, order, alpha, length, period, poles)
                                  : mlsa_mcep_new(&handle, order, alpha, length, period);
  PyObject* result = handle ? analyse_all(handle, (size_t)order + 1, &signal) : outcome(status);
  mlsa_mcep_free(handle);
  PyBuffer_Release(&signal);
  return result;
}

PyMethodDef mlsa_frame_methods[] = {
    {"filter_process", (PyCFunction)(void (*)(void))filter_process, METH_FASTCALL, NULL},
    METHOD(mel_alpha),
    METHOD(filter_new),
    METHOD(filter_reset),
    METHOD(filter_run),
    METHOD(mcep),
    {0},
};
