// Linearly independent species, and the balances that they define, in exact integers.
#pragma once

#include <cstdint>
#include <vector>

#include "certificate/stoichiometry.hpp"

namespace teak::certificate {

// There is one balance for each element. It is a combination of the elements' balances in which its own member has a
// positive weight, and every other member has none. In a free balance no member has any weight.
class Basis {
 public:
  static constexpr int no_member = -1;

  explicit Basis(const Stoichiometry& system);

  int size() const { return size_; }
  int member(int balance) const { return members_[balance]; }
  bool is_free(int balance) const { return members_[balance] == no_member; }

  std::int64_t weight(int balance, int element) const { return weights_[balance * size_ + element]; }
  std::int64_t weight(int balance, const Formula& formula) const {
    std::int64_t total = 0;
    for (const Term& term : formula) total += weight(balance, term.element) * term.units;
    return total;
  }
  // Moles of a balance's member in one mole of a species.
  double coordinate(int balance, int species) const;

  void clear();
  // Makes a species a member, unless it depends on the members.
  void add(int species);
  // The species must have some weight in that balance.
  void replace(int balance, int species);

 private:
  void eliminate(int balance, std::int64_t unwanted, int pivot, std::int64_t pivot_weight);

  const Stoichiometry& system_;
  int size_;
  std::vector<std::int64_t> weights_;
  std::vector<int> members_;
  std::vector<int> free_balances_;
};

}  // namespace teak::certificate
