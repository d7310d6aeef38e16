#include "trace.h"

#include "run.h"

ts_history ts_trace(ts_host *host, const ts_model *model, ts_nodes seeds,
                    int32_t runs, uint64_t key, size_t most) {
  ts_worlds *worlds = ts_worlds_new(host, model, false);
  worlds->timed = true;
  ts_run *outbreak =
      ts_run_new(host, worlds, ts_exposure_new(host, model), true);
  ts_buffer events = {0};
  size_t count = 0;
  for (int32_t run = 0; run < runs && count <= most; run++) {
    const uint64_t world = ts_hash(key, (uint64_t)run);
    host->progress = (double)run / runs;
    ts_run_start(outbreak, world, seeds);
    while (!ts_run_spread(outbreak)) {
      ts_check_in(host);
    }
    if (host->refused > 0) {
      host->out_of_memory(host);
    }
    ts_event *kept = ts_reserve(host, &events, count + (size_t)outbreak->count,
                                sizeof(ts_event));
    for (int32_t i = 0; i < outbreak->count; i++) {
      const ts_heap_entry found = outbreak->infections[i];
      const double period = ts_period(model, world, found.node);
      kept[count++] = (ts_event){found.key, found.key + period, run, found.node,
                                 found.source};
    }
    ts_tick(host, 4 + outbreak->work);
    outbreak->work = 0;
  }
  return (ts_history){events.data, count};
}
