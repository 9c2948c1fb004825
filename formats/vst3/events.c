// SPDX-License-Identifier: GPL-2.0-or-later

#include "formats/vst3/events.h"

#include "formats/vst3/midi.h"
#include "formats/vst3/notes.h"

enum { MAX_LANES = MLSA_PORT_COUNT + MLSA_VST3_MIDI_COUNT };

typedef struct {
  int32_t time;
  double value;  ///< A control's in its own terms, and a MIDI controller's from 0 to 1.
} Point;

// One parameter's queue, and how far it has been played.
typedef struct {
  struct v3_param_value_queue** queue;
  MlsaParameter parameter;  ///< A MIDI controller has only the id.
  int32_t unread;           ///< The place of the point after `next`.
  Point last;
  Point next;
  int repeats;  ///< How many of its points have been played at the time of `next`.
} Lane;

typedef struct {
  Lane at[MAX_LANES];  ///< Those that still have a point to play.
  int count;
} Lanes;

static bool read_point(const Lane* lane, Point* point) {
  if (lane->unread >= (*lane->queue)->get_point_count(lane->queue) ||
      MLSA_CALL(lane->queue, get_point, lane->unread, &point->time, &point->value) != V3_OK) {
    return false;
  }
  point->time = mlsa_max_int(point->time, 0);
  if (lane->parameter.row) point->value = mlsa_parameter_denormalise(lane->parameter, point->value);
  return true;
}

// Returns false at the queue's end. A null RPN that is replaced at once has no effect, and would
// put its queue out of step with that of the data.
static bool advance(Lane* lane) {
  lane->last = lane->next;
  if (!read_point(lane, &lane->next)) return false;
  ++lane->unread;
  for (Point after; mlsa_vst3_midi_is_null_rpn(lane->parameter.id, lane->next.value) &&
                    read_point(lane, &after) && after.time == lane->next.time;
       ++lane->unread) {
    lane->next = after;
  }
  lane->repeats = lane->next.time == lane->last.time ? lane->repeats + 1 : 0;
  return true;
}

// A control's line starts at the value that it had at the end of the last block.
static void open_lanes(Lanes* lanes, const MlsaBlock* block, struct v3_param_changes** changes) {
  const int32_t count = changes ? (*changes)->get_param_count(changes) : 0;
  lanes->count = 0;
  for (int32_t i = 0; i < count && lanes->count < MAX_LANES; ++i) {
    struct v3_param_value_queue** queue = MLSA_CALL(changes, get_param_data, i);
    if (!queue) continue;
    const uint32_t id = (*queue)->get_param_id(queue);
    Lane lane = {queue, mlsa_parameter_find(block->bridge->plugin, id), .next.time = -1};
    lane.parameter.id = id;
    if (lane.parameter.row) lane.next.value = mlsa_block_value(block, lane.parameter);
    if ((lane.parameter.row || mlsa_vst3_midi_has(id)) && advance(&lane)) {
      lanes->at[lanes->count++] = lane;
    }
  }
}

static int64_t rank_of(const Lane* lane) {
  return lane->parameter.row
             ? 0
             : mlsa_vst3_midi_rank(lane->parameter.id, lane->next.value, lane->repeats);
}

static Lane* earliest(Lanes* lanes) {
  Lane* first = NULL;
  for (Lane* lane = lanes->at; lane < lanes->at + lanes->count; ++lane) {
    if (!first || lane->next.time < first->next.time ||
        (lane->next.time == first->next.time && rank_of(lane) < rank_of(first))) {
      first = lane;
    }
  }
  return first;
}

// The lines are read where the plugin reads its controls, so the host's blocks make no difference.
static void glide_until(MlsaBlock* block, const Lanes* lanes, int32_t time) {
  while (block->done < block->count && (int32_t)block->done < time) {
    uint32_t end = (uint32_t)time;
    for (const Lane* lane = lanes->at; lane < lanes->at + lanes->count; ++lane) {
      const MlsaPort* row = lane->parameter.row;
      const double rise = lane->next.value - lane->last.value;
      if (!row || row->steps != MLSA_CONTINUOUS || rise == 0) continue;
      const double fraction =
          ((double)block->done - lane->last.time) / ((double)lane->next.time - lane->last.time);
      mlsa_block_set(block, lane->parameter, lane->last.value + fraction * rise);
      if (mlsa_block_next_hop(block) < end) end = mlsa_block_next_hop(block);
    }
    mlsa_block_run_until(block, end);
  }
}

static void play_point(MlsaBlock* block, Lanes* lanes, Lane* lane) {
  if (lane->parameter.row) {
    mlsa_block_set(block, lane->parameter, lane->next.value);
  } else {
    mlsa_vst3_midi_send(block, lane->parameter.id, lane->next.value);
  }
  if (!advance(lane)) *lane = lanes->at[--lanes->count];
}

// At one sample, the parameters come before the notes.
void mlsa_vst3_play_events(MlsaBlock* block, struct v3_param_changes** changes,
                           struct v3_event_list** notes) {
  Lanes lanes;
  open_lanes(&lanes, block, changes);
  MlsaVst3Notes list = mlsa_vst3_notes_begin(notes);
  for (Lane* lane; (lane = earliest(&lanes)) || !list.ended;) {
    if (lane && (list.ended || lane->next.time <= list.time)) {
      glide_until(block, &lanes, lane->next.time);
      play_point(block, &lanes, lane);
    } else {
      glide_until(block, &lanes, list.time);
      mlsa_vst3_notes_play(&list, block);
    }
  }
}
