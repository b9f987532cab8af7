#include "platform/job.h"

#include <map>

namespace lohmm::ui {
namespace {

std::map<int, Call*> calls_under_way;
int last_id = 0;

}  // namespace

Call::~Call() {
  cancel();
}

void Call::cancel() {
  if (running()) {
    platform::cancel_job(id_);
    calls_under_way.erase(id_);
    id_ = 0;
  }
}

void Call::send(platform::Lane lane, const std::string& name, const std::string& request) {
  cancel();
  id_ = ++last_id;
  calls_under_way[id_] = this;
  platform::start_job(id_, lane, name, request);
}

void Call::deliver_progress(int id, const std::string& json) {
  const auto found = calls_under_way.find(id);
  if (found != calls_under_way.end()) {
    found->second->receive_progress(json);
  }
}

void Call::deliver_reply(int id, bool ok, const std::string& json) {
  if (const auto entry = calls_under_way.extract(id)) {
    entry.mapped()->id_ = 0;
    entry.mapped()->receive(ok, json);
  }
}

}  // namespace lohmm::ui
