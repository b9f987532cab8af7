#include "data/readers/cells/split_guess.h"

#include <algorithm>
#include <array>
#include <set>
#include <unordered_map>
#include <unordered_set>

#include "data/numbers.h"
#include "data/readers/cells/parts.h"
#include "data/readers/table/shape.h"
#include "data/words.h"

namespace lohmm::cells {
namespace {

constexpr size_t longest_example = 4000;

template <class Test>
bool all_are(Examples examples, Test test) {
  return std::all_of(examples.begin(), examples.end(), test);
}

bool any_has(Examples examples, std::string_view letters) {
  return !all_are(examples, [&](std::string_view one) {
    return one.find_first_of(letters) == std::string_view::npos;
  });
}

/// What one way of splitting makes of the examples.
struct Evidence {
  Evidence(Examples examples, std::string_view split) : examples(examples.size()) {
    struct Seen {
      size_t count = 0;
      size_t position = 0;
      bool moves = false;
    };
    std::unordered_map<std::string_view, Seen> seen;
    for (const std::string_view example : examples) {
      Parts own = parts_of(example.substr(0, longest_example), split);
      if (own.size() > 2 && own.back().empty()) {
        own.pop_back();
      }
      cut += own.size() > 1 ? 1 : 0;
      longest = std::max(longest, own.size());
      parts += own.size();
      for (size_t position = 0; position < own.size(); ++position) {
        has_empty_part = has_empty_part || own[position].empty();
        with_blanks += own[position].find_first_of(" \t") != std::string_view::npos ? 1 : 0;
        Seen& part = seen.try_emplace(own[position], Seen{0, position}).first->second;
        ++part.count;
        part.moves = part.moves || part.position != position;
      }
    }
    distinct = seen.size();
    for (const auto& [text, part] : seen) {
      moving += part.moves ? part.count : 0;
    }
  }

  bool cuts_most() const {
    return 2 * cut >= examples && !has_empty_part;
  }
  bool repeats(double most_distinct) const {
    return static_cast<double>(distinct) <= most_distinct * static_cast<double>(parts);
  }

  size_t examples;
  size_t cut = 0;
  size_t parts = 0;
  size_t distinct = 0;
  size_t longest = 0;
  size_t with_blanks = 0;
  /// Parts that also occur at another position, as `time` of `full-time` does not.
  size_t moving = 0;
  bool has_empty_part = false;
};

/// A list of plain words in square brackets is also a line of words.
bool are_lists(Examples examples, bool is_named) {
  return all_are(examples, [](std::string_view one) { return list_of(one).has_value(); }) &&
         (is_named || (!examples[0].starts_with('[') && any_has(examples, "'\"")));
}

bool are_spells(Examples examples) {
  const auto is_spells = [](std::string_view one) {
    const auto spells = spells_of(one);
    return spells && !table::is_date(one) &&
           (one.starts_with('(') || !parse_number(spells->front().state, '.'));
  };
  return all_are(examples, is_spells) && any_has(examples, "-") && !any_has(examples, "'\"");
}

/// As numpy writes them: 1.000000e+00, 1.00 or nan.
bool are_printed_numbers(Examples examples) {
  size_t numbers = 0;
  bool is_printed = false;
  std::set<size_t> decimals;
  for (const std::string_view example : examples) {
    Parts words = parts_of(example.substr(0, longest_example), "words");
    words.resize(words.size() - (example.size() > longest_example && !words.empty() ? 1 : 0));
    for (const std::string_view word : words) {
      if (word != "nan" && word != "NaN" && word != "NA" && !parse_number(word, '.')) {
        return false;
      }
      const bool is_nan = is_ascii_letter(word[0]);
      is_printed = is_printed || is_nan || word.find("e+") != std::string_view::npos;
      if (!is_nan) {
        ++numbers;
        decimals.insert(word.size() - std::min(word.find('.'), word.size()));
      }
    }
  }
  return numbers > 0 && (is_printed || (decimals.size() == 1 && *decimals.begin() > 2));
}

bool are_letters(Examples examples, bool is_named) {
  std::array<size_t, 256> counts{};
  size_t total = 0;
  for (const std::string_view example : examples) {
    for (const char letter : example.substr(0, longest_example)) {
      ++counts.at(static_cast<unsigned char>(letter));
      ++total;
    }
  }
  const auto share = [&](std::string_view letters) {
    size_t count = 0;
    for (const char letter : letters) {
      count += counts.at(static_cast<unsigned char>(letter));
    }
    return static_cast<double>(count) / static_cast<double>(total);
  };
  const double capitals = share("ABCDEFGHIJKLMNOPQRSTUVWXYZ");
  const double small = share("abcdefghijklmnopqrstuvwxyz");
  const double digits = share("0123456789");
  const double gaps = share("-.*");
  const double length = static_cast<double>(total) / static_cast<double>(examples.size());
  const size_t alphabet = counts.size() - std::count(counts.begin(), counts.end(), 0U);
  const size_t distinct = std::unordered_set(examples.begin(), examples.end()).size();
  if (capitals + small + digits + gaps < 0.999999 || gaps > 0.4 || 2 * distinct < examples.size()) {
    return false;
  }
  if (digits > 0) {
    // Ids and times are digits too, but use more of them, or share their beginning.
    return digits == 1 && alphabet <= 6 && length >= (is_named ? 4 : alphabet == 2 ? 8 : 20);
  }
  const bool is_one_case = capitals == 0 || small == 0;
  const bool are_bases = share("ACGTUNacgtun") + gaps > 0.97;
  const bool are_residues = small == 0 && share("JOBUZ") < 0.01;
  const bool has_few_letters = is_one_case && alphabet <= 6 && total >= 4 * alphabet && gaps == 0;
  return (are_bases && length >= (is_named ? 2 : 6)) || (has_few_letters && length >= 5) ||
         (are_residues && length >= 7 && (total >= 24 || is_named)) ||
         (is_one_case && gaps == 0 && length >= (is_named ? 3 : 20));
}

/// For marks that also occur within words.
bool shows_joined_states(Examples examples, const Evidence& by_mark, const Evidence& by_words) {
  if (!by_mark.cuts_most() || table::is_date(examples[0]) || any_has(examples, "(,;")) {
    return false;
  }
  if (by_words.parts > by_words.examples && by_mark.with_blanks > 0 &&
      (by_words.distinct <= by_mark.distinct || by_words.parts >= by_mark.parts) &&
      examples[0].find(" - ") == std::string_view::npos) {
    return false;
  }
  return by_mark.longest >= 3 && (2 * by_mark.moving >= by_mark.parts ||
                                  (by_mark.parts >= 4 * by_mark.examples && by_mark.repeats(0.5)));
}

}  // namespace

std::string guess_split(Examples examples, bool is_named) {
  if (examples.empty()) {
    return "words";
  }
  if (are_spells(examples)) {
    return "spells";
  }
  if (are_lists(examples, is_named)) {
    return "list";
  }
  if (are_printed_numbers(examples)) {
    return "numbers";
  }
  const Evidence words(examples, "words");
  for (const char* const split : {"arrows", "|"}) {
    const Evidence found(examples, split);
    if (found.cuts_most() && !any_has(examples, "<[") &&
        (is_named || (!any_has(examples, "(,") && found.with_blanks == 0) ||
         (found.repeats(0.7) && 2 * found.with_blanks <= found.parts + found.moving))) {
      return split;
    }
  }
  // Names of several words have more words than there are names.
  for (const char* const split : {"tab", ";", ","}) {
    const Evidence found(examples, split);
    if (found.cuts_most() && found.with_blanks > 0 && !any_has(examples, "(['\"") &&
        found.repeats(0.7) && words.distinct > found.distinct) {
      return split;
    }
  }
  const Evidence dashes(examples, "-");
  if (shows_joined_states(examples, dashes, words)) {
    return "-";
  }
  if (shows_joined_states(examples, Evidence(examples, "/"), words)) {
    return "/";
  }
  const bool has_short_parts =
      dashes.cuts_most() && Evidence(examples, "letters").parts <= 4 * dashes.parts;
  if (!has_short_parts && are_letters(examples, is_named)) {
    return "letters";
  }
  return is_named && dashes.cuts_most() && dashes.with_blanks == 0 && !any_has(examples, ",;") &&
                 (dashes.longest >= 3 || dashes.moving > 0) && !table::is_date(examples[0])
             ? "-"
             : "words";
}

std::vector<std::string> possible_splits(Examples examples) {
  std::vector<std::string> splits;
  for (const char* const split : {"arrows", "|", "-", "/", "_", ":", "+"}) {
    const Evidence found(examples, split);
    if (found.cut > 0 && 3 * found.cut >= examples.size() && !found.has_empty_part) {
      splits.emplace_back(split);
    }
  }
  if (!any_has(examples, " \t,;")) {
    splits.emplace_back("letters");
  }
  return splits;
}

std::string describe_split(std::string_view split) {
  constexpr auto descriptions = std::to_array<std::pair<std::string_view, std::string_view>>({
      {"words", "a word is an atom"},
      {"letters", "a letter is an atom"},
      {"numbers", "a number is an atom"},
      {"arrows", "arrows part the atoms"},
      {"tab", "tabs part the atoms"},
      {"list", "a list holds the atoms"},
      {"spells", "a spell repeats its state"},
  });
  for (const auto& [name, description] : descriptions) {
    if (name == split) {
      return std::string(description);
    }
  }
  return in_quotes(split) + " parts the atoms";
}

}  // namespace lohmm::cells
