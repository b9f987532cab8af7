#include "data/readers/cells/splitter.h"

#include <fmt/core.h>

#include <algorithm>

#include "data/binner.h"
#include "data/numbers.h"
#include "data/words.h"
#include "logic/option_names.h"

namespace lohmm::cells {
namespace {

/// TraMineR marks what lies past a sequence's end so.
constexpr std::string_view void_mark = "%";

std::vector<std::string> usual_missing_parts(std::string_view split) {
  if (split == "words" || split == "letters") {
    return {};
  }
  const char* const own = split == "list"                     ? ",nan,None,null"
                          : split == "-" || split == "spells" ? ",nan,*"
                                                              : ",nan";
  return split_at_commas(std::string(usual_missing_cells) + own);
}

}  // namespace

Splitter::Splitter(Import& import)
    : import_(import),
      split_(import.options.split.value_or("words")),
      missing_(import.options.missing.value_or(usual_missing_parts(split_))),
      binning_(import.binner.find("steps")),
      words_(import.terms, import.limits, import.remarks) {}

Atoms Splitter::read(std::string_view text, Span place) {
  if (split_ == "words" && missing_.empty() && !binning_) {
    return words_.read(text, place.begin);
  }
  atoms_.clear();
  // Parts are held as text at first, and there may be one for each byte.
  check_data_size(
      text.size() * (split_ == "list" ? sizeof(ListItem) / 2 : sizeof(Parts::value_type)),
      import_.limits);
  if (split_ == "words" && !binning_) {
    read_words(text, place);
  } else if (split_ == "spells") {
    read_spells(trim_blanks(text), place);
  } else if (split_ == "list") {
    read_list(trim_blanks(text), place);
  } else {
    read_parts(text, place);
  }
  return atoms_;
}

void Splitter::read_words(std::string_view text, Span place) {
  Terms& terms = import_.terms;
  for (const Term word : words_.read(text, place.begin)) {
    const bool is_listed = std::any_of(missing_.begin(), missing_.end(), [&](const auto& mark) {
      return plain_term(terms, mark) == word;
    });
    atoms_.push_back(is_listed && import_.version.departs() ? terms.variable(0) : word);
  }
}

void Splitter::read_spells(std::string_view text, Span place) {
  const std::optional<std::vector<Spell>> spells = spells_of(text);
  if (!spells) {
    import_.remarks.error(place, "expected spells such as (school,4)-(job,2)",
                          "check " + option_name("split"));
    return;
  }
  for (const Spell& spell : *spells) {
    const auto length = static_cast<size_t>(std::min<int64_t>(spell.length, 1 << 29));
    check_data_size((atoms_.size() + length) * sizeof(Term), import_.limits);
    if (spell.state != void_mark) {
      atoms_.insert(atoms_.end(), length, term_of(spell.state, place));
    }
  }
}

void Splitter::read_list(std::string_view text, Span place) {
  const std::optional<std::vector<ListItem>> items = list_of(text);
  if (!items) {
    import_.remarks.error(place, "expected a list such as ['open', 'close']",
                          "check that it is whole, or choose another " + option_name("split"));
    return;
  }
  for (const ListItem& item : *items) {
    if (!item.is_quoted && item.text == "...") {
      import_.remarks.error(place, "this list was shortened when it was printed",
                            "write the array out with tolist()");
    }
    uint32_t missing_parts = 0;
    atoms_.push_back(term_of(item, place, missing_parts));
  }
}

void Splitter::read_parts(std::string_view text, Span place) {
  Parts parts = parts_of(text, split_);
  while (!parts.empty() && (parts.back().empty() || (parts.back() == void_mark && split_ == "-"))) {
    parts.pop_back();
  }
  for (const std::string_view part : parts) {
    atoms_.push_back(term_of(part, place));
  }
}

bool Splitter::is_missing(std::string_view part) const {
  return part.empty() || std::find(missing_.begin(), missing_.end(), part) != missing_.end();
}

Term Splitter::term_of(std::string_view part, Span place) {
  Terms& terms = import_.terms;
  if (is_missing(part) || part == "_") {
    return terms.variable(0);
  }
  const bool wants_number = binning_ || split_ == "numbers";
  const std::optional<double> number = wants_number ? parse_number(part, '.') : std::nullopt;
  if (binning_ && !number) {
    import_.remarks.error(place,
                          fmt::format("{} is no number, and cannot be binned", in_quotes(part)),
                          "if it marks a missing value, list it under " + option_name("missing"));
  }
  if (binning_) {
    return import_.binner.bin(terms, *binning_, number.value_or(0));
  }
  return number ? number_term(terms, *number) : plain_term(terms, part);
}

Term Splitter::term_of(const ListItem& item, Span place, uint32_t& missing_parts) {
  Terms& terms = import_.terms;
  if (!item.parts.empty()) {
    std::vector<Term> parts;
    parts.reserve(item.parts.size());
    for (const ListItem& part : item.parts) {
      parts.push_back(term_of(part, place, missing_parts));
    }
    return terms.compound(terms.atom("tuple"), parts);
  }
  const bool is_text = item.is_quoted && !import_.options.missing && !binning_;
  const Term term = is_text ? plain_term(terms, item.text) : term_of(item.text, place);
  return terms.is_variable(term) ? terms.variable(missing_parts++) : term;
}

}  // namespace lohmm::cells
