// The input folder of the FastChem copy that VULCAN calls.
#pragma once

#include <string>

#include "teak/solver.hpp"

namespace teak::vulcan {

// Paths are relative to the working folder, as they are for FastChem.
struct Setup {
  std::string abundances, species, profile;
  std::string output, monitor;
  bool mixing_ratios = false;  // or else number densities
};

// Reads config.input, and the parameter file that it names.
Setup read_setup(const std::string& config_path);

// Of the elements in the abundance file, with every species that they make.
Solver make_solver(const Setup& setup);

}  // namespace teak::vulcan
