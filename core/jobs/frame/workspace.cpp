#include "jobs/frame/workspace.h"

#include <algorithm>

#include "data/import.h"
#include "data/import_fact.h"

namespace lohmm::jobs {
namespace {

std::string as_folder(const std::string& name) {
  return name.ends_with('/') ? name : name + "/";
}

}  // namespace

void Workspace::put_file(const std::string& name, std::string bytes) {
  remove_file(name);
  files_[name] = std::move(bytes);
}

void Workspace::remove_file(const std::string& name) {
  files_.erase(name);
  if (std::any_of(loaded_names_.begin(), loaded_names_.end(), [&](const std::string& loaded) {
        return name == loaded || name.starts_with(as_folder(loaded));
      })) {
    loaded_.reset();
  }
}

void Workspace::set_limits(const Limits& limits) {
  limits_ = limits;
  loaded_.reset();
}

Source Workspace::file(const std::string& name) const {
  const auto found = files_.find(name);
  if (found == files_.end()) {
    throw InputError("there is no file named '" + name + "'");
  }
  return {found->first, found->second};
}

std::vector<DataFile> Workspace::data_files(const std::vector<std::string>& names) const {
  std::vector<DataFile> found;
  for (const std::string& name : names) {
    const std::string folder = as_folder(name);
    auto member = files_.lower_bound(folder);
    if (has_file(name) || member == files_.end() || !member->first.starts_with(folder)) {
      found.push_back({file(name)});
      continue;
    }
    for (; member != files_.end() && member->first.starts_with(folder); ++member) {
      found.push_back(
          {{member->first, member->second}, std::string_view(member->first).substr(folder.size())});
    }
  }
  return found;
}

std::shared_ptr<const ImportedData> Workspace::data(const std::vector<std::string>& names,
                                                    const ImportOptions& given,
                                                    const ImportOptions& saved) {
  validate(given);
  std::string settings = write_import_fact(given) + "over" + write_import_fact(saved);
  if (!loaded_ || names != loaded_names_ || settings != loaded_settings_) {
    loaded_.reset();
    loaded_ =
        std::make_shared<ImportedData>(import_files(data_files(names), {given, saved, limits_}));
    loaded_names_ = names;
    loaded_settings_ = std::move(settings);
  }
  return loaded_;
}

}  // namespace lohmm::jobs
