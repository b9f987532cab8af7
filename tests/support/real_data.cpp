#include "support/real_data.h"

#include <cstdlib>

#ifdef __EMSCRIPTEN__
#include <emscripten.h>
#endif

namespace lohmm::testing {

std::filesystem::path real_data_folder() {
#ifdef __EMSCRIPTEN__
  // Emscripten's getenv does not see Node's environment.
  const char* setting = emscripten_run_script_string("process.env.LOHMM_DATA || ''");
#else
  const char* setting = std::getenv("LOHMM_DATA");
#endif
  const bool is_set = setting != nullptr && *setting != '\0';
  return std::filesystem::path(LOHMM_SOURCE_DIR) / (is_set ? setting : "../shared/data");
}

}  // namespace lohmm::testing
