// Small tables for people to read.
#pragma once

#include <string>
#include <vector>

namespace teak::cli {

using Listing = std::vector<std::vector<std::string>>;  // rows of equal length, the header first

std::string aligned(const Listing& rows);
std::string as_csv(const Listing& rows);
std::string rounded(double value, int digits);

}  // namespace teak::cli
