#include "certificate/basis.hpp"

#include <algorithm>
#include <cstdlib>
#include <numeric>

namespace teak::certificate {
namespace {

// With at most 2^22 units in a formula, its weight stays below 2^53, and so is exact as a double too.
constexpr std::int64_t max_weight = std::int64_t{1} << 31;

[[noreturn]] void overflow() { throw Error("cannot verify: the formulas are too intricate for exact arithmetic"); }

}  // namespace

Basis::Basis(const Stoichiometry& system) : system_(system), size_(system.element_count()) { clear(); }

double Basis::coordinate(int balance, int species) const {
  return static_cast<double>(weight(balance, system_.species[species])) /
         static_cast<double>(weight(balance, system_.species[members_[balance]]));
}

void Basis::clear() {
  weights_.assign(size_ * size_, 0);
  for (int element = 0; element < size_; ++element) weights_[element * size_ + element] = 1;
  members_.assign(size_, no_member);
  free_balances_.resize(size_);
  std::iota(free_balances_.begin(), free_balances_.end(), 0);
}

void Basis::add(int species) {
  const auto taken = std::find_if(free_balances_.begin(), free_balances_.end(),
                                  [&](int balance) { return weight(balance, system_.species[species]) != 0; });
  if (taken == free_balances_.end()) return;
  replace(*taken, species);
  free_balances_.erase(taken);
}

void Basis::replace(int balance, int species) {
  const Formula& formula = system_.species[species];
  if (weight(balance, formula) < 0) {
    for (int element = 0; element < size_; ++element) weights_[balance * size_ + element] *= -1;
  }
  members_[balance] = species;
  const std::int64_t own_weight = weight(balance, formula);
  for (int other = 0; other < size_; ++other) {
    const std::int64_t unwanted = other == balance ? 0 : weight(other, formula);
    if (unwanted != 0) eliminate(other, unwanted, balance, own_weight);
  }
}

// balance = pivot_weight * balance - unwanted * pivot, in lowest terms.
void Basis::eliminate(int balance, std::int64_t unwanted, int pivot, std::int64_t pivot_weight) {
  const std::int64_t common = std::gcd(unwanted, pivot_weight);
  unwanted /= common;
  pivot_weight /= common;
  if (std::abs(unwanted) >= max_weight || pivot_weight >= max_weight) overflow();

  std::int64_t* row = &weights_[balance * size_];
  std::int64_t divisor = 0;
  for (int element = 0; element < size_; ++element) {
    row[element] = pivot_weight * row[element] - unwanted * weight(pivot, element);
    divisor = std::gcd(divisor, row[element]);
  }
  for (int element = 0; element < size_; ++element) {
    if (divisor > 1) row[element] /= divisor;
    if (std::abs(row[element]) >= max_weight) overflow();
  }
}

}  // namespace teak::certificate
