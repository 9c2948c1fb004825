// SPDX-License-Identifier: GPL-2.0-or-later
// The Python module's native half: libmlsa's calls on buffers of floats, without the GIL. It trusts
// the Python half for the sizes of the buffers, and to use a handle on one thread at a time.

#define PY_SSIZE_T_CLEAN
#include <Python.h>
#include <mlsa/mlsa.h>
#include <stdbool.h>

#define FUNCTION(name) \
  static PyObject* name(PyObject* module __attribute__((unused)), PyObject* args)

// Runs a statement while other Python threads may run.
#define WITHOUT_GIL(statement)                  \
  do {                                          \
    PyThreadState* saved = PyEval_SaveThread(); \
    statement;                                  \
    PyEval_RestoreThread(saved);                \
  } while (0)

static const char FILTER[] = "mlsa.filter";
static const char SYNTHESIZER[] = "mlsa.synthesizer";
static const char EFFECT[] = "mlsa.effect";

// None, or NULL with an exception.
static PyObject* outcome(MlsaStatus status) {
  if (status == MLSA_OK) Py_RETURN_NONE;
  PyErr_SetString(status == MLSA_NO_MEMORY ? PyExc_MemoryError : PyExc_ValueError,
                  mlsa_strerror(status));
  return NULL;
}

static size_t floats_in(const Py_buffer* buffer) {
  return (size_t)buffer->len / sizeof(float);
}

// A whole number that is too large for an int becomes one that the library refuses with its reason.
static int to_int(PyObject* number, void* value) {
  const Py_ssize_t wide = PyNumber_AsSsize_t(number, NULL);
  *(int*)value = (int)Py_MAX(Py_MIN(wide, INT_MAX), INT_MIN);
  return !PyErr_Occurred();
}

static int to_filter(PyObject* capsule, void* filter) {
  return (*(void**)filter = PyCapsule_GetPointer(capsule, FILTER)) != NULL;
}

static int to_synthesizer(PyObject* capsule, void* synthesizer) {
  return (*(void**)synthesizer = PyCapsule_GetPointer(capsule, SYNTHESIZER)) != NULL;
}

static int to_effect(PyObject* capsule, void* effect) {
  return (*(void**)effect = PyCapsule_GetPointer(capsule, EFFECT)) != NULL;
}

static void free_filter(PyObject* capsule) {
  mlsa_filter_free(PyCapsule_GetPointer(capsule, FILTER));
}

static void free_synthesizer(PyObject* capsule) {
  mlsa_synthesizer_free(PyCapsule_GetPointer(capsule, SYNTHESIZER));
}

static void free_effect(PyObject* capsule) {
  mlsa_effect_free(PyCapsule_GetPointer(capsule, EFFECT));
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
  if (!to_filter(args[0], &filter) || PyObject_GetBuffer(args[4], &out, PyBUF_WRITABLE) < 0)
    return NULL;
  const Py_ssize_t samples = (Py_ssize_t)floats_in(&out);
  float frame[MAX_WIDTH];
  const bool moves = args[2] != Py_None;
  const bool usual = copy_row(args[1], out.buf, samples) == samples &&
                     (!moves || copy_row(args[2], frame, MAX_WIDTH) == PyLong_AsSsize_t(args[3]));
  MlsaStatus status = MLSA_OK;
  if (usual)
    WITHOUT_GIL(status = ramp_through(filter, moves ? frame : NULL, out.buf, (size_t)samples));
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
                        &period))
    return NULL;
  MlsaStatus status = MLSA_OK;
  WITHOUT_GIL(status = mlsa_filter_run(filter, frames.buf, (size_t)count, period, signal.buf,
                                       signal.buf, floats_in(&signal)));
  PyBuffer_Release(&signal);
  PyBuffer_Release(&frames);
  return status == MLSA_OK ? PyLong_FromSize_t(mlsa_filter_scaled_frames(filter)) : outcome(status);
}

// A bytearray with room for so many floats, or NULL with an exception.
static PyObject* new_floats(size_t count, float** floats) {
  PyObject* bytes = PyByteArray_FromStringAndSize(NULL, (Py_ssize_t)(count * sizeof(float)));
  if (bytes) *floats = (void*)PyByteArray_AsString(bytes);
  return bytes;
}

// Gives up `bytes`, for a pair of it and the count.
static PyObject* filled(MlsaStatus status, PyObject* bytes, size_t count) {
  if (status == MLSA_OK) return Py_BuildValue("Nn", bytes, (Py_ssize_t)count);
  Py_DECREF(bytes);
  return outcome(status);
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
  if (status == MLSA_OK)
    WITHOUT_GIL(status = mlsa_mcep_finish(mcep, frames + most * width, room - most, &last));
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
                        to_int, &period, to_int, &poles))
    return NULL;
  MlsaMcep* handle = NULL;
  const MlsaStatus status = poles ? mlsa_mcep_new_lpc(&handle, order, alpha, length, period, poles)
                                  : mlsa_mcep_new(&handle, order, alpha, length, period);
  PyObject* result = handle ? analyse_all(handle, (size_t)order + 1, &signal) : outcome(status);
  mlsa_mcep_free(handle);
  PyBuffer_Release(&signal);
  return result;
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
                        &period, &full_scale))
    return NULL;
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
                        &mixed))
    return NULL;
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
                        &tracks[2]))
    return NULL;
  const size_t count = floats_in(&tracks[1]);
  const size_t room = mlsa_synthesizer_max_samples(handle, count);
  float* out = NULL;
  PyObject* bytes = new_floats(room, &out);
  size_t most = 0;
  size_t last = 0;
  MlsaStatus status = MLSA_NO_MEMORY;
  if (bytes)
    WITHOUT_GIL(status = mlsa_synthesizer_process(handle, tracks[0].buf, tracks[1].buf,
                                                  tracks[2].buf, count, out, room, &most));
  if (status == MLSA_OK) status = mlsa_synthesizer_finish(handle, out + most, room - most, &last);
  for (int i = 0; i < 3; ++i) PyBuffer_Release(&tracks[i]);
  return bytes ? filled(status, bytes, most + last) : NULL;
}

FUNCTION(effect_new) {
  int is_voice = 0;
  double rate_hz = 0;
  int channels = 0;
  if (!PyArg_ParseTuple(args, "pdO&", &is_voice, &rate_hz, to_int, &channels)) return NULL;
  MlsaEffect* effect = NULL;
  MlsaStatus status = MLSA_OK;
  WITHOUT_GIL(status =
                  (is_voice ? mlsa_voice_new : mlsa_vocoder_new)(&effect, rate_hz, channels, 0));
  return effect ? PyCapsule_New(effect, EFFECT, free_effect) : outcome(status);
}

FUNCTION(effect_reset) {
  MlsaEffect* effect = NULL;
  return PyArg_ParseTuple(args, "O&", to_effect, &effect) ? outcome(mlsa_effect_reset(effect))
                                                          : NULL;
}

FUNCTION(effect_control) {
  MlsaEffect* effect = NULL;
  Py_ssize_t index = 0;
  if (!PyArg_ParseTuple(args, "O&n", to_effect, &effect, &index)) return NULL;
  MlsaControl control;
  float value = 0;
  if (mlsa_effect_control(effect, (size_t)index, &control) != MLSA_OK) Py_RETURN_NONE;
  mlsa_effect_get(effect, control.symbol, &value);
  return Py_BuildValue("sfff", control.symbol, value, control.minimum, control.maximum);
}

FUNCTION(effect_choice) {
  MlsaEffect* effect = NULL;
  const char* symbol = NULL;
  Py_ssize_t index = 0;
  if (!PyArg_ParseTuple(args, "O&sn", to_effect, &effect, &symbol, &index)) return NULL;
  return Py_BuildValue("z", mlsa_effect_choice(effect, symbol, (size_t)index));
}

FUNCTION(effect_set) {
  MlsaEffect* effect = NULL;
  const char* symbol = NULL;
  float value = 0;
  const char* choice = NULL;
  if (!PyArg_ParseTuple(args, "O&sfz", to_effect, &effect, &symbol, &value, &choice)) return NULL;
  return outcome(choice ? mlsa_effect_choose(effect, symbol, choice)
                        : mlsa_effect_set(effect, symbol, value));
}

FUNCTION(effect_midi) {
  MlsaEffect* effect = NULL;
  const unsigned char* message = NULL;
  Py_ssize_t size = 0;
  if (!PyArg_ParseTuple(args, "O&y#", to_effect, &effect, &message, &size)) return NULL;
  return outcome(mlsa_effect_midi(effect, message, (size_t)size));
}

FUNCTION(effect_latency) {
  MlsaEffect* effect = NULL;
  return PyArg_ParseTuple(args, "O&", to_effect, &effect)
             ? PyLong_FromSize_t(mlsa_effect_latency(effect))
             : NULL;
}

// The signal is one channel after another, each of `count` samples.
FUNCTION(effect_process) {
  MlsaEffect* effect = NULL;
  Py_buffer signal;
  Py_buffer sidechain;
  Py_ssize_t count = 0;
  if (!PyArg_ParseTuple(args, "O&w*z*n", to_effect, &effect, &signal, &sidechain, &count))
    return NULL;
  float* const channels[] = {signal.buf, (float*)signal.buf + count};
  MlsaStatus status = MLSA_OK;
  WITHOUT_GIL(status = mlsa_effect_process(effect, (const float* const*)channels, sidechain.buf,
                                           channels, (size_t)count));
  PyBuffer_Release(&signal);
  PyBuffer_Release(&sidechain);
  return outcome(status);
}

#define METHOD(name) \
  { #name, name, METH_VARARGS, NULL }

static PyMethodDef methods[] = {
    {"filter_process", (PyCFunction)(void (*)(void))filter_process, METH_FASTCALL, NULL},
    METHOD(mel_alpha),
    METHOD(filter_new),
    METHOD(filter_reset),
    METHOD(filter_run),
    METHOD(mcep),
    METHOD(bap_bands),
    METHOD(analyze),
    METHOD(synthesizer_new),
    METHOD(synthesizer_set),
    METHOD(synthesizer_run),
    METHOD(effect_new),
    METHOD(effect_reset),
    METHOD(effect_control),
    METHOD(effect_choice),
    METHOD(effect_set),
    METHOD(effect_midi),
    METHOD(effect_latency),
    METHOD(effect_process),
    {0},
};

PyMODINIT_FUNC PyInit__core(void);

PyMODINIT_FUNC PyInit__core(void) {
  static PyModuleDef definition = {PyModuleDef_HEAD_INIT, "mlsa._core", .m_methods = methods};
  PyObject* module = PyModule_Create(&definition);
  if (module && PyModule_AddStringConstant(module, "VERSION", mlsa_version()) < 0) Py_CLEAR(module);
  return module;
}
