#include "lohmm/text/format.h"

#include <cmath>

#include "logic/characters.h"
#include "logic/writer.h"
#include "lohmm/model_text.h"
#include "lohmm/text/names.h"
#include "lohmm/text/smoothing.h"

namespace lohmm {
namespace {

constexpr size_t line_width = 100;
constexpr int operand_priority = 199;  // tighter than `:`

std::string spell(const Terms& terms, Term term, std::span<const std::string> names = {}) {
  return write_term(terms, term,
                    {.variable_names = names, .spaced = true, .priority = operand_priority});
}

/// `[a, b, ...` and `closing`, beginning at `column`, in lines that leave room for a final ").".
std::string wrap_list(const std::vector<std::string>& items, std::string_view closing,
                      size_t column) {
  constexpr size_t deepest_indent = 40;
  const size_t indent = column < deepest_indent ? column + 1 : 4;
  std::string text = "[";
  ++column;
  for (size_t index = 0; index < items.size(); ++index) {
    const bool is_last = index + 1 == items.size();
    const size_t width = count_characters(items[index]) + (is_last ? closing.size() + 2 : 1);
    if (index > 0 && column + 1 + width > line_width) {
      text.append("\n").append(indent, ' ');
      column = indent;
    } else if (index > 0) {
      text += ' ';
      ++column;
    }
    text.append(items[index]).append(is_last ? "" : ",");
    column += width;
  }
  return text.append(closing);
}

std::string format_domain(const Terms& terms, const Domain& domain) {
  const std::string name = write_term(terms, domain.name);
  if (domain.kind == DomainKind::identifier) {
    return "identifier(" + name + ", " + write_real(domain.identifier_probability) + ").\n";
  }
  const std::string opening = "domain(" + name + ", ";
  if (domain.values.empty()) {
    return opening + "_).\n";
  }
  std::vector<std::string> values;
  values.reserve(domain.values.size());
  for (const Term value : domain.values) {
    values.push_back(write_term(terms, value, {.variable_names = {}, .spaced = true}));
  }
  const char* closing = domain.kind == DomainKind::open ? " | _]" : "]";
  return opening + wrap_list(values, closing, count_characters(opening)) + ").\n";
}

std::string format_predicate(const Terms& terms, const Model& model, const Predicate& predicate) {
  std::string text = "predicate(" + write_name(terms.name(predicate.name));
  const char* separator = "(";
  for (const Selection& selection : predicate.arguments) {
    text.append(separator).append(write_term(terms, model.domains[selection.domain].name));
    separator = ", ";
  }
  return text + (predicate.arguments.empty() ? ").\n" : ")).\n");
}

std::string format_version_facts(const Terms& terms, const Model& model) {
  const int version = format_version(model);
  std::string text = version > 1 ? "lohmm_version(" + std::to_string(version) + ").\n" : "";
  text += model.smoothing ? text::format_smoothing(*model.smoothing) : "";
  std::vector<uint64_t> unwritten = model.ordered;
  for (const Transition& transition : model.transitions) {
    const Term body = transition.body;
    if (std::erase(unwritten, terms.signature(body)) > 0) {
      text += "ordered(" + write_signature(terms, terms.functor(body), terms.arity(body)) + ").\n";
    }
  }
  return text;
}

std::string format_comment(std::string_view comment) {
  std::string text;
  while (!comment.empty()) {
    const std::string_view line = comment.substr(0, comment.find('\n'));
    text.append(line.empty() ? "%" : "% ").append(line).append("\n");
    comment.remove_prefix(std::min(line.size() + 1, comment.size()));
  }
  return text;
}

std::vector<std::string> variable_names_of(const Terms& terms, const Transition& transition) {
  const std::vector<Term> parts{transition.body, transition.head,
                                transition.output.value_or(known::nil)};
  return name_variables(terms, parts, transition.variable_names);
}

/// Like `variable_names_of`, with `_` for each variable that occurs once.
std::vector<std::string> tidy_variable_names(const Terms& terms, Transition transition) {
  std::vector<std::string> names = variable_names_of(terms, transition);
  transition.variable_names.clear();
  const std::vector<std::string> plain = variable_names_of(terms, transition);
  for (size_t index = 0; index < plain.size(); ++index) {
    names[index] = plain[index] == "_" ? "_" : names[index];
  }
  return names;
}

/// "<- body emits output"
std::string format_right_side(const Terms& terms, const Transition& transition,
                              std::span<const std::string> names) {
  const std::string text = "<- " + spell(terms, transition.body, names);
  return transition.output ? text + " emits " + spell(terms, *transition.output, names) : text;
}

std::string format_body(const Terms& terms, const Model& model, const Body& body) {
  constexpr size_t widest_column = 50;  // one long head should not push all the others aside
  struct Row {
    std::string probability;
    std::string head;
    std::string rest;
  };
  std::vector<Row> rows;
  size_t probability_width = 0;
  size_t head_width = 0;
  for (const size_t index : body.transitions) {
    const Transition& transition = model.transitions[index];
    const std::vector<std::string> names = tidy_variable_names(terms, transition);
    rows.push_back({text::format_parameter(transition.parameter),
                    spell(terms, transition.head, names),
                    format_right_side(terms, transition, names)});
    probability_width = std::max(probability_width, rows.back().probability.size());
    const size_t width = count_characters(rows.back().head);
    head_width = std::max(head_width, width <= widest_column ? width : 0);
  }
  std::string text;
  for (const Row& row : rows) {
    text.append(row.probability).append(probability_width - row.probability.size(), ' ');
    text.append(" : ").append(row.head);
    text.append(head_width + 1 - std::min(head_width, count_characters(row.head)), ' ');
    text.append(row.rest);
    append_token(text, ".\n");
  }
  return text;
}

void append_paragraph(std::string& text, const std::string& paragraph) {
  text.append(text.empty() || paragraph.empty() ? "" : "\n").append(paragraph);
}

}  // namespace

namespace text {

std::string format_parameter(Parameter parameter) {
  const std::string number = write_real(parameter.probability);
  return parameter.frozen ? "frozen(" + number + ")" : number;
}

std::string format_entry(const Terms& terms, const Model& model, const Selection& selection,
                         size_t outcome) {
  const std::vector<Term>& values = model.domains[selection.domain].values;
  std::string text = outcome < values.size() ? spell(terms, values[outcome]) : "_";
  append_token(text, ":");
  return text + format_parameter(selection.parameters[outcome]);
}

std::string format_entries(const Terms& terms, const Model& model, const Selection& selection,
                           size_t column) {
  std::vector<std::string> entries;
  for (size_t outcome = 0; outcome < selection.parameters.size(); ++outcome) {
    entries.push_back(format_entry(terms, model, selection, outcome));
  }
  return wrap_list(entries, "]", column);
}

std::string format_selection(const Terms& terms, const Model& model, const Predicate& predicate,
                             size_t argument) {
  const std::string opening = "selection(" +
                              write_signature(terms, predicate.name, predicate.arguments.size()) +
                              ", " + std::to_string(argument + 1) + ", ";
  return opening +
         format_entries(terms, model, predicate.arguments[argument], count_characters(opening)) +
         ").";
}

std::vector<std::vector<bool>> selections_to_state(const Terms& terms, const Model& model) {
  const auto differs = [](const Selection& selection, double tolerance) {
    const std::vector<Parameter>& group = selection.parameters;
    return std::any_of(group.begin(), group.end(), [&](Parameter parameter) {
      const double uniform = 1.0 / static_cast<double>(group.size());
      return parameter.frozen || std::abs(parameter.probability - uniform) > tolerance * uniform;
    });
  };
  // Rounding alone is no reason to state a selection that nothing draws from.
  constexpr double rounding = 1e-12;
  std::vector<std::vector<bool>> stated;
  for (const Predicate& predicate : model.predicates) {
    stated.emplace_back();
    for (const Selection& selection : predicate.arguments) {
      stated.back().push_back(differs(selection, rounding));
    }
  }
  const auto predicates = index_predicates(model);
  std::vector<std::vector<bool>> settled = stated;
  for (const Transition& transition : model.transitions) {
    for (const Draw& draw : draws_of(terms, transition)) {
      const auto entry = predicates.find(terms.signature(draw.atom));
      if (entry != predicates.end() && !settled[entry->second][draw.argument]) {
        settled[entry->second][draw.argument] = true;
        stated[entry->second][draw.argument] =
            differs(model.predicates[entry->second].arguments[draw.argument], 0);
      }
    }
  }
  return stated;
}

std::string format_transitions(const Terms& terms, const Model& model, const BodyNotes& notes) {
  std::string text;
  for (const Body& body : bodies_of(model)) {
    const auto note = notes.find(body.term);
    const std::string comment = note == notes.end() ? "" : format_comment(note->second);
    append_paragraph(text, comment + format_body(terms, model, body));
  }
  return text;
}

std::string with_line_ends_of(std::string_view original, std::string_view text) {
  const bool has_returns = original.substr(0, original.find('\n')).ends_with('\r');
  std::string converted;
  for (const char letter : text) {
    converted.append(letter == '\n' && has_returns ? "\r" : "").append(1, letter);
  }
  return converted;
}

}  // namespace text

std::string write_model(const Terms& terms, const Model& model, std::string_view header,
                        const BodyNotes& notes) {
  std::string domains;
  for (const Domain& domain : model.domains) {
    domains += format_domain(terms, domain);
    if (domain.goes_by_spelling) {
      domains += "by_spelling(" + write_term(terms, domain.name) + ").\n";
    }
  }
  std::string predicates;
  std::string selections;
  const auto stated = text::selections_to_state(terms, model);
  for (size_t index = 0; index < model.predicates.size(); ++index) {
    predicates += format_predicate(terms, model, model.predicates[index]);
    for (size_t argument = 0; argument < stated[index].size(); ++argument) {
      if (stated[index][argument]) {
        selections += text::format_selection(terms, model, model.predicates[index], argument);
        selections += '\n';
      }
    }
  }
  std::string declarations;
  append_paragraph(declarations, domains);
  append_paragraph(declarations, predicates);
  append_paragraph(declarations, selections);
  std::string file = format_comment(header);
  append_paragraph(file, format_version_facts(terms, model));
  // A file with notes is meant to be read, and lists of values can run to pages.
  append_paragraph(file, notes.empty() ? declarations : "");
  append_paragraph(file, text::format_transitions(terms, model, notes));
  append_paragraph(file, notes.empty() ? "" : declarations);
  return file;
}

std::string write_transition(const Terms& terms, const Transition& transition) {
  const std::vector<std::string> names = variable_names_of(terms, transition);
  return spell(terms, transition.head, names) + " " + format_right_side(terms, transition, names);
}

std::string write_route(const Terms& terms, const Model& model, std::span<const size_t> route) {
  std::string text;
  for (const size_t transition : route) {
    text.append(text.empty() ? "" : "; ")
        .append(write_transition(terms, model.transitions[transition]));
  }
  return text;
}

std::string write_body(const Terms& terms, const Transition& transition) {
  return spell(terms, transition.body, variable_names_of(terms, transition));
}

}  // namespace lohmm
