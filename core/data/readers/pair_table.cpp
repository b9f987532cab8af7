#include "data/readers/pair_table.h"

#include <fmt/core.h>

#include <algorithm>

#include "data/file_names.h"
#include "data/readers/rna/molecules.h"
#include "data/readers/scan.h"
#include "data/words.h"

namespace lohmm {
namespace {

enum class PairFormat : uint8_t { bpseq, ct };

struct BaseLine {
  int64_t position;
  std::string_view base;
  int64_t partner;  ///< 0 for none.
};

/// `3 C 7` in bpseq, and `3 C 2 4 7 3` in ct, where the neighbours come before the partner.
std::optional<BaseLine> base_line(std::string_view line, PairFormat format) {
  const std::optional<int64_t> position = scan::integer(scan::take_word(line));
  const std::string_view base = scan::take_word(line);
  std::optional<int64_t> partner = scan::integer(scan::take_word(line));
  for (size_t more = format == PairFormat::ct ? 2 : 0; more > 0 && partner; --more) {
    partner = scan::integer(scan::take_word(line));
  }
  const bool ends_well = format == PairFormat::ct || scan::trimmed(line).empty();
  if (!position || base.size() != 1 || !is_ascii_letter(base[0]) || !partner || !ends_well) {
    return std::nullopt;
  }
  return BaseLine{*position, base, *partner};
}

/// From `9 ENERGY = -1.1 demo`, `9 demo`, `#Name: demo` or `Filename: demo.bpseq`.
std::string_view name_in_heading(std::string_view line, PairFormat format) {
  const std::string_view first = scan::take_word(line);
  if (format == PairFormat::bpseq) {
    return first == "#Name:" || first == "Filename:" ? file_stem(scan::trimmed(line)) : "";
  }
  if (const size_t equals = line.find('='); equals != std::string_view::npos) {
    line.remove_prefix(equals + 1);
    scan::take_word(line);
  }
  return scan::integer(first) ? scan::take_word(line) : "";
}

class PairTableReader {
 public:
  PairTableReader(Import& import, PairFormat format)
      : import_(import), format_(format), molecules_(import) {}

  void read() {
    scan::Lines lines(import_.source.text);
    for (std::string_view line; lines.next(line) && import_.remarks.error_count() == 0;) {
      line = scan::trimmed(line);
      if (const std::optional<BaseLine> base = base_line(line, format_)) {
        add_base(*base, line, lines.number());
      } else if (!line.empty()) {
        read_heading(line);
      }
    }
    end_molecule();
    molecules_.finish();
    if (alternatives_ > 0) {
      import_.remarks.note(
          {}, fmt::format("a sequence's structures after its first are left out ({} in all)",
                          alternatives_));
    }
  }

 private:
  void fail(std::string_view place, std::string message, std::string hint = {}) {
    import_.remarks.error(scan::span_of(import_.source, place), std::move(message),
                          std::move(hint));
  }

  void read_heading(std::string_view line) {
    std::string_view rest = line;
    const std::optional<int64_t> count = scan::integer(scan::take_word(rest));
    const bool is_within = format_ == PairFormat::bpseq ||
                           static_cast<int64_t>(partners_.size()) < announced_.value_or(0);
    if (count && is_within) {
      fail(line, format_ == PairFormat::ct
                     ? "expected a position, a base, its two neighbours and its partner"
                     : "expected a position, a base and its partner");
      return;
    }
    end_molecule();
    announced_ = count;
    const std::string_view name = name_in_heading(line, format_);
    name_ = name.empty() ? name_ : name;
  }

  void add_base(const BaseLine& base, std::string_view line, size_t number) {
    if (base.position == 1) {
      end_molecule();
      line_ = number;
    }
    if (base.position != static_cast<int64_t>(partners_.size()) + 1 || base.partner < 0) {
      fail(line,
           fmt::format("expected position {}, and a partner from 0 on", partners_.size() + 1));
      return;
    }
    constexpr size_t bytes_a_base = 64;  // with its place in the file, and its element
    check_data_size(partners_.size() * bytes_a_base, import_.limits);
    bases_.append(base.base);
    partners_.push_back(base.partner == 0
                            ? unpaired
                            : static_cast<size_t>(std::min<int64_t>(base.partner, INT32_MAX)) - 1);
  }

  bool is_sound() {
    const size_t size = partners_.size();
    if (announced_ && *announced_ != static_cast<int64_t>(size)) {
      fail(bases_.last_piece(),
           fmt::format("this molecule has {} bases, and its heading says {}", size, *announced_),
           "the file may have been cut short");
    }
    for (size_t at = 0; at < size && import_.remarks.error_count() == 0; ++at) {
      const size_t other = partners_[at];
      if (other != unpaired && (other >= size || other == at || partners_[other] != at)) {
        fail(bases_.at(at), fmt::format("base {} pairs with {}, but {} does not pair with {}",
                                        at + 1, other + 1, other + 1, at + 1));
      }
    }
    return import_.remarks.error_count() == 0;
  }

  void end_molecule() {
    if (partners_.empty()) {
      return;
    }
    const std::string_view id = name_.empty() ? file_stem(import_.source.name) : name_;
    if (bases_.text() == latest_bases_ && id == latest_id_) {
      ++alternatives_;
    } else if (is_sound()) {
      molecules_.add(bases_, molecules_.read_partners(partners_, bases_.at(0)), id, {}, line_);
    }
    latest_bases_ = bases_.text();
    latest_id_ = id;
    bases_ = {};
    partners_.clear();
    name_ = {};
    announced_.reset();
  }

  Import& import_;
  PairFormat format_;
  RnaMolecules molecules_;
  std::string_view name_;
  std::optional<int64_t> announced_;
  size_t line_ = 0;
  WrappedText bases_;
  std::vector<size_t> partners_;
  std::string latest_bases_;
  std::string_view latest_id_;
  size_t alternatives_ = 0;
};

/// Its first lines of bases count from 1, and two of them name each other.
Match detect_pair_table(Source head, PairFormat format, std::string_view extension) {
  constexpr size_t most_headings = 12;
  std::vector<int64_t> partners;
  bool has_pair = false;
  scan::Lines lines(head.text);
  for (std::string_view line; lines.next(line);) {
    const std::optional<BaseLine> base = base_line(line, format);
    if (base && base->position == static_cast<int64_t>(partners.size()) + 1 &&
        is_base(base->base[0])) {
      has_pair = has_pair || (base->partner > 0 && base->partner < base->position - 2 &&
                              partners[static_cast<size_t>(base->partner - 1)] == base->position);
      partners.push_back(base->partner);
    } else if (!partners.empty() || lines.number() > most_headings) {
      break;
    }
  }
  return has_pair || (!partners.empty() && file_extension(head.name) == extension) ? Match::surely
                                                                                   : Match::no;
}

}  // namespace

Match detect_bpseq(Source head) {
  return detect_pair_table(head, PairFormat::bpseq, "bpseq");
}

void read_bpseq(Import& import) {
  PairTableReader(import, PairFormat::bpseq).read();
}

Match detect_ct(Source head) {
  return detect_pair_table(head, PairFormat::ct, "ct");
}

void read_ct(Import& import) {
  PairTableReader(import, PairFormat::ct).read();
}

}  // namespace lohmm
