#include "jobs/frame/workspace.h"

#include <algorithm>

#include "data/import.h"
#include "data/import_fact.h"
#include "data/judge/saved_reading.h"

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

void Workspace::put_stream(const std::string& name, std::string beginning,
                           std::function<Blocks()> open) {
  put_file(name, std::move(beginning));
  streams_[name] = std::move(open);
}

void Workspace::remove_file(const std::string& name) {
  files_.erase(name);
  streams_.erase(name);
  if (std::any_of(loaded_names_.begin(), loaded_names_.end(), [&](const std::string& loaded) {
        return name == loaded || name.starts_with(as_folder(loaded));
      })) {
    loaded_.clear();
  }
}

void Workspace::set_limits(const Limits& limits) {
  limits_ = limits;
  loaded_.clear();
}

Source Workspace::file(const std::string& name) const {
  const auto found = files_.find(name);
  if (found == files_.end()) {
    throw InputError("there is no file named '" + name + "'");
  }
  return {found->first, found->second};
}

DataFile Workspace::data_file(const std::string& name, size_t folder_length) const {
  const Source bytes = file(name);
  const auto stream = streams_.find(name);
  return {bytes, folder_length > 0 ? bytes.name.substr(folder_length) : std::string_view(),
          stream == streams_.end() ? nullptr : stream->second};
}

std::vector<DataFile> Workspace::data_files(const std::vector<std::string>& names) const {
  std::vector<DataFile> found;
  for (const std::string& name : names) {
    const std::string folder = as_folder(name);
    auto member = files_.lower_bound(folder);
    if (has_file(name) || member == files_.end() || !member->first.starts_with(folder)) {
      found.push_back(data_file(name, 0));
      continue;
    }
    for (; member != files_.end() && member->first.starts_with(folder); ++member) {
      found.push_back(data_file(member->first, folder.size()));
    }
  }
  return found;
}

std::shared_ptr<const ImportedData> Workspace::data(const std::vector<std::string>& names,
                                                    const ImportOptions& given,
                                                    const SavedReading& saved) {
  validate(given);
  std::string settings = write_import_fact(given) +
                         (saved.allows_single_atoms ? "singly over" : "over") +
                         write_import_fact(saved.options);
  if (names != loaded_names_ || settings != loaded_settings_) {
    loaded_.clear();
    loaded_names_ = names;
    loaded_settings_ = std::move(settings);
  }
  return read_for_model(saved, given, [&](size_t version) {
    for (const auto& [number, imported] : loaded_) {
      if (number == version || !imported->version.matters()) {
        return imported;
      }
    }
    const auto imported = std::make_shared<const ImportedData>(import_files(
        data_files(names),
        {given, saved.options, limits_, version, SIZE_MAX, saved.allows_single_atoms}));
    return loaded_[version] = imported;
  });
}

std::shared_ptr<const ImportedData> Workspace::data(const std::vector<std::string>& names,
                                                    const ImportOptions& given) {
  return data(names, given, {});
}

}  // namespace lohmm::jobs
