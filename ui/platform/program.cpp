#include "platform/program.h"

#include "jobs/frame/json.h"
#include "platform/host.h"

namespace lohmm::ui::platform {

Program program() {
  return jobs::from_json<Program>(host().call<std::string>("program"));
}

void copy_program(const std::string& name) {
  host().call<void>("copyProgram", name);
}

void close_program_files() {
  host().call<void>("closeProgramFiles");
}

}  // namespace lohmm::ui::platform
