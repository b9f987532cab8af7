// Catch2's implementation and main(), alone in a file so that they are compiled once.
#define CATCH_CONFIG_RUNNER
#include <algorithm>
#include <catch2/catch.hpp>
#include <iostream>
#include <vector>

#include "support/real_data.h"

namespace {

/// Catch2 2 cannot skip a test once it runs, and would count it as passed. So these leave its list.
void skip_real_data_tests(Catch::Session& session) {
  const Catch::Config& config = session.config();
  if (session.configData().filenamesAsTags) {
    Catch::applyFilenamesAsTags(config);
  }
  auto& tests = const_cast<std::vector<Catch::TestCase>&>(Catch::getAllTestCasesSorted(config));
  const auto needs_data = [](const Catch::TestCase& test) {
    return std::count(test.tags.begin(), test.tags.end(), "real-data") > 0;
  };
  for (const Catch::TestCase& test : Catch::filterTests(tests, config.testSpec(), config)) {
    if (needs_data(test)) {
      std::cerr << "skipped: " << test.name << " (there is no "
                << lohmm::testing::real_data_folder().string() << "; set LOHMM_DATA)\n";
    }
  }
  std::erase_if(tests, needs_data);
}

}  // namespace

int main(int count, char** arguments) {
  Catch::Session session;
  if (const int status = session.applyCommandLine(count, arguments); status != 0) {
    return status;
  }
  if (!std::filesystem::exists(lohmm::testing::real_data_folder())) {
    skip_real_data_tests(session);
  }
  return session.run();
}
