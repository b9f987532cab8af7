#include "data/readers/rna/pairs.h"

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <utility>

namespace lohmm {
namespace {

// Brackets, by precedence, and then the letters of pseudoknots.
constexpr std::string_view usual_openers = "(<[{ABCDEFGHIJKLMNOPQRSTUVWXYZ";
constexpr std::string_view usual_closers = ")>]}abcdefghijklmnopqrstuvwxyz";
constexpr std::string_view mirrored_openers = "(>[{ABCDEFGHIJKLMNOPQRSTUVWXYZ";
constexpr std::string_view mirrored_closers = ")<]}abcdefghijklmnopqrstuvwxyz";
constexpr size_t bracket_kinds = 4;
constexpr std::string_view unpaired_marks = ".,:_-~+";  // `+` is in a G-quadruplex

using Pair = std::pair<size_t, size_t>;

/// For each unpaired position, a number that only the positions of its own loop share.
std::vector<size_t> loops_of(const std::vector<size_t>& partner) {
  std::vector<size_t> loop(partner.size());
  size_t current = unpaired;
  for (size_t at = 0; at < partner.size(); ++at) {
    loop[at] = current;
    if (partner[at] != unpaired) {
      current = partner[at] > at ? at : loop[partner[at]];
    }
  }
  return loop;
}

/// Adds those of `layer`, which do not cross each other, that cross none of `pairs`.
void add_nested(BasePairs& pairs, const std::vector<Pair>& layer) {
  const std::vector<size_t> loop = loops_of(pairs.partner);
  for (const auto& [left, right] : layer) {
    if (loop[left] == loop[right]) {
      pairs.partner[left] = right;
      pairs.partner[right] = left;
    } else {
      ++pairs.knotted;
    }
  }
}

BasePairs faulty(size_t position, std::string message) {
  BasePairs pairs;
  pairs.fault = {position, std::move(message)};
  return pairs;
}

}  // namespace

BasePairs read_base_pairs(std::string_view structure) {
  // The oldest alignments point their angles inwards: >>..<<.
  const bool is_mirrored = structure.find('>') < structure.find('<') &&
                           structure.find_last_of("<>") == structure.rfind('<');
  const std::string_view openers = is_mirrored ? mirrored_openers : usual_openers;
  const std::string_view closers = is_mirrored ? mirrored_closers : usual_closers;
  std::array<std::vector<size_t>, usual_openers.size()> open;
  std::array<std::vector<Pair>, usual_openers.size()> layers;
  for (size_t at = 0; at < structure.size(); ++at) {
    const char mark = structure[at];
    if (unpaired_marks.find(mark) != std::string_view::npos) {
      continue;
    }
    if (const size_t opened = openers.find(mark); opened != std::string_view::npos) {
      open[opened].push_back(at);
      continue;
    }
    const size_t kind = closers.find(mark);
    if (kind == std::string_view::npos) {
      return faulty(at, mark == '&'
                            ? "this structure joins two strands, and only single ones are read"
                            : "this is no mark of an RNA structure");
    }
    if (open[kind].empty()) {
      return faulty(at, fmt::format("this '{}' has no '{}' before it", mark, openers[kind]));
    }
    layers[kind].emplace_back(open[kind].back(), at);
    open[kind].pop_back();
  }

  BasePairs pairs;
  pairs.partner.assign(structure.size(), unpaired);
  for (size_t kind = 0; kind < openers.size(); ++kind) {
    if (!open[kind].empty()) {
      return faulty(open[kind].back(),
                    fmt::format("this '{}' has no '{}' after it", openers[kind], closers[kind]));
    }
    if (kind >= bracket_kinds) {
      pairs.knotted += layers[kind].size();
    } else if (!layers[kind].empty()) {
      add_nested(pairs, layers[kind]);
    }
  }
  return pairs;
}

BasePairs nested_pairs(std::vector<size_t> partner) {
  BasePairs pairs;
  const auto unpair = [&](size_t position) {
    if (partner[position] != unpaired) {
      partner[std::exchange(partner[position], unpaired)] = unpaired;
      ++pairs.knotted;
    }
  };
  std::vector<size_t> open;
  for (size_t right = 0; right < partner.size(); ++right) {
    const size_t left = partner[right];
    if (left > right) {
      open.insert(open.end(), left == unpaired ? 0 : 1, right);
      continue;
    }
    while (partner[open.back()] == unpaired) {
      open.pop_back();
    }
    const auto crossing =
        static_cast<size_t>(open.end() - std::upper_bound(open.begin(), open.end(), left));
    size_t stem = 1;
    while (crossing > 0 && stem <= left && partner[left - stem] == right + stem) {
      ++stem;
    }
    if (crossing > stem) {
      for (size_t step = 0; step < stem; ++step) {
        unpair(left - step);
      }
      continue;
    }
    for (; open.back() != left; open.pop_back()) {
      unpair(open.back());
    }
    open.pop_back();
  }
  pairs.partner = std::move(partner);
  return pairs;
}

bool is_base(char letter) {
  // The four bases, thymine, inosine, IUPAC's codes for a choice of bases, and X for any.
  return std::string_view("ACGUTIRYSWKMBDHVNXacgutiryswkmbdhvnx").find(letter) !=
         std::string_view::npos;
}

bool is_gap(char letter) {
  return letter == '.' || letter == '-' || letter == '_' || letter == '~';
}

FoldedRna without_gaps(std::string_view row, const BasePairs& pairs) {
  FoldedRna rna;
  std::vector<size_t> position(row.size(), unpaired);  // by column
  for (size_t column = 0; column < row.size(); ++column) {
    if (is_gap(row[column])) {
      continue;
    }
    const size_t here = rna.bases.size();
    position[column] = here;
    const char base = static_cast<char>(row[column] | ('a' - 'A'));
    rna.bases += base == 't' ? 'u' : base;
    const size_t other = pairs.partner[column];
    const size_t earlier = other < column ? position[other] : unpaired;
    rna.partner.push_back(earlier);
    if (earlier != unpaired) {
      rna.partner[earlier] = here;
    }
  }
  return rna;
}

}  // namespace lohmm
