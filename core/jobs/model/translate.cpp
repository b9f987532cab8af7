#include "jobs/model/translate.h"

#include <fmt/core.h>

#include <algorithm>
#include <cstdint>

#include "data/import_fact.h"
#include "jobs/frame/loaded.h"
#include "logic/option_checks.h"
#include "logic/options.h"
#include "logic/writer.h"
#include "lohmm/layout.h"
#include "lohmm/model_text.h"
#include "lohmm/translate/matrices.h"
#include "lohmm/translate/moore.h"
#include "lohmm/translate/notation.h"
#include "lohmm/translate/to_prism.h"

namespace lohmm::jobs {
namespace {

/// A file in any notation, as a model.
struct Input {
  Input(const Workspace& workspace, const std::string& name)
      : text(prolog_file(workspace, name)),
        notation(notation_of(text.source, workspace.limits().nesting)),
        reading(read_notation(terms, notation, text.source, workspace.limits().nesting)) {}

  /// Throws InputError if the file has errors.
  const Model& model() const {
    if (!reading.model) {
      throw InputError(reading.diagnostics);
    }
    return *reading.model;
  }

  Terms terms;
  DecodedText text;
  Notation notation;
  NotationReading reading;
};

std::vector<Option::Choice> translation_forms() {
  return {{"lohmm"}, {"moore"}, {"flat"}, {"prism"}, {"hmm"}};
}

std::string name_of(Notation notation) {
  if (notation == Notation::lohmm) {
    return "lohmm";
  }
  return notation == Notation::grammar ? "grammar" : "hmm";
}

std::string header_for(Notation from, const std::string& to, const Model& model) {
  if (to == "moore" && !has_plain_steps(model)) {
    return "In Moore form: the output depends only on the state that is left.\n"
           "Each choice is silent, and leads to a state that has one output.";
  }
  if (to == "moore") {
    return "In Moore form: the output depends only on the state that is left.\n"
           "A state's last argument holds the output that it owes.";
  }
  if (to == "flat") {
    return "A flat model: it has no variables, and lists each state that a run can reach.";
  }
  if (from == Notation::grammar) {
    return "Translated from a grammar in Greibach form.\n"
           "A state is the stack of nonterminals that are still to be rewritten.";
  }
  return "Translated from an ordinary HMM.\n"
         "A state draws its symbol on arrival, and emits it on leaving.";
}

bool has_form(Terms& terms, const Model& model, const std::string& form) {
  const auto is_ground = [&](const Transition& one) {
    return terms.is_ground(one.body) && terms.is_ground(one.head) &&
           terms.is_ground(one.output.value_or(known::nil));
  };
  if (form == "flat") {
    return std::all_of(model.transitions.begin(), model.transitions.end(), is_ground);
  }
  return form == "lohmm" || form == "prism" || form == "hmm" || is_moore(terms, model);
}

std::string amount(double count, std::string_view noun) {
  constexpr double largest_in_full = 1e15;
  return count < largest_in_full ? fmt::format("{:.0f} {}{}", count, noun, count == 1 ? "" : "s")
                                 : fmt::format("{:.1e} {}s", count, noun);
}

}  // namespace

void TranslateRequest::list_options(OptionList& options) {
  options.model(model, {.flag = "FILE", .help = "A model, a grammar in Greibach form, or an HMM"});
  options.add(to, {.placeholder = "FORM",
                   .help = "The form to write",
                   .noun = "the form",
                   .choices = translation_forms()});
  options.add(max_transitions, {.help = "Of a Moore or a flat form, or the entries of a matrix",
                                .least = 1,
                                .most = INT32_MAX});
}

TranslateResult translate(Workspace& workspace, const TranslateRequest& request) {
  choice_of("the form", request.to, translation_forms());
  Input input(workspace, request.model);
  Terms& terms = input.terms;
  Model model = input.model();
  const bool is_done = has_form(terms, model, request.to);
  if (!is_done) {
    model = request.to == "flat" ? flatten(terms, model, request.max_transitions)
                                 : to_moore(terms, model, request.max_transitions);
  }

  TranslateResult result;
  result.from = name_of(input.notation);
  result.unchanged =
      is_done && input.notation == Notation::lohmm && request.to != "prism" && request.to != "hmm";
  bool drops_unlisted = false;
  if (request.to == "prism") {
    result.text = to_prism(terms, model);
  } else if (request.to == "hmm") {
    const Matrices matrices = matrices_of(terms, model, request.max_transitions);
    result.text = write_matrices(terms, matrices);
    result.hmm = {matrices.states, {}, matrices.initial, matrices.transitions, matrices.emissions};
    for (const Term symbol : matrices.symbols) {
      result.hmm->symbols.push_back(write_term(terms, symbol));
    }
    drops_unlisted = matrices.drops_unlisted;
  } else if (result.unchanged) {
    result.text = input.text.source.text;
  } else {
    result.text =
        write_model(terms, model, header_for(input.notation, is_done ? "" : request.to, model));
    SavedReading saved = saved_reading(workspace, request.model);
    if (saved.version == 1 && !write_import_fact(saved.options).empty()) {
      saved.options.reading_version = saved.options.reading_version.value_or(1);
    }
    result.text = with_import_fact(result.text, saved.options);
  }
  result.transitions = model.transitions.size();
  result.free_parameters = free_parameters(terms, model);
  result.diagnostics = input.text.diagnostics;
  result.diagnostics.insert(result.diagnostics.end(), input.reading.diagnostics.begin(),
                            input.reading.diagnostics.end());
  const bool keeps_unseen = result.unchanged || request.to == "flat";
  if (drops_unlisted ||
      (!keeps_unseen && input.model().smoothing.value_or(Smoothing()).unseen > 0)) {
    result.diagnostics.push_back(
        {Severity::note,
         "the model allows for atoms that it has not seen, and this form does not"});
  }
  return result;
}

FlatSize flat_size(Workspace& workspace, const ModelRequest& request) {
  Input input(workspace, request.model);
  const FlatCount count = count_flat(input.terms, input.model());
  FlatSize size{"exact", count.states, count.parameters, count.reason, ""};
  const std::string figures = amount(static_cast<double>(count.states), "state") + " and " +
                              amount(count.parameters, "free parameter");
  if (count.kind == FlatCount::Kind::unbounded) {
    size.kind = "unbounded";
    size.sentence = fmt::format("The equivalent flat HMM is unbounded: {}.", count.reason);
  } else if (count.kind == FlatCount::Kind::at_least) {
    size.kind = "at_least";
    size.sentence =
        fmt::format("The equivalent flat HMM has at least {}; {}.", figures, count.reason);
  } else {
    size.sentence = fmt::format("The equivalent flat HMM has {}.", figures);
  }
  return size;
}

NotationResult notation(Workspace& workspace, const ModelRequest& request) {
  const Input input(workspace, request.model);
  return {name_of(input.notation), input.reading.model.has_value()};
}

bool holds_model(Workspace& workspace, const std::string& name) {
  constexpr size_t most_bytes = 1'000'000;
  if (!workspace.has_file(name) || workspace.file(name).text.size() > most_bytes) {
    return false;
  }
  try {
    return notation(workspace, {name}).ok;
  } catch (const InputError&) {
    return false;  // not even text
  }
}

}  // namespace lohmm::jobs
