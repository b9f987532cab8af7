#pragma once

#include <map>
#include <string>
#include <string_view>

namespace lohmm::testing {

std::string gzip(std::string_view text);

/// A zip archive of these files, by their paths.
std::string zip(const std::map<std::string, std::string>& files);

}  // namespace lohmm::testing
