#include <fmt/core.h>

#include "cli/console.h"
#include "cli/job_command.h"
#include "cli/program_files.h"
#include "cli/table.h"
#include "jobs/model/check.h"
#include "jobs/model/translate.h"

namespace lohmm::cli {
namespace {

/// The page asks for the two apart, as it checks at every keystroke.
struct Report : jobs::CheckResult {
  std::optional<jobs::FlatSize> flat;
  LOHMM_FIELDS(ok, diagnostics, fixable, fixed_text, model, flat)
};

Report report_on(jobs::Workspace& workspace, const jobs::CheckRequest& request,
                 const Common& common) {
  if (request.model.ends_with(".psm")) {
    const jobs::PrismRequest program{.program = request.model, .files = request.data};
    const ProgramFiles files(program, common);
    return {
        jobs::check_prism(workspace, request.model, {std::bind_front(&ProgramFiles::read, &files)}),
        std::nullopt};
  }
  Report report{jobs::check(workspace, request), std::nullopt};
  if (report.model) {
    if (report.fixed_text) {
      workspace.put_file(request.model, *report.fixed_text);
    }
    report.flat = jobs::flat_size(workspace, {request.model});
  }
  return report;
}

size_t count_of(Severity severity, const std::vector<Diagnostic>& diagnostics) {
  size_t count = 0;
  for (const Diagnostic& diagnostic : diagnostics) {
    count += diagnostic.severity == severity ? 1 : 0;
  }
  return count;
}

std::string parameter_tables(const jobs::ModelView& model) {
  std::string text;
  for (const jobs::BodyView& body : model.bodies) {
    Table table(std::vector<Column>(3), "  ");
    for (const jobs::TransitionView& transition : body.transitions) {
      table.add({probability(transition.probability), transition.clause,
                 transition.frozen ? "(frozen)" : ""});
    }
    text += fmt::format("from {}\n{}\n", body.body, table.text());
  }
  for (const jobs::SelectionView& selection : model.selections) {
    Table table(std::vector<Column>(2), "  ");
    for (size_t value = 0; value < selection.values.size(); ++value) {
      table.add({probability(selection.probabilities[value]), selection.values[value]});
    }
    text += fmt::format("selection {}:{}, from the domain {}\n{}\n", selection.predicate,
                        selection.argument, selection.domain, table.text());
  }
  return text;
}

std::string verdict(const jobs::CheckResult& result, const std::optional<jobs::FlatSize>& flat) {
  std::string text =
      result.ok ? "ok" : counted(count_of(Severity::error, result.diagnostics), "error");
  if (const size_t warnings = count_of(Severity::warning, result.diagnostics); warnings > 0) {
    text += ", " + counted(warnings, "warning");
  }
  if (result.model) {
    text += fmt::format("; the model has {}, {} and {}",
                        counted(result.model->bodies.size(), "body", "bodies"),
                        counted(result.model->transitions, "transition"),
                        counted(result.model->free_parameters, "free parameter"));
  }
  text += "\n";
  if (flat) {
    text += flat->sentence + "\n";
  }
  if (result.fixable && !result.fixed_text) {
    text += "To add the missing bodies, run this again with --fix -o OUT.lohmm.\n";
  }
  return text;
}

class CheckCommand final : public JobCommand<jobs::Check> {
  About about() const override {
    return {
        "Report a model's faults, and the sequences that it cannot emit",
        {"lohmm check model.lohmm", "lohmm check model.lohmm data.seq",
         "lohmm check model.lohmm --fix -o fixed.lohmm", "lohmm check trained.lohmm --parameters"}};
  }

  void declare_own(OptionList& options) override {
    options.add(parameters_,
                {.flag = "--parameters", .help = "List the model's probabilities too"});
    declare_output(options, "OUT.lohmm", false,
                   "The file for --fix to write; - is standard output");
  }

  void refuse_conflicts(const Common& /*common*/) const override {
    if (request.fix != has_output()) {
      throw UsageError(request.fix ? "--fix needs -o OUT.lohmm, which may be MODEL itself"
                                   : "-o is for --fix, which was not given");
    }
  }

  Status run(const Common& common) override {
    const Report result = report_on(prepare(common), request, common);
    flat_ = result.flat;
    print_diagnostics(result.diagnostics);
    if (output && result.fixed_text) {
      output->write(*result.fixed_text);
    }
    if (common.json) {
      print_json(result, "fixed_text");
    } else {
      print_report(report(result));
    }
    return result.ok ? Status::done : Status::bad_input;
  }

  std::string report(const Result& result) const override {
    std::string text = parameters_ && result.model ? parameter_tables(*result.model) : "";
    text += verdict(result, flat_);
    if (output && result.fixed_text) {
      text += fmt::format("Wrote the model to {}.\n", output->name());
    }
    return text;
  }

  bool parameters_ = false;
  std::optional<jobs::FlatSize> flat_;
};

}  // namespace

template <>
std::unique_ptr<Command> make_command<jobs::Check>() {
  return std::make_unique<CheckCommand>();
}

}  // namespace lohmm::cli
