// SPDX-License-Identifier: GPL-2.0-or-later
// Speech analysis and synthesis, for _speech.py.

#include "binding.h"

static const char SYNTHESIZER[] = "mlsa.synthesizer";

static int to_synthesizer(PyObject* capsule, void* synthesizer) {
  return (*(void**)synthesizer = PyCapsule_GetPointer(capsule, SYNTHESIZER)) != NULL;
}

static void free_synthesizer(PyObject* capsule) {
  mlsa_synthesizer_free(PyCapsule_GetPointer(capsule, SYNTHESIZER));
}

FUNCTION(bap_bands) {
  double rate_hz = 0;
  return PyArg_ParseTuple(args, "d", &rate_hz) ? PyLong_FromSize_t(mlsa_bap_bands(rate_hz)) : NULL;
}

// The result holds the frames, the F0 and the aperiodicity, each with room for as many frames.
static PyObject* analyse_speech(MlsaAnalyzer* analyzer, size_t width, size_t bands,
                                const Py_buffer* signal) {
  const size_t room = mlsa_analyzer_max_frames(analyzer, floats_in(signal));
  float* frames = NULL;
  PyObject* bytes = new_floats(room * (width + 1 + bands), &frames);
  if (!bytes) return NULL;
  float* f0 = frames + room * width;
  float* bap = f0 + room;
  size_t most = 0;
  size_t last = 0;
  MlsaStatus status = MLSA_OK;
  WITHOUT_GIL(status = mlsa_analyzer_process(analyzer, signal->buf, floats_in(signal), frames, f0,
                                             bap, room, &most));
  if (status == MLSA_OK) {
    status = mlsa_analyzer_finish(analyzer, frames + most * width, f0 + most, bap + most * bands,
                                  room - most, &last);
  }
  return filled(status, bytes, most + last);
}

FUNCTION(analyze) {
  Py_buffer signal;
  double rate_hz = 0;
  int order = 0;
  float alpha = 0;
  int period = 0;
  float full_scale = 0;
  if (!PyArg_ParseTuple(args, "y*dO&fO&f", &signal, &rate_hz, to_int, &order, &alpha, to_int,
                        &period, &full_scale)) {
    return NULL;
  }
  MlsaAnalyzer* handle = NULL;
  const MlsaStatus status = mlsa_analyzer_new(&handle, rate_hz, order, alpha, period, full_scale);
  PyObject* result =
      handle ? analyse_speech(handle, (size_t)order + 1, mlsa_bap_bands(rate_hz), &signal)
             : outcome(status);
  mlsa_analyzer_free(handle);
  PyBuffer_Release(&signal);
  return result;
}

FUNCTION(synthesizer_new) {
  double rate_hz = 0;
  int order = 0;
  float alpha = 0;
  double period = 0;
  const char* engine = NULL;
  int mixed = 0;
  if (!PyArg_ParseTuple(args, "dO&fdsp", &rate_hz, to_int, &order, &alpha, &period, &engine,
                        &mixed)) {
    return NULL;
  }
  MlsaSynthesizer* handle = NULL;
  const MlsaStatus status = mlsa_synthesizer_new(&handle, rate_hz, order, alpha, period, engine,
                                                 mixed ? MLSA_MIXED_EXCITATION : 0);
  return handle ? PyCapsule_New(handle, SYNTHESIZER, free_synthesizer) : outcome(status);
}

FUNCTION(synthesizer_set) {
  MlsaSynthesizer* handle = NULL;
  const char* symbol = NULL;
  float value = 0;
  if (!PyArg_ParseTuple(args, "O&sf", to_synthesizer, &handle, &symbol, &value)) return NULL;
  return outcome(mlsa_synthesizer_set(handle, symbol, value));
}

FUNCTION(synthesizer_run) {
  MlsaSynthesizer* handle = NULL;
  Py_buffer tracks[3];  // the frames, F0 and the aperiodicity
  if (!PyArg_ParseTuple(args, "O&y*y*z*", to_synthesizer, &handle, &tracks[0], &tracks[1],
                        &tracks[2])) {
    return NULL;
  }
  const size_t count = floats_in(&tracks[1]);
  const size_t room = mlsa_synthesizer_max_samples(handle, count);
  float* out = NULL;
  PyObject* bytes = new_floats(room, &out);
  size_t most = 0;
  size_t last = 0;
  MlsaStatus status = MLSA_NO_MEMORY;
  if (bytes) {
    WITHOUT_GIL(status = mlsa_synthesizer_process(handle, tracks[0].buf, tracks[1].buf,
                                                  tracks[2].buf, count, out, room, &most));
  }
  if (status == MLSA_OK) status = mlsa_synthesizer_finish(handle, out + most, room - most, &last);
  for (int i = 0; i < 3; ++i) PyBuffer_Release(&tracks[i]);
  return bytes ? filled(status, bytes, most + last) : NULL;
}

PyMethodDef mlsa_speech_methods[] = {
    METHOD(bap_bands),       METHOD(analyze),         METHOD(synthesizer_new),
    METHOD(synthesizer_set), METHOD(synthesizer_run), {0},
};
