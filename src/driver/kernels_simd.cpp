// Compiled once for each instruction set, which TEAK_KERNELS names. All that it defines carries that set in its name.
#include <optional>

#include "driver/kernels.hpp"
#include "driver/walk.hpp"
#include "teak/kernel/pack.hpp"

namespace teak::driver {
namespace {

using Packed = Target<Pack<xsimd::default_arch, TEAK_REGISTERS_PER_PACK>>;
constexpr int lanes = width<Packed::Real>;

// A few packs go up their columns abreast. Each species' results then fall on the same few pages one after another,
// where one pack alone would touch a new page for every species at every level.
constexpr int most_abreast = 8;

int abreast(const Job& job) {
  const std::int64_t packs = (job.task_count() + lanes - 1) / lanes;
  return packs < most_abreast ? static_cast<int>(packs) : most_abreast;
}

std::size_t scratch_size(const Job& job) { return abreast(job) * Walk<Packed>::scratch_size(job); }

Summary solve(const Job& job, std::int64_t first, std::int64_t last, double* scratch) {
  Arena<Packed> arena(scratch);
  std::optional<Walk<Packed>> walks[most_abreast];
  const int most = abreast(job);
  for (int k = 0; k < most; ++k) walks[k].emplace(job, arena);
  for (std::int64_t task = first; task < last;) {
    int count = 0;
    for (; count < most && task < last; ++count, task += lanes) walks[count]->start(task);
    for (std::int64_t position = 0; position < walks[0]->length(); ++position) {
      for (int k = 0; k < count; ++k) walks[k]->solve(position);
    }
  }
  Summary summary;
  for (int k = 0; k < most; ++k) merge(summary, walks[k]->summary());
  return summary;
}

}  // namespace

#define TEAK_QUOTE(name) #name
#define TEAK_NAME_OF(name) TEAK_QUOTE(name)
const Kernels kernels::TEAK_KERNELS = {TEAK_NAME_OF(TEAK_KERNELS), lanes, scratch_size, solve};

}  // namespace teak::driver
