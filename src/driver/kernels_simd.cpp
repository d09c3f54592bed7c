// Compiled once for each instruction set, which TEAK_KERNELS names. All that it defines carries that set in its name.
#include "driver/kernels.hpp"
#include "driver/walk.hpp"
#include "teak/kernel/pack.hpp"

namespace teak::driver {
namespace {

using Packed = Target<Pack<xsimd::default_arch, TEAK_REGISTERS_PER_PACK>>;
constexpr int lanes = width<Packed::Real>;

Summary solve(const Job& job, std::int64_t first, std::int64_t last, double* scratch) {
  Arena<Packed> arena(scratch);
  Walk<Packed> walk(job, arena);
  for (std::int64_t task = first; task < last; task += lanes) walk.solve(task);
  return walk.summary();
}

}  // namespace

#define TEAK_QUOTE(name) #name
#define TEAK_NAME_OF(name) TEAK_QUOTE(name)
const Kernels kernels::TEAK_KERNELS = {TEAK_NAME_OF(TEAK_KERNELS), lanes, Walk<Packed>::scratch_size, solve};

}  // namespace teak::driver
