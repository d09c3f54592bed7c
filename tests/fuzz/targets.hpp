// Feeds any bytes to one of the library's parsers. It may throw an Error; anything else is a finding.
#pragma once

#include <string>
#include <string_view>

namespace teak::fuzz {

// The targets are named as the folders of seeds/. `folder` is an empty scratch folder, and is left empty.
void run(std::string_view target, const std::string& input, const std::string& folder);

}  // namespace teak::fuzz
