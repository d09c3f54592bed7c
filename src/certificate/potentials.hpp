// The element potentials that a result implies. The species that are present fix some combinations of them. Where
// those do not span the elements, the others are sought, so that a result cannot hide a species by reporting none.
#pragma once

#include <vector>

#include "certificate/basis.hpp"
#include "certificate/stoichiometry.hpp"

namespace teak::certificate {

class Potentials {
 public:
  Potentials(const Stoichiometry& system, int gas_count);

  // A species' chemical potential over RT if it is present; if it is absent, the most that its elements' may add to.
  std::vector<double> bound;

  // Meets the bounds of the basis members, and keeps the absent species within theirs if any potentials can.
  // It completes the basis with absent species.
  void fit(Basis& basis, const std::vector<int>& absent);

  // For a cell without gas, whose gases are bound by a mole fraction of one. Moves the potentials that the present
  // phases leave open towards the least vapour pressure, and returns its logarithm, over the pressure.
  double lower_vapour_pressure(Basis& basis, const std::vector<int>& present, std::vector<int> absent);

  // How far the sum of a species' element potentials is above its bound.
  double excess(int species) const;

 private:
  void meet_members(const Basis& basis);
  bool relieve_one(Basis& basis, const std::vector<int>& absent);
  double log_vapour_pressure(const std::vector<int>& absent) const;
  void descend_along(const Basis& basis, int balance, const std::vector<int>& absent);
  void raise_member(const Basis& basis, int balance, double change);

  const Stoichiometry& system_;
  int gas_count_;
  std::vector<double> element_potential_;  // of one unit
  std::vector<bool> open_;                 // by balance: no present species fixes it
};

}  // namespace teak::certificate
