// SPDX-License-Identifier: GPL-2.0-or-later
// The Vocoder and Voice, for _effects.py.

#include "binding.h"

static const char EFFECT[] = "mlsa.effect";

static int to_effect(PyObject* capsule, void* effect) {
  return (*(void**)effect = PyCapsule_GetPointer(capsule, EFFECT)) != NULL;
}

static void free_effect(PyObject* capsule) {
  mlsa_effect_free(PyCapsule_GetPointer(capsule, EFFECT));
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
  if (!PyArg_ParseTuple(args, "O&w*z*n", to_effect, &effect, &signal, &sidechain, &count)) {
    return NULL;
  }
  float* const channels[] = {signal.buf, (float*)signal.buf + count};
  MlsaStatus status = MLSA_OK;
  WITHOUT_GIL(status = mlsa_effect_process(effect, (const float* const*)channels, sidechain.buf,
                                           channels, (size_t)count));
  PyBuffer_Release(&signal);
  PyBuffer_Release(&sidechain);
  return outcome(status);
}

PyMethodDef mlsa_effect_methods[] = {
    METHOD(effect_new),     METHOD(effect_reset),   METHOD(effect_control),
    METHOD(effect_choice),  METHOD(effect_set),     METHOD(effect_midi),
    METHOD(effect_latency), METHOD(effect_process), {0},
};
