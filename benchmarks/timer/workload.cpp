#include "workload.hpp"

#include <cmath>
#include <ctime>

namespace teak::benchmark {
namespace {

using testing::Field;

constexpr double time_step_change = 1e-3;  // of each temperature, relative
constexpr std::int64_t one_column_levels = 100;

// Empty if the system is a file.
std::string config_text(const Choices& choices) {
  if (choices.system == "paper") return testing::paper_system() + choices.keys;
  if (choices.system == "network") return testing::network_system() + choices.keys;
  if (choices.system == "full") return testing::full_system() + choices.keys;
  if (!choices.keys.empty()) throw Error("further keys go only with paper, network or full");
  return "";
}

// The field's first column on finer levels, by interpolation of logarithms.
Field refined_column(const Field& field) {
  return testing::make_field(1, one_column_levels, [&](std::int64_t, std::int64_t level) {
    const double place = static_cast<double>(level * (field.levels - 1)) / (one_column_levels - 1);
    const std::int64_t below = std::min(static_cast<std::int64_t>(place), field.levels - 2);
    const auto between = [&](const std::vector<double>& values) {
      const double low = values[below * field.columns];
      return low * std::pow(values[(below + 1) * field.columns] / low, place - static_cast<double>(below));
    };
    return std::pair(between(field.temperature), between(field.pressure));
  });
}

Field chosen_field(const Choices& choices) {
  Field field = choices.field_folder.empty() ? testing::analytic_field() : testing::real_field(choices.field_folder);
  if (choices.one_column) field = refined_column(field);
  if (choices.columns > 0) field = with_columns(field, choices.columns);
  return choices.cool ? cooled(field) : field;
}

}  // namespace

Workload::Workload(const Choices& choices) {
  const std::string text = config_text(choices);
  teak_solver* solver = nullptr;
  const std::clock_t start = std::clock();
  const int result =
      text.empty() ? teak_create(choices.system.c_str(), &solver) : teak_create_from_yaml(text.c_str(), &solver);
  set_up_seconds_ = static_cast<double>(std::clock() - start) / CLOCKS_PER_SEC;
  if (result != TEAK_SUCCESS) throw Error(teak_last_error());
  solver_.reset(solver);

  cells_ = std::make_unique<testing::Cells>(text.empty() ? Solver::from_file(choices.system) : Solver::from_yaml(text),
                                            chosen_field(choices));
  Request& request = cells_->request;
  if (choices.threads) request.execution = TEAK_RUN_ON_THREADS;
  if (choices.one_column) request.packing = TEAK_PACK_LEVELS;
  if (choices.per_cell) vary_composition();
  if (choices.warm) {
    warm_state_.resize(cells_->field.size() * cells_->solver.warm_state_size());
    request.warm_state = request.output(warm_state_.data());
    for (const double kelvin : cells_->field.temperature) other_temperature_.push_back(kelvin * (1 + time_step_change));
    solve();
  }
}

// Each element has its own wave of 25%, across the columns and up the levels.
void Workload::vary_composition() {
  const Field& field = cells_->field;
  const std::vector<double> amounts = cells_->solver.element_amounts();
  cells_->elements.reserve(amounts.size() * field.size());
  for (std::size_t element = 0; element < amounts.size(); ++element) {
    for (std::int64_t cell = 0; cell < field.size(); ++cell) {
      const std::int64_t level = cell / field.columns;
      const double phase = 2.4 * static_cast<double>(element) + 0.05 * static_cast<double>(cell % field.columns) +
                           0.2 * static_cast<double>(level);
      cells_->elements.push_back(amounts[element] * (1 + 0.25 * std::sin(phase)));
    }
  }
  cells_->request.elements = cells_->request.input(cells_->elements.data());
}

void Workload::solve() {
  if (!other_temperature_.empty()) {
    cells_->field.temperature.swap(other_temperature_);
    cells_->request.temperature.data = cells_->field.temperature.data();
  }
  cells_->request.summary = &summary_;
  if (teak_solve(solver_.get(), &cells_->request) == TEAK_UNUSABLE) throw Error(teak_last_error());
}

Verdict Workload::verify_every(std::int64_t nth_column) const {
  teak_request sample = cells_->request;
  sample.columns = (sample.columns + nth_column - 1) / nth_column;
  for (teak_input* input : {&sample.temperature, &sample.pressure, &sample.elements})
    input->column_stride *= nth_column;
  for (teak_output* output : {&sample.mole_fractions, &sample.status}) output->column_stride *= nth_column;
  return verify(cells_->solver, sample);
}

}  // namespace teak::benchmark
