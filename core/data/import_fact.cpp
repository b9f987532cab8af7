#include "data/import_fact.h"

#include <fmt/core.h>

#include <algorithm>

#include "data/words.h"
#include "logic/reader.h"
#include "logic/writer.h"

namespace lohmm {
namespace {

/// Calls `visit(name, field)` for each field.
template <class Options, class Visit>
void for_each_setting(Options& options, Visit visit) {
  std::string_view names = ImportOptions::field_names;
  const auto next_name = [&names] {
    const std::string_view name = names.substr(0, names.find(','));
    names.remove_prefix(std::min(name.size() + 1, names.size()));
    return trim_blanks(name);
  };
  std::apply([&](auto&... field) { (visit(next_name(), field), ...); }, options.fields());
}

template <class Value>
std::string write_value(const Value& value) {
  if constexpr (std::is_same_v<Value, bool>) {
    return value ? "true" : "false";
  } else if constexpr (std::is_unsigned_v<Value>) {
    return std::to_string(value);
  } else if constexpr (std::is_same_v<Value, double>) {
    return write_real(value);
  } else if constexpr (std::is_same_v<Value, std::string>) {
    return write_name(value);
  } else if constexpr (std::is_same_v<Value, Binning>) {
    return fmt::format("bin({}, {}, {}{})", write_name(value.column), value.method, value.count,
                       value.edges ? ", " + write_value(*value.edges) : "");
  } else {
    std::vector<std::string> items;
    for (const auto& item : value) {
      items.push_back(write_value(item));
    }
    return "[" + join_words(items) + "]";
  }
}

/// Returns whether `term` has the form of a Value.
template <class Value>
bool read_value(const Terms& terms, Term term, Value& value) {
  const bool is_name = terms.kind(term) == TermKind::atom;
  const bool is_integer = terms.kind(term) == TermKind::integer;
  if constexpr (std::is_same_v<Value, bool>) {
    value = is_name && terms.name(term) == "true";
    return value || (is_name && terms.name(term) == "false");
  } else if constexpr (std::is_unsigned_v<Value>) {
    const int64_t number = is_integer ? terms.integer_value(term) : -1;
    value = static_cast<Value>(number);
    return number >= 0 && number <= UINT32_MAX;
  } else if constexpr (std::is_same_v<Value, double>) {
    value = terms.is_number(term) ? terms.number_value(term) : 0;
    return terms.is_number(term);
  } else if constexpr (std::is_same_v<Value, std::string>) {
    value = is_name ? std::string(terms.name(term)) : write_term(terms, term, {.max_length = 30});
    return is_name || is_integer;
  } else if constexpr (std::is_same_v<Value, Binning>) {
    const std::span<const Term> parts = terms.arguments(term);
    return (parts.size() == 3 || parts.size() == 4) && terms.name(term) == "bin" &&
           read_value(terms, parts[0], value.column) && read_value(terms, parts[1], value.method) &&
           read_value(terms, parts[2], value.count) &&
           (parts.size() == 3 || read_value(terms, parts[3], value.edges.emplace()));
  } else {
    const std::optional<std::vector<Term>> items = terms.list_items(term);
    return items && std::all_of(items->begin(), items->end(), [&](Term item) {
             return read_value(terms, item, value.emplace_back());
           });
  }
}

template <class Value>
std::string_view form_of(const std::optional<Value>& /*field*/) {
  if constexpr (std::is_same_v<Value, bool>) {
    return "true or false";
  } else if constexpr (std::is_arithmetic_v<Value>) {
    return std::is_unsigned_v<Value> ? "a whole number" : "a number";
  } else if constexpr (std::is_same_v<Value, std::string>) {
    return "a name";
  } else if constexpr (std::is_same_v<Value, std::vector<Binning>>) {
    return "a list of bin(Column, Method, Count, Edges)";
  } else {
    return "a list of names";
  }
}

/// Throws InputError, with no place.
ImportOptions read_setting(const Terms& terms, Term setting) {
  if (terms.arity(setting) != 1) {
    throw InputError("expected a setting with one value, such as layout(events)");
  }
  ImportOptions options;
  std::vector<std::string> names;
  for_each_setting(options, [&](std::string_view name, auto& field) {
    names.emplace_back(name);
    if (name == terms.name(setting) &&
        !read_value(terms, terms.argument(setting, 0), field.emplace())) {
      throw InputError(fmt::format("{} needs {}", name, form_of(field)));
    }
  });
  if (std::find(names.begin(), names.end(), terms.name(setting)) == names.end()) {
    throw InputError("there is no import setting " + in_quotes(terms.name(setting)),
                     suggest(terms.name(setting), names));
  }
  validate(options);
  return options;
}

struct FoundFact {
  ImportOptions options;
  std::optional<Span> span;
};

FoundFact find_fact(Source source, size_t max_depth) {
  if (source.text.find("import") == std::string_view::npos) {
    return {};
  }
  Terms terms;
  Remarks on_syntax(source);
  Reader reader(terms, on_syntax, {.max_depth = max_depth});
  for (Clause clause; reader.next(clause);) {
    if (is_import_fact(terms, clause)) {
      Remarks remarks(source);
      FoundFact found{read_import_fact(terms, clause, remarks), clause.span()};
      if (remarks.error_count() > 0) {
        throw InputError(remarks.diagnostics());
      }
      return found;
    }
  }
  return {};
}

}  // namespace

std::string write_import_fact(const ImportOptions& options) {
  std::string settings;
  for_each_setting(options, [&](std::string_view name, const auto& field) {
    if (field) {
      settings +=
          fmt::format("{}\n  {}({})", settings.empty() ? "" : ",", name, write_value(*field));
    }
  });
  return settings.empty() ? "" : "import([" + settings + "\n]).\n";
}

bool is_import_fact(Terms& terms, const Clause& clause) {
  return clause.is(clause.root(), terms.atom("import"), 1);
}

ImportOptions read_import_fact(Terms& terms, const Clause& clause, Remarks& remarks) {
  const Clause::List list = clause.list(clause.arguments(clause.root()).front());
  if (list.tail) {
    remarks.error(clause.span(*list.tail), "expected a list of settings",
                  "it is written like import([layout(events), id_column(case_id)])");
  }
  ImportOptions options;
  for (const Clause::Node item : list.items) {
    try {
      options = overlay(read_setting(terms, clause.term(terms, item)), options);
    } catch (const InputError& error) {
      const Diagnostic& fault = error.diagnostics().front();
      remarks.error(clause.span(item), fault.message, fault.hint);
    }
  }
  return options;
}

ImportOptions find_import_fact(Source source, size_t max_depth) {
  return find_fact(source, max_depth).options;
}

bool declares_version_2(Source source, size_t max_depth) {
  if (source.text.find("lohmm_version") == std::string_view::npos) {
    return false;
  }
  Terms terms;
  const Term declaration = terms.compound("lohmm_version", {terms.integer(2)});
  Remarks on_syntax(source);
  Reader reader(terms, on_syntax, {.max_depth = max_depth});
  for (Clause clause; reader.next(clause);) {
    if (clause.term(terms, clause.root()) == declaration) {
      return true;
    }
  }
  return false;
}

std::string with_import_fact(std::string_view text, ImportOptions options) {
  const bool has_crlf = text.find("\r\n") != std::string_view::npos;
  std::string result;
  if (!declares_version_2({"", text}, SIZE_MAX)) {
    if (needs_version_2(options)) {
      result = has_crlf ? "lohmm_version(2).\r\n" : "lohmm_version(2).\n";
    } else {
      options.reading_version.reset();
    }
  }
  const FoundFact old = find_fact({"", text}, SIZE_MAX);
  std::string fact = write_import_fact(options);
  if (fact == write_import_fact(old.options)) {
    return result.append(text);
  }
  if (!old.span) {
    fact.insert(0, "\n% How data files are read.\n");
    fact.insert(0, text.ends_with('\n') ? "" : "\n");
  } else if (!fact.empty()) {
    fact.pop_back();
  }
  const Span span = old.span.value_or(Span{text.size(), text.size()});
  result.append(text.substr(0, span.begin));
  for (const char letter : fact) {
    result.append(letter == '\n' && has_crlf ? "\r" : "").push_back(letter);
  }
  return result.append(text.substr(span.end));
}

}  // namespace lohmm
