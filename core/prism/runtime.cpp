#include "prism/runtime.h"

#include <fmt/core.h>

#include "logic/characters.h"
#include "logic/option_names.h"
#include "logic/writer.h"

namespace lohmm::prism {

Runtime::Runtime(Host given)
    : host(std::move(given)),
      budget([this](uint64_t steps, uint64_t more_bytes) { check_limits(steps, more_bytes); }),
      heap(terms, budget),
      database(terms),
      machine(*this),
      switches(*this),
      random(host.seed),
      operators(OperatorTable::standard()) {
  operators.add(0, Fixity::xfx, {"<-", "emits", "::"});
  operators.add(1160, Fixity::xfx, {"times"});
  operators.add(
      1150, Fixity::fx,
      {"dynamic", "discontiguous", "multifile", "mode", "table", "p_table", "p_not_table"});
  operators.add(900, Fixity::fy, {"not"});
  operators.add(600, Fixity::xfx, {"@"});
}

void Runtime::check_limits(uint64_t steps, uint64_t more_bytes) const {
  // Cells and nodes are numbered in 32 bits.
  constexpr uint64_t most_megabytes = 15'000;
  const uint64_t megabytes = std::min<uint64_t>(host.limits.memory_megabytes, most_megabytes);
  const uint64_t bytes = more_bytes + other_bytes + terms.bytes() + heap.bytes() +
                         database.bytes() + machine.bytes() + switches.bytes() +
                         (machine.tables != nullptr ? machine.tables->bytes() : 0);
  if (bytes >> 20U >= megabytes) {
    throw Aborted(fmt::format("the program needs more than {} MB of memory", megabytes),
                  "look for a recursion that does not end, or raise the limit with " +
                      option_name("max-memory"));
  }
  if (steps > host.max_steps) {
    throw Aborted(
        fmt::format("the program has taken more than {} steps", host.max_steps),
        "look for a loop that does not end, or raise the limit with " + option_name("max-steps"));
  }
  if (host.should_stop && host.should_stop()) {
    throw Aborted("the program was stopped");
  }
}

Thrown Runtime::error(std::string_view kind, std::string message, std::string hint) {
  const Term formal = kind == "instantiation_error" ? terms.atom(kind)
                      : kind == "evaluation_error"
                          ? terms.compound(kind, {terms.variable(0)})
                          : terms.compound(kind, {terms.variable(0), terms.variable(1)});
  const Term ball = terms.compound("error", {formal, terms.atom(message)});
  return {ball, std::move(message), std::move(hint)};
}

Diagnostic Runtime::diagnose(std::string message, std::string hint, std::string_view word) const {
  if (machine.place() == 0) {
    return {Severity::error, std::move(message), std::move(hint)};
  }
  const auto [source, span] = places[machine.place()];
  const std::string_view text = source.text.substr(0, span.end);
  const size_t neck = text.find(":-", span.begin);
  const auto is_letter = [&](size_t at) {
    return at < text.size() && is_alphanumeric(character_at(text, at).type);
  };
  size_t at = word.empty() ? text.npos : text.find(word, neck == text.npos ? span.begin : neck);
  while (at != text.npos && (is_letter(at - 1) || is_letter(at + word.size()))) {
    at = text.find(word, at + 1);
  }
  return lohmm::diagnose(source, at == text.npos ? span : Span{at, at + word.size()},
                         std::move(message), std::move(hint));
}

std::string Runtime::text_of(Term term, bool quoted, size_t max_length) {
  // Shared parts can make a small term very long to write.
  const size_t room = megabytes_to_bytes(host.limits.memory_megabytes) / 8;
  WriteOptions options{.priority = 1200,
                       .max_length = std::min(max_length, room),
                       .quoted = quoted,
                       .operators = &operators,
                       .prefix_operators = true};
  std::string text = write_term(terms, term, options);
  budget.spend(text.size() / 8);
  if (text.size() > room) {
    throw Aborted("a term is too large to write");
  }
  return text;
}

ReadOptions Runtime::read_options() const {
  return {.operators = &operators, .max_depth = host.limits.nesting, .strings_are_codes = true};
}

void Runtime::write(std::string_view text) {
  const size_t line_end = text.rfind('\n');
  column = line_end == text.npos ? column + text.size() : text.size() - line_end - 1;
  other_bytes += text.size();
  budget.spend(1 + text.size() / 8);
  if (!output_file.empty()) {
    written[output_file] += text;
  } else if (host.print) {
    host.print(text);
  }
}

Source Runtime::keep(std::string name, std::string text) {
  other_bytes += name.size() + text.size();
  budget.spend(text.size() / 8);
  const std::string& kept_name = texts_.emplace_back(std::move(name));
  return {kept_name, texts_.emplace_back(std::move(text))};
}

Source Runtime::file(const std::string& name, bool is_declared) {
  const auto own = written.find(name);
  std::optional<std::string> text = own != written.end() ? own->second
                                    : host.read          ? host.read(name, is_declared)
                                                         : std::nullopt;
  if (!text) {
    throw error("existence_error",
                fmt::format("the program asks for the file '{}', which it was not given", name),
                "give it with " + option_name("file"));
  }
  return keep(name, std::move(*text));
}

}  // namespace lohmm::prism
