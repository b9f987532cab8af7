#include "jobs/lpad/lpad_learn.h"

#include <fmt/core.h>

#include "jobs/frame/pacer.h"
#include "jobs/lpad/allpad_settings.h"
#include "jobs/lpad/interpretation_files.h"
#include "logic/option_names.h"
#include "logic/options.h"
#include "lpad/builtins.h"
#include "lpad/learn/default_rules.h"
#include "lpad/learn/sequence_bias.h"

namespace lohmm::jobs {
namespace {

/// A request's data and bias, read.
class Task {
 public:
  Task(Workspace& workspace, const LpadLearnRequest& request) : limits_(workspace.limits()) {
    const InterpretationFiles files(workspace, terms, request.data, request.import);
    std::optional<InterpretationFiles> test_files;
    if (!request.test.empty()) {
      test_files.emplace(workspace, terms, request.test, request.import);
      diagnostics = test_files->diagnostics;
    }
    diagnostics.insert(diagnostics.begin(), files.diagnostics.begin(), files.diagnostics.end());
    if (request.window) {
      code_sequences(*request.window, files, test_files);
    } else {
      set_cases(training, files.as_sets(terms), "learn from");
      if (test_files) {
        set_cases(test, test_files->as_sets(terms), "test on");
      }
      bias = request.bias.empty() ? lpad::bias_from(terms, *training) : bias;
    }
    if (!request.bias.empty()) {
      read_bias(decode_text(workspace.file(request.bias), limits_).source);
    }
    if (test) {
      lpad::require_default_rules(terms, *training, bias);
    }
  }

  void warn(std::string message, std::string hint = {}) {
    diagnostics.push_back({Severity::warning, std::move(message), std::move(hint)});
  }

  Terms terms;
  std::optional<lpad::Cases> training;
  std::optional<lpad::Cases> test;
  lpad::Bias bias;
  lpad::Bias test_bias;  // for sequences, it has the test data's positions and values too
  std::vector<Diagnostic> diagnostics;

 private:
  void set_cases(std::optional<lpad::Cases>& cases, std::vector<lpad::Interpretation> given,
                 std::string_view purpose) const {
    std::erase_if(given, [](const lpad::Interpretation& one) { return one.weight == 0; });
    if (given.empty()) {
      throw InputError(fmt::format("there is no interpretation to {}", purpose));
    }
    cases.emplace(terms, given, limits_);
  }

  void code_sequences(size_t window, const InterpretationFiles& files,
                      const std::optional<InterpretationFiles>& test_files) {
    if (!files.facts.empty() || (test_files && !test_files->facts.empty())) {
      throw InputError("a window is for sequences, and these are interpretations",
                       "leave out " + option_name("window"));
    }
    const std::vector<Atoms> own = files.sequences.sequences();
    const lpad::SequenceCoding coding(terms, window, lpad::should_split_atoms(terms, own));
    set_cases(training, coding.interpretations(own), "learn from");
    std::vector<Atoms> seen = own;
    if (test_files) {
      const std::vector<Atoms> more = test_files->sequences.sequences();
      set_cases(test, coding.interpretations(more), "test on");
      seen.insert(seen.end(), more.begin(), more.end());
    }
    bias = coding.bias(own, own, own);
    test_bias = coding.bias(seen, own, own);
    if (std::any_of(seen.begin(), seen.end(),
                    [](Atoms one) { return one.size() > lpad::SequenceCoding::longest; })) {
      warn(fmt::format("only the first {} atoms of a sequence are used",
                       lpad::SequenceCoding::longest));
    }
  }

  void read_bias(Source source) {
    bias = lpad::read_bias(terms, source, limits_.nesting);
    test_bias.clear();
    if (const std::optional<Term> atom = lpad::cycle_in(terms, bias)) {
      warn(fmt::format(
               "the bias lets {} depend on itself, so the learned probabilities may be wrong",
               lpad::brief(terms, *atom)),
           "order the atoms, and allow only earlier ones in a body");
    }
    for (const lpad::Template& form : bias) {
      if (std::all_of(form.heads.begin(), form.heads.end(),
                      [&](Term head) { return training->where(head).is_empty(); })) {
        warn(fmt::format("the data has no {}, nor any other head of its bias",
                         lpad::brief(terms, form.heads.front())));
      }
    }
  }

  Limits limits_;
};

std::vector<SolverPoint> history_of(const lpad::Learned& learned) {
  std::vector<SolverPoint> points;
  points.reserve(learned.history.size());
  for (const auto& [seconds, cost] : learned.history) {
    points.push_back({seconds, cost});
  }
  return points;
}

LpadLearnResult result_of(const Task& task, const lpad::Learned& learned,
                          const std::vector<lpad::Rule>& rules) {
  LpadLearnResult result;
  result.text = lpad::write_program(task.terms, task.bias, rules);
  for (const lpad::Rule& rule : rules) {
    if (rule.heads.empty()) {
      continue;
    }
    LearnedRule& shown = result.rules.emplace_back();
    for (const Term head : rule.heads) {
      shown.heads.push_back(lpad::write_literal(task.terms, head));
    }
    shown.probabilities = rule.probabilities;
    shown.body = lpad::write_body(task.terms, task.bias, rule);
    shown.kind = !rule.unless.empty() ? "default" : rule.is_definite ? "definite" : "disjunctive";
    shown.support = rule.support;
  }
  result.interpretations = task.training->size();
  result.definite_found = learned.definite_found;
  result.disjunctive_found = learned.disjunctive_found;
  result.history = history_of(learned);
  result.optimal = learned.end == lpad::MipEnd::optimal;
  result.diagnostics = task.diagnostics;
  return result;
}

LpadTestScore test_score(const Task& task, const std::vector<lpad::Rule>& rules) {
  const lpad::Cases& test = *task.test;
  const lpad::Bias& bias = task.test_bias.empty() ? task.bias : task.test_bias;
  const double total = test.weight(test.all());
  LpadTestScore score;
  lpad::for_each_use(*task.training, test, bias, lpad::bodies_of(task.bias, rules),
                     [&](const lpad::RuleUse& use) {
                       const double share = test.weight(use.test_case) / total;
                       score.loglik += share * use.logprob;
                       score.default_rules += use.rule == nullptr ? share : 0;
                     });
  lpad::for_each_use(*task.training, test, bias, {}, [&](const lpad::RuleUse& use) {
    score.naive_bayes += test.weight(use.test_case) / total * use.logprob;
  });
  return score;
}

void remark_on_end(Task& task, const lpad::AllpadSettings& settings, const lpad::Learned& learned) {
  const bool is_exact = settings.objective == lpad::Objective::exact;
  if (is_exact && learned.end == lpad::MipEnd::infeasible) {
    throw InputError(
        fmt::format("no program {} gives each interpretation exactly its probability",
                    learned.is_search_complete ? "in the bias" : "of the clauses that were found"),
        learned.is_search_complete
            ? "widen the bias, or choose another objective"
            : "raise " + option_name("nodes") + ", or choose another objective");
  }
  if (learned.end == lpad::MipEnd::cut_short && settings.seconds > 0 && !lpad::mip_solver()) {
    task.warn("the solver is not loaded, so the greedy choice of clauses stands");
  } else if (learned.end == lpad::MipEnd::cut_short && is_exact) {
    task.warn("the solver was cut short, so the program may not be exact",
              "raise " + option_name("seconds"));
  }
}

}  // namespace

void LpadLearnRequest::list_options(OptionList& list) {
  list.data(data, {.help = "Files of interpretations, or sequences"});
  list.file(test, {.placeholder = "DATA", .help = "Score this data, with default rules"});
  list.file(bias, {.placeholder = "FILE",
                   .help = "The heads and bodies to try",
                   .usual = "made from the data"});
  list.add(window, {.placeholder = "K",
                    .label = "Window",
                    .help = "Learn sequences, each atom from so many before it",
                    .more = "Without it, a sequence is a set of atoms.",
                    .on_page = {0, 100}});
  list.include(options);
  list.include(import);
}

LpadLearnResult lpad_learn(Workspace& workspace, const LpadLearnRequest& request,
                           const Monitor<LpadLearnProgress>& monitor, bool snapshots) {
  const lpad::AllpadSettings settings = allpad_settings(request.options, workspace.limits());
  Task task(workspace, request);
  lpad::AllpadWatcher watcher{nullptr, monitor.should_stop};
  Pacer pacer;
  size_t shown_phase = 0;
  size_t shown_choices = 0;
  const auto on_progress = [&](size_t phase, double fraction, const lpad::Learned& learned,
                               const std::function<std::vector<lpad::Rule>()>& so_far) {
    const auto report = [&] {
      LpadLearnProgress progress{phase, fraction, history_of(learned), std::nullopt};
      if (snapshots && (shown_phase == 0 || shown_choices != learned.history.size())) {
        progress.best = result_of(task, learned, so_far());
      }
      shown_phase = phase;
      shown_choices = learned.history.size();
      monitor.report(progress);
    };
    phase != shown_phase ? report() : pacer.maybe(report);
  };
  if (monitor.report) {
    watcher.on_progress = on_progress;
  }
  const lpad::Learned learned =
      lpad::allpad(task.terms, *task.training, task.bias, settings, watcher);
  remark_on_end(task, settings, learned);
  LpadLearnResult result = result_of(task, learned, learned.rules);
  result.test = task.test ? std::optional(test_score(task, learned.rules)) : std::nullopt;
  return result;
}

}  // namespace lohmm::jobs
