// What is timed: a system on a field, solved through the C interface.
#pragma once

#include <cstdint>
#include <memory>
#include <string>
#include <vector>

#include "support/cells.hpp"
#include "teak/teak.h"

namespace teak::benchmark {

struct Choices {
  std::string system = "paper";  // paper, network, full, or the path of a configuration
  std::string keys;              // further lines of configuration, for the first three
  std::string field_folder;      // empty for the analytic field
  std::int64_t columns = 0;      // 0 for the field's own
  bool cool = false;
  bool per_cell = false;
  bool warm = false;
  bool one_column = false;
  bool threads = false;
};

class Workload {
 public:
  explicit Workload(const Choices& choices);

  // With a warm state, each call is the next time step.
  void solve();
  const teak_summary& summary() const { return summary_; }
  Verdict verify_every(std::int64_t nth_column) const;

  testing::Cells& cells() { return *cells_; }
  double set_up_seconds() const { return set_up_seconds_; }

 private:
  void vary_composition();

  std::unique_ptr<teak_solver, void (*)(teak_solver*)> solver_{nullptr, teak_destroy};
  std::unique_ptr<testing::Cells> cells_;
  std::vector<double> warm_state_;
  std::vector<double> other_temperature_;
  teak_summary summary_{};
  double set_up_seconds_ = 0;
};

}  // namespace teak::benchmark
