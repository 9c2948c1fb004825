// SPDX-License-Identifier: GPL-2.0-or-later

#include "formats/bridge/state.h"

#include <stdio.h>
#include <string.h>

#include "io/bytes.h"

// Raise this when the layout changes, and go on reading every earlier one.
enum { VERSION = 1 };
enum { NUMBER_BYTES = 4, VERSION_AT = 4, SIZE_AT = 8, CRC_AT = 12, HEADER_BYTES = 16 };
enum { MAX_BYTES = 32768 };

static const char MAGIC[NUMBER_BYTES] = "MLSA";
static const char FAMILY_KEY[] = MLSA_URI "#family";

typedef struct {
  uint32_t size;
  uint8_t bytes[MAX_BYTES];
} Bytes;

// What the plugin's own state is stored to or retrieved from.
typedef struct {
  MlsaBridge* bridge;
  Bytes* saved;
  const Bytes* loaded;
  uint64_t value[MLSA_TEXT_BYTES / sizeof(uint64_t)];  ///< The last one retrieved, aligned.
} Exchange;

typedef struct {
  const char* key;  ///< NULL at the end, or if the record is cut short.
  const char* type;
  const uint8_t* value;
  uint32_t size;
} Record;

static uint32_t number_at(const uint8_t* bytes) {
  return (uint32_t)mlsa_bytes_get(bytes, NUMBER_BYTES, false);
}

static uint32_t crc_of_records(const Bytes* state) {
  const uint32_t polynomial = 0xEDB88320U;
  uint32_t crc = ~0U;
  for (uint32_t i = HEADER_BYTES; i < state->size; ++i) {
    crc ^= state->bytes[i];
    for (int bit = 0; bit < 8; ++bit) crc = crc >> 1U ^ (crc & 1U) * polynomial;
  }
  return ~crc;
}

static bool append(Bytes* state, const void* bytes, size_t size) {
  if (size > sizeof state->bytes - state->size) return false;
  memcpy(state->bytes + state->size, bytes, size);
  state->size += (uint32_t)size;
  return true;
}

static bool add_record(Bytes* state, const char* key, const char* type, const void* value,
                       size_t size) {
  uint8_t number[NUMBER_BYTES];
  mlsa_bytes_put(number, NUMBER_BYTES, false, size);
  return append(state, key, strlen(key) + 1) && append(state, type, strlen(type) + 1) &&
         append(state, number, sizeof number) && append(state, value, size);
}

static const char* uri_of(MlsaBridge* bridge, LV2_URID urid) {
  return bridge->urids.unmap.unmap(&bridge->urids, urid);
}

static LV2_State_Status store(LV2_State_Handle handle, uint32_t key, const void* value, size_t size,
                              uint32_t type, MLSA_UNUSED uint32_t flags) {
  Exchange* self = handle;
  return add_record(self->saved, uri_of(self->bridge, key), uri_of(self->bridge, type), value, size)
             ? LV2_STATE_SUCCESS
             : LV2_STATE_ERR_NO_SPACE;
}

static bool save(MlsaBridge* bridge, Bytes* state) {
  const MlsaPlugin* plugin = bridge->plugin;
  const char* family = plugin->family->symbol;
  state->size = HEADER_BYTES;
  bool fine = add_record(state, FAMILY_KEY, LV2_ATOM__String, family, strlen(family) + 1);
  for (int place = 0; fine && place < mlsa_parameter_count(plugin); ++place) {
    const MlsaParameter parameter = mlsa_parameter_at(plugin, place);
    const float value = bridge->values[parameter.id];
    fine = add_record(state, parameter.row->symbol, LV2_ATOM__Float, &value, sizeof value);
  }
  Exchange exchange = {bridge, .saved = state};
  if (fine && plugin->family->has_file) {
    fine =
        MLSA_STATE_INTERFACE.save(bridge->instance, store, &exchange, 0, NULL) == LV2_STATE_SUCCESS;
  }
  memcpy(state->bytes, MAGIC, sizeof MAGIC);
  mlsa_bytes_put(state->bytes + VERSION_AT, NUMBER_BYTES, false, VERSION);
  mlsa_bytes_put(state->bytes + SIZE_AT, NUMBER_BYTES, false, state->size - HEADER_BYTES);
  mlsa_bytes_put(state->bytes + CRC_AT, NUMBER_BYTES, false, crc_of_records(state));
  return fine;
}

static Record record_at(const Bytes* state, const uint8_t* at) {
  const uint8_t* end = state->bytes + state->size;
  const uint8_t* key_end = memchr(at, 0, (size_t)(end - at));
  const uint8_t* type_end = key_end ? memchr(key_end + 1, 0, (size_t)(end - key_end - 1)) : NULL;
  if (!type_end || end - type_end <= NUMBER_BYTES) return (Record){0};
  const Record record = {(const char*)at, (const char*)key_end + 1, type_end + 1 + NUMBER_BYTES,
                         number_at(type_end + 1)};
  return record.size <= (size_t)(end - record.value) ? record : (Record){0};
}

static Record find_record(const Bytes* state, const char* key) {
  Record record = record_at(state, state->bytes + HEADER_BYTES);
  while (record.key && strcmp(record.key, key) != 0) {
    record = record_at(state, record.value + record.size);
  }
  return record;
}

static const void* retrieve(LV2_State_Handle handle, uint32_t key, size_t* size, uint32_t* type,
                            uint32_t* flags) {
  Exchange* self = handle;
  const Record record = find_record(self->loaded, uri_of(self->bridge, key));
  if (!record.key) return NULL;
  *size = record.size < sizeof self->value ? record.size : sizeof self->value;
  *type = mlsa_urid(&self->bridge->urids, record.type);
  *flags = LV2_STATE_IS_POD;
  return memcpy(self->value, record.value, *size);
}

static bool refuse(const MlsaBridge* bridge, const char* reason) {
  fprintf(stderr, "%s: this state is %s, and was not loaded\n", bridge->plugin->name, reason);
  return false;
}

static bool is_acceptable(const MlsaBridge* bridge, const Bytes* state) {
  if (state->size < HEADER_BYTES || memcmp(state->bytes, MAGIC, sizeof MAGIC) != 0) {
    return refuse(bridge, "damaged");
  }
  if (number_at(state->bytes + VERSION_AT) > VERSION) return refuse(bridge, "from a later version");
  if (number_at(state->bytes + VERSION_AT) == 0 ||
      number_at(state->bytes + SIZE_AT) != state->size - HEADER_BYTES ||
      number_at(state->bytes + CRC_AT) != crc_of_records(state)) {
    return refuse(bridge, "damaged");
  }
  const char* family = bridge->plugin->family->symbol;
  const Record record = find_record(state, FAMILY_KEY);
  return (record.size == strlen(family) + 1 && memcmp(record.value, family, record.size) == 0) ||
         refuse(bridge, "of another plugin");
}

static bool load(MlsaBridge* bridge, const Bytes* state) {
  if (!is_acceptable(bridge, state)) return false;
  Exchange exchange = {bridge, .loaded = state};
  if (bridge->plugin->family->has_file &&
      MLSA_STATE_INTERFACE.restore(bridge->instance, retrieve, &exchange, 0, NULL) !=
          LV2_STATE_SUCCESS) {
    return false;
  }
  for (int place = 0; place < mlsa_parameter_count(bridge->plugin); ++place) {
    const MlsaParameter parameter = mlsa_parameter_at(bridge->plugin, place);
    const Record record = find_record(state, parameter.row->symbol);
    float value = parameter.row->initial;
    if (record.size == sizeof value) memcpy(&value, record.value, sizeof value);
    bridge->values[parameter.id] = mlsa_port_conform(parameter.row, value);
  }
  mlsa_bridge_refresh(bridge);
  return true;
}

// A host may transfer fewer bytes than it is asked to. Returns where it ended.
static uint32_t transfer_all(MlsaTransfer transfer, const void* stream, uint8_t* bytes,
                             uint32_t from, uint32_t to) {
  for (int64_t count = 0; from < to; from += (uint32_t)count) {
    count = transfer(stream, bytes + from, to - from);
    if (count <= 0 || count > to - from) break;
  }
  return from;
}

bool mlsa_state_write_to(MlsaBridge* bridge, MlsaTransfer write, const void* stream) {
  Bytes state;
  return save(bridge, &state) &&
         transfer_all(write, stream, state.bytes, 0, state.size) == state.size;
}

bool mlsa_state_read_from(MlsaBridge* bridge, MlsaTransfer read, const void* stream) {
  Bytes state = {0};
  state.size = transfer_all(read, stream, state.bytes, 0, HEADER_BYTES);
  const uint32_t records = number_at(state.bytes + SIZE_AT);
  if (records <= MAX_BYTES - HEADER_BYTES) {
    state.size = transfer_all(read, stream, state.bytes, state.size, HEADER_BYTES + records);
  }
  return load(bridge, &state);
}
