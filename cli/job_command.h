#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "cli/command.h"
#include "cli/console.h"
#include "cli/input_files.h"
#include "cli/interrupt.h"
#include "cli/output_file.h"
#include "cli/progress_bar.h"
#include "data/import_options.h"
#include "jobs/frame/workspace.h"
#include "logic/options.h"

namespace lohmm::cli {

/// The part of JobCommand that is the same for all jobs.
class FileCommand : public Command {
 protected:
  /// Adds -o. `placeholder` is such as "OUT.seq".
  void declare_output(OptionList& options, const char* placeholder, bool required = true,
                      const char* help = "The file to write; - is standard output");
  bool has_output() const {
    return !output_path_.empty();
  }
  /// Opens the output, if one is given, and reads the files that the options name. Gives the
  /// request their names in the workspace, and the common seed and threads.
  jobs::Workspace& open_files(const OptionList& request, const Common& common);
  /// Throws UsageError for an import flag whose value is of no use.
  static void check_import_flags(const ImportOptions& import);
  /// Beside the output file, if that is standard output.
  virtual void print_report(std::string_view text) const;

  std::optional<OutputFile> output;

 private:
  std::string output_path_;
  std::optional<InputFiles> inputs_;
};

/// The command of a public job. The job's description gives its name and its flags, and says which
/// of them are files. A command adds its examples and its table, and `-o` if it writes the result's
/// `text` to a file.
template <class Job>
class JobCommand : public FileCommand {
 public:
  using Request = typename Job::Request;
  using Result = typename Job::Result;
  using Progress = typename Job::Progress;

  std::string name() const final {
    return Job::command();
  }

  void declare(OptionList& options) final {
    declare_own(options);
    options.include(request);
  }

  Status run(const Common& common) override {
    const Result result = perform(prepare(common));
    print_diagnostics(result.diagnostics);
    if constexpr (requires { result.text; }) {
      if (output) {
        output->write(result.text);
      }
    }
    write_more(result);
    if (common.json) {
      print_json(result, "text");
    } else {
      print_report(report(result));
    }
    return Status::done;
  }

 protected:
  /// The flags that are no part of the request.
  virtual void declare_own(OptionList& /*options*/) {}
  /// Throws UsageError for flags that do not go together.
  virtual void refuse_conflicts(const Common& /*common*/) const {}
  virtual void show(const Progress& /*progress*/, const ProgressBar& /*bar*/) {}
  /// For a job that makes its `text` only if the request has a `format`.
  virtual std::string table_format() const {
    return "csv";
  }
  /// Writes any files besides that of -o.
  virtual void write_more(const Result& /*result*/) const {}
  /// What is printed without --json.
  virtual std::string report(const Result& result) const = 0;

  virtual jobs::Workspace& prepare(const Common& common) {
    if constexpr (requires { request.import; }) {
      check_import_flags(request.import);
    }
    refuse_conflicts(common);
    if constexpr (requires { request.format; }) {
      request.format = has_output() ? table_format() : request.format;
    }
    return open_files(OptionList(request), common);
  }

  Request request;

 private:
  /// A job that reports its progress can be interrupted, and then gives its best result so far.
  Result perform(jobs::Workspace& workspace) {
    if constexpr (Job::reports_progress) {
      const ProgressBar bar;
      const auto follow = [&](const Progress& progress) {
        show(progress, bar);
      };
      catch_interrupts();
      return Job::run(workspace, request, {follow, interrupted}, false);
    } else {
      return Job::run(workspace, request, {}, false);
    }
  }
};

}  // namespace lohmm::cli
