#include "cli/job_command.h"

#include "logic/diagnostic.h"

namespace lohmm::cli {

void FileCommand::declare_output(OptionList& options, const char* placeholder, bool required,
                                 const char* help) {
  options.add(
      output_path_,
      {.flag = "-o,--output", .placeholder = placeholder, .help = help, .required = required});
}

jobs::Workspace& FileCommand::open_files(const OptionList& request, const Common& common) {
  if (has_output()) {
    output.emplace(output_path_, common);
  }
  InputFiles& inputs = inputs_.emplace(common.limits);
  std::vector<std::string> to_keep;
  for (const BoundOption& option : request.all()) {
    if (option.kind == BoundOption::Kind::seed) {
      *option.as<uint64_t>() = common.seed;
    } else if (option.kind == BoundOption::Kind::threads) {
      *option.as<size_t>() = common.threads;
    } else if (option.kind == BoundOption::Kind::files) {
      if (auto* paths = option.as<std::vector<std::string>>()) {
        *paths = inputs.data(*paths);
      } else if (std::string& path = *option.as<std::string>(); !path.empty()) {
        path = inputs.file(path);
      }
      const std::vector<std::string> names = option.words();
      to_keep.insert(to_keep.end(), names.begin(),
                     option.may_be_replaced ? names.begin() : names.end());
    }
  }
  if (output) {
    output->must_not_replace(to_keep);
  }
  return inputs.workspace();
}

void FileCommand::check_import_flags(const ImportOptions& import) {
  try {
    validate(import);
  } catch (const InputError& error) {
    throw usage_error_of(error);
  }
}

void FileCommand::print_report(std::string_view text) const {
  if (output) {
    output->print_summary(text);
  } else {
    print(text);
  }
}

}  // namespace lohmm::cli
