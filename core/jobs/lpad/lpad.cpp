#include "jobs/lpad/lpad.h"

#include "jobs/lpad/interpretation_files.h"
#include "jobs/model/impossible.h"
#include "logic/options.h"
#include "lpad/queries.h"
#include "lpad/worlds.h"

namespace lohmm::jobs {
namespace {

struct LoadedProgram {
  LoadedProgram(const Workspace& workspace, const std::string& name)
      : text(decode_text(workspace.file(name), workspace.limits())),
        program(lpad::read_program(terms, text.source, workspace.limits().nesting)),
        diagnostics(text.diagnostics) {
    diagnostics.insert(diagnostics.end(), program.warnings.begin(), program.warnings.end());
  }

  Terms terms;
  DecodedText text;
  lpad::Program program;
  std::vector<Diagnostic> diagnostics;
};

std::optional<double> log_of(LogNumber number) {
  return if_possible(std::min(log(number), 0.0));
}

double plain(LogNumber number) {
  return std::min(static_cast<double>(number), 1.0);
}

void warn_of_evidence(LoadedProgram& loaded) {
  if (!loaded.program.evidence.empty()) {
    loaded.diagnostics.push_back({Severity::warning,
                                  "the program's evidence holds for queries only, not here", "",
                                  std::string(loaded.text.source.name)});
  }
}

}  // namespace

void LpadQueryRequest::list_options(OptionList& options) {
  options.model(program, {.flag = "PROGRAM", .help = "A .lpad file"});
  options.add(queries, {.flag = "--query,-q",
                        .placeholder = "GOAL",
                        .help = "A goal, as in a clause's body",
                        .usual = "the program's own"});
  options.add(evidence, {.flag = "--evidence,-e",
                         .placeholder = "GOAL",
                         .help = "A goal that holds",
                         .more = "It joins the program's `evidence` facts."});
}

LpadQueryResult lpad_query(Workspace& workspace, const LpadQueryRequest& request) {
  LoadedProgram loaded(workspace, request.program);
  const auto with_typed = [&](std::vector<lpad::Goal> goals, std::string_view role,
                              const std::vector<std::string>& texts) {
    for (const std::string& text : texts) {
      goals.push_back(
          lpad::read_goal(loaded.terms, loaded.program, {role, text}, workspace.limits().nesting));
    }
    return goals;
  };
  const std::vector<lpad::Goal> queries =
      request.queries.empty() ? loaded.program.queries : with_typed({}, "query", request.queries);
  const std::vector<lpad::Goal> evidence =
      with_typed(loaded.program.evidence, "evidence", request.evidence);
  if (queries.empty()) {
    throw InputError("there is no query", "give one, or add a fact query(Goal). to the program");
  }
  const lpad::Answers answers =
      lpad::answer(loaded.terms, loaded.program, queries, evidence, workspace.limits());
  LpadQueryResult result{plain(answers.first),    {},
                         plain(answers.evidence), answers.choices,
                         answers.nodes,           loaded.diagnostics};
  for (const auto& [goal, probability] : answers.instances) {
    result.answers.push_back({goal, plain(probability), log_of(probability)});
  }
  return result;
}

void LpadSampleRequest::list_options(OptionList& options) {
  options.model(program, {.flag = "PROGRAM", .help = "A .lpad file"});
  options.add(count, {.flag = "-n,--count",
                      .placeholder = "COUNT",
                      .label = "Samples",
                      .help = "Interpretations to draw",
                      .on_page = {1, 1e6}});
  options.seed(seed, "The same seed gives the same samples");
}

LpadSampleResult lpad_sample(Workspace& workspace, const LpadSampleRequest& request) {
  LoadedProgram loaded(workspace, request.program);
  warn_of_evidence(loaded);
  const lpad::Worlds worlds(loaded.terms, loaded.program, workspace.limits());
  LpadSampleResult result{"", request.count, loaded.diagnostics};
  Random random(request.seed);
  for (size_t index = 0; index < request.count; ++index) {
    result.text += lpad::write_interpretation(loaded.terms, worlds.sample(random));
    check_data_size(result.text.size(), workspace.limits());
  }
  return result;
}

void LpadScoreRequest::list_options(OptionList& options) {
  options.model(program, {.flag = "PROGRAM", .help = "A .lpad file"});
  options.data(data, {.help = "Files of interpretations, or sequences read as sets"});
  options.include(import);
}

LpadScoreResult lpad_score(Workspace& workspace, const LpadScoreRequest& request) {
  LoadedProgram loaded(workspace, request.program);
  warn_of_evidence(loaded);
  const InterpretationFiles files(workspace, loaded.terms, request.data, request.import);
  const lpad::Worlds worlds(loaded.terms, loaded.program, workspace.limits());
  LpadScoreResult result{0.0, {}, loaded.diagnostics};
  result.diagnostics.insert(result.diagnostics.end(), files.diagnostics.begin(),
                            files.diagnostics.end());
  Interner<Term> distinct;
  std::vector<LogNumber> known;
  for (const auto& [atoms, weight] : files.as_sets(loaded.terms)) {
    const auto [number, is_new] = distinct.intern(atoms);
    if (is_new) {
      known.push_back(worlds.probability(atoms));
    }
    const std::optional<double> loglik = log_of(known[number]);
    result.interpretations.push_back({weight, plain(known[number]), loglik});
    if (weight > 0 && result.loglik) {
      result.loglik = loglik ? std::optional(*result.loglik + weight * *loglik) : std::nullopt;
    }
  }
  return result;
}

CheckResult check_lpad(Workspace& workspace, const std::string& program) {
  CheckResult result;
  try {
    const LoadedProgram loaded(workspace, program);
    result.program = {"lpad", loaded.program.clauses.size(), 0};
    for (const lpad::AnnotatedClause& clause : loaded.program.clauses) {
      result.program->declarations += clause.annotations.empty() ? 0 : 1;
    }
    result.diagnostics = loaded.diagnostics;
    result.ok = true;
  } catch (const InputError& error) {
    result.diagnostics = error.diagnostics();
  }
  return result;
}

}  // namespace lohmm::jobs
