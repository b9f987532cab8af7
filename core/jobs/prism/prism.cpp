#include "jobs/prism/prism.h"

#include <fmt/format.h>

#include <utility>

#include "data/decoded_text.h"
#include "jobs/frame/pacer.h"
#include "jobs/prism/support_view.h"
#include "logic/options.h"
#include "logic/writer.h"
#include "prism/goals.h"
#include "prism/session.h"

namespace lohmm::jobs {
namespace {

const std::string switches_file = "(switches)";

std::string main_goal(prism::Runtime& runtime, const std::vector<std::string>& arguments) {
  const auto defines = [&](size_t arity) {
    return runtime.database.find(Terms::signature(runtime.terms.atom("prism_main"), arity)) !=
           nullptr;
  };
  if (!defines(1) && !arguments.empty()) {
    throw InputError("the program has no prism_main/1 to take arguments", "give a goal with -g");
  }
  if (!defines(1) || (arguments.empty() && defines(0))) {
    return defines(0) ? "prism_main" : "true";
  }
  std::vector<std::string> atoms;
  std::transform(arguments.begin(), arguments.end(), std::back_inserter(atoms), write_name);
  return fmt::format("prism_main([{}])", fmt::join(atoms, ", "));
}

void run_goal(prism::Session& session, const PrismRequest& request, PrismResult& result) {
  prism::Runtime& runtime = session.runtime();
  session.start();
  if (!request.switches.empty()) {
    runtime.written[switches_file] = request.switches;
    session.solve(fmt::format("'$restore_sw'({})", write_name(switches_file)));
  }
  if (request.explain) {
    session.with_goal(request.goal,
                      [&](prism::Cell goal) { result.support = support_view(runtime, goal); });
    result.succeeded = true;
  } else if (const auto bindings = session.solve(
                 request.goal.empty() ? main_goal(runtime, request.arguments) : request.goal)) {
    result.succeeded = true;
    for (const auto& [name, value] : *bindings) {
      result.bindings.push_back({name, value});
    }
  }
}

/// It runs none of the program, so it works after an error too.
void add_switches(prism::Runtime& runtime, PrismResult& result) {
  const auto text = [&](Term term) {
    return write_term(runtime.terms, term, {.operators = &runtime.operators});
  };
  for (const prism::Switch& known : runtime.switches.all) {
    SwitchView& view = result.switches.emplace_back(
        SwitchView{text(known.name), known.is_fixed, {}, known.probabilities});
    std::vector<std::string> numbers;
    for (uint32_t outcome = 0; outcome < known.values.size(); ++outcome) {
      view.values.push_back(text(known.value(outcome)));
      numbers.push_back(write_real(known.probabilities[outcome]));
    }
    result.saved +=
        fmt::format("switch({},{},[{}],[{}]).\n", view.name, view.fixed ? "fixed" : "unfixed",
                    fmt::join(view.values, ","), fmt::join(numbers, ","));
  }
  std::sort(result.switches.begin(), result.switches.end(),
            [](const SwitchView& left, const SwitchView& right) { return left.name < right.name; });
}

auto reader_of(Workspace& workspace, std::function<bool(const std::string&)> is_given) {
  return [&workspace, is_given = std::move(is_given)](const std::string& name,
                                                      bool /*is_declared*/) {
    const bool may_read = is_given(name) && workspace.has_file(name);
    return may_read ? std::optional(std::string(
                          decode_text(workspace.file(name), workspace.limits(), {}).source.text))
                    : std::nullopt;
  };
}

}  // namespace

void PrismRequest::list_options(OptionList& options) {
  options.model(program, {.flag = "PROGRAM", .help = "A .psm file"});
  options.add(arguments, {.flag = "ARGUMENT", .help = "For prism_main/1"});
  options.add(goal, {.flag = "-g,--goal",
                     .placeholder = "GOAL",
                     .help = "The goal to run",
                     .more = "If there is no prism_main either, only the directives run.",
                     .usual = "prism_main"});
  options.add(files, {.flag = "--file",
                      .placeholder = "FILE",
                      .label = "Open files…",
                      .help = "A file that the program may read or replace"});
  options.key(switches, {.help = "The `saved` of an earlier result, to go on from"});
  options.seed(seed, "The same seed gives the same samples and random starts");
  options.add(max_steps, {.label = "Step limit, in millions",
                          .drawer = "Options",
                          .help = "End a program that takes more steps",
                          .least = 1});
}

PrismResult run_prism_on(Workspace& workspace, const PrismRequest& request, prism::Host host) {
  host.limits = workspace.limits();
  host.max_steps = request.max_steps;
  host.seed = request.seed;
  const DecodedText text = decode_text(workspace.file(request.program), workspace.limits(), {});
  prism::Session session(text.source, std::move(host));
  prism::Runtime& runtime = session.runtime();
  PrismResult result;
  try {
    run_goal(session, request, result);
    result.ok = true;
  } catch (const InputError& error) {
    runtime.remarks.insert(runtime.remarks.end(), error.diagnostics().begin(),
                           error.diagnostics().end());
  }
  add_switches(runtime, result);
  runtime.written.erase(switches_file);
  for (auto& [name, written] : runtime.written) {
    result.written.push_back({name, std::move(written)});
  }
  result.runs = std::move(runtime.runs);
  result.diagnostics = text.diagnostics;
  result.diagnostics.insert(result.diagnostics.end(), runtime.remarks.begin(),
                            runtime.remarks.end());
  return result;
}

PrismResult run_prism(Workspace& workspace, const PrismRequest& request,
                      const Monitor<PrismProgress>& monitor, bool /*snapshots*/) {
  constexpr size_t most_output = 1'000'000;
  std::string output;
  size_t reported = 0;
  const std::vector<std::vector<double>>* runs = nullptr;
  Pacer pacer;
  prism::Host host;
  host.read = reader_of(workspace, [&](const std::string& name) {
    return std::find(request.files.begin(), request.files.end(), name) != request.files.end();
  });
  host.print = [&](std::string_view text) {
    if (output.size() < most_output) {
      output += text;
      output += output.size() < most_output ? "" : "\n[The rest of the output is left out.]\n";
    }
  };
  host.on_update = [&](const std::vector<std::vector<double>>& so_far) {
    runs = &so_far;
  };
  host.should_stop = [&] {
    if (monitor.report) {
      pacer.maybe([&] {
        monitor.report({output.substr(std::exchange(reported, output.size())),
                        runs != nullptr ? *runs : decltype(PrismProgress::runs)()});
      });
    }
    return monitor.should_stop && monitor.should_stop();
  };
  PrismResult result = run_prism_on(workspace, request, std::move(host));
  result.output = std::move(output);
  return result;
}

CheckResult check_prism(Workspace& workspace, const std::string& program, prism::Host host) {
  constexpr uint64_t steps_to_load = 50'000'000;
  host.limits = workspace.limits();
  host.max_steps = steps_to_load;
  if (!host.read) {
    host.read = reader_of(workspace, [](const std::string&) { return true; });
  }
  CheckResult result;
  try {
    prism::Session session(decode_text(workspace.file(program), workspace.limits(), {}).source,
                           std::move(host));
    prism::Runtime& runtime = session.runtime();
    result.diagnostics = prism::undefined_predicates(runtime);
    result.program.emplace();
    for (uint32_t index = 0; index < runtime.database.size(); ++index) {
      const prism::StoredClause& clause = runtime.database[index];
      (clause.owner->is_system ? result.program->declarations : result.program->clauses) +=
          clause.place != 0 ? 1 : 0;
    }
    result.ok = true;
  } catch (const InputError& error) {
    result.diagnostics = error.diagnostics();
  }
  return result;
}

}  // namespace lohmm::jobs
