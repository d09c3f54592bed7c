#pragma once

#include <nanobind/nanobind.h>

namespace teak::python {

// teak::Species, made from a host's fit.
void bind_species(nanobind::module_& module);

}  // namespace teak::python
