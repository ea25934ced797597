#include "running/checkpoint/checkpoint.hpp"

#include <utility>

#include "running/checkpoint/unit_store.hpp"

namespace knaphull::detail {

Scheduler with_checkpoint(const std::string& directory, const std::string& run_identity,
                          Scheduler inner) {
  return [checkpoint = Checkpoint(directory, run_identity), inner = std::move(inner)](
             const Stage& stage, const UnitConsumer& consume) {
    const UnitStore store(checkpoint, stage);
    const auto load_or_compute = [&](std::size_t unit) {
      if (auto saved = store.load(unit)) return std::move(*saved);
      UnitOutput output = stage.compute(unit);
      store.save(unit, output);
      return output;
    };
    Stage resumable = stage;
    resumable.compute = load_or_compute;
    inner(resumable, consume);
  };
}

}  // namespace knaphull::detail
