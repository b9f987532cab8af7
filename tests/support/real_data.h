#pragma once

#include <filesystem>

namespace lohmm::testing {

/// The folder of real data, which need not exist: $LOHMM_DATA, or else ../shared/data. A relative
/// path starts at the checkout. A test that reads it has the tag "[real-data]", and main() skips
/// those where it is absent.
std::filesystem::path real_data_folder();

}  // namespace lohmm::testing
