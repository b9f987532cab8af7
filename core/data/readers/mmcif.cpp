#include "data/readers/mmcif.h"

#include <algorithm>
#include <array>

#include "data/readers/protein/cif_syntax.h"
#include "data/readers/protein/entry.h"
#include "data/readers/scan.h"

namespace lohmm {
namespace {

using scan::equals_in_any_case;

/// The PDB's class for each type of struct_conf that names one.
constexpr auto helix_classes = std::to_array<std::pair<std::string_view, int>>({
    {"helx_rh_al_p", 1},
    {"helx_rh_om_p", 2},
    {"helx_rh_pi_p", 3},
    {"helx_rh_ga_p", 4},
    {"helx_rh_3t_p", 5},
    {"helx_lh_al_p", 6},
    {"helx_lh_om_p", 7},
    {"helx_lh_ga_p", 8},
    {"helx_rh_27_p", 9},
});

/// The PDB's class for a type of struct_conf, or none for a turn, a bend or a nucleic acid. DSSP's
/// polyproline stretches (HELX_LH_PP_P) are none too, as they are in its own format.
std::optional<int> class_of_type(std::string_view type) {
  for (const auto& [name, number] : helix_classes) {
    if (equals_in_any_case(type, name)) {
      return number;
    }
  }
  const bool is_protein_helix = type.size() >= 6 && equals_in_any_case(type.substr(0, 4), "helx") &&
                                equals_in_any_case(type.substr(type.size() - 2), "_p");
  return is_protein_helix && !equals_in_any_case(type, "helx_lh_pp_p") ? std::optional(1)
                                                                       : std::nullopt;
}

/// Those that the PDB has no class for.
std::optional<HelixKind> left_handed_kind(std::string_view type) {
  constexpr auto kinds = std::to_array<std::pair<std::string_view, std::string_view>>({
      {"helx_lh_p", "alpha"},
      {"helx_lh_ot_p", "alpha"},
      {"helx_lh_3t_p", "f3to10"},
      {"helx_lh_pi_p", "pi"},
      {"helx_lh_27_p", "f2to7"},
  });
  for (const auto& [name, kind] : kinds) {
    if (equals_in_any_case(type, name)) {
      return HelixKind{"left", kind};
    }
  }
  return std::nullopt;
}

class MmcifReader {
 public:
  explicit MmcifReader(Import& import) : import_(import), rows_(import.source) {}

  void read() {
    size_t block = 0;
    while (rows_.next() && !import_.remarks.overflows()) {
      if (rows_.block_count() != block) {
        end_entry();
        block = rows_.block_count();
        name_ = rows_.block();
      }
      if (rows_.is_category("_atom_site")) {
        read_atom();
      } else if (rows_.is_category("_struct_conf")) {
        read_conformation();
      } else if (rows_.is_category("_struct_sheet_range")) {
        read_strand();
      } else if (rows_.is_category("_struct_sheet_order")) {
        read_neighbours();
      }
    }
    end_entry();
    if (entries_ == 0 && import_.remarks.error_count() == 0) {
      import_.remarks.warning({}, "this file has no protein chain");
    }
  }

 private:
  using StrandKey = std::pair<std::string_view, std::string_view>;  // sheet, range

  std::string_view either(std::string_view item, std::string_view fallback) const {
    const std::string_view value = rows_.value(item);
    return value.empty() ? rows_.value(fallback) : value;
  }

  size_t line() {
    const std::string_view passed =
        import_.source.text.substr(counted_, rows_.span().begin - counted_);
    line_ += static_cast<size_t>(std::count(passed.begin(), passed.end(), '\n'));
    counted_ += passed.size();
    return line_;
  }

  // The label numbers count every residue of a chain, so they give sizes without the coordinates,
  // which serve only to find the chains that have no helix or strand.
  void read_atom() {
    if (rows_.value("label_atom_id") == "CA" && rows_.value("label_comp_id") != "CA") {
      entry_.add_chain(either("auth_asym_id", "label_asym_id"), line());
    }
  }

  void read_conformation() {
    const std::string_view type = rows_.value("conf_type_id");
    const std::optional<int> type_class = class_of_type(type);
    if (!type_class && !equals_in_any_case(type, "strn")) {
      return;
    }
    std::optional<ResidueRange> range = read_range();
    if (!range) {
      return;
    }
    if (type_class) {
      const std::string_view stated = rows_.value("pdbx_pdb_helix_class");
      range->helix =
          helix_of_class(stated.empty() ? *type_class : scan::integer(stated).value_or(0));
      if (!range->helix) {
        import_.remarks.error(scan::span_of(import_.source, stated),
                              "expected a helix class from 1 to 10");
        return;
      }
      if (const auto left = left_handed_kind(type);
          left && range->helix->hand == "right" && import_.version.departs()) {
        range->helix = left;
      }
    }
    has_own_strands_ = has_own_strands_ || !range->helix;
    // DSSP writes an isolated bridge as a strand of one residue.
    if (range->helix || range->first != range->last) {
      entry_.add_range(*range);
      if (!range->helix) {
        own_strands_.emplace(std::pair(range->chain, range->last), *range);
      }
    }
  }

  void read_strand() {
    if (const std::optional<ResidueRange> range = read_range()) {
      strands_.emplace_back(StrandKey{rows_.value("sheet_id"), rows_.value("id")}, *range);
    }
  }

  void read_neighbours() {
    const std::string_view sense = rows_.value("sense");
    for (const std::string_view item : {"range_id_1", "range_id_2"}) {
      StrandSense& known = senses_[{rows_.value("sheet_id"), rows_.value(item)}];
      known.parallel |= equals_in_any_case(sense, "parallel");
      known.antiparallel |= equals_in_any_case(sense, "anti-parallel");
    }
  }

  std::optional<ResidueRange> read_range() {
    auto first = residue_number(rows_.value("beg_label_seq_id"));
    auto last = residue_number(rows_.value("end_label_seq_id"));
    if (!first || !last) {
      first = residue_number(rows_.value("beg_auth_seq_id"));
      last = residue_number(rows_.value("end_auth_seq_id"));
    }
    if (!first || !last) {
      import_.remarks.error(rows_.span(), "this row does not say where it begins and ends",
                            "expected numbers for beg_label_seq_id and end_label_seq_id");
      return std::nullopt;
    }
    return ResidueRange{.chain = either("beg_auth_asym_id", "beg_label_asym_id"),
                        .first = {*first},
                        .last = {*last},
                        .span = rows_.span(),
                        .line = line()};
  }

  /// Where DSSP has listed the strands, the sheets only lend them a sense: they are the authors'
  /// in DSSP 4.2, and include the isolated bridges in 4.4.
  void add_sheet_strand(const ResidueRange& strand) {
    constexpr size_t most_overlaps = 8;
    std::vector<ResidueRange> met;
    for (auto own = own_strands_.lower_bound({strand.chain, strand.first});
         own != own_strands_.end() && own->second.chain == strand.chain &&
         !(strand.last < own->second.first) && met.size() < most_overlaps;
         ++own) {
      met.push_back(own->second);
      met.back().sense = strand.sense;
    }
    const bool is_within =
        !met.empty() && !(strand.first < met[0].first) && !(met[0].last < strand.last);
    if (!has_own_strands_ || is_within || !import_.version.departs()) {
      met = {strand};
    }
    entry_.add_chain(strand.chain, strand.line);
    for (const ResidueRange& range : met) {
      entry_.add_range(range);
    }
  }

  void end_entry() {
    for (auto& [key, strand] : strands_) {
      strand.sense = senses_[key];
      add_sheet_strand(strand);
    }
    if (!entry_.empty()) {
      entry_.import_chains(import_, name_);
      ++entries_;
    }
    entry_ = {};
    strands_.clear();
    senses_.clear();
    own_strands_.clear();
    has_own_strands_ = false;
  }

  Import& import_;
  CifRows rows_;
  size_t counted_ = 0;  // bytes whose line breaks are in `line_`
  size_t line_ = 1;
  std::string_view name_;
  ProteinEntry entry_;
  std::vector<std::pair<StrandKey, ResidueRange>> strands_;
  std::map<StrandKey, StrandSense> senses_;
  bool has_own_strands_ = false;                                                // in struct_conf
  std::map<std::pair<std::string_view, ResidueId>, ResidueRange> own_strands_;  // by chain and end
  size_t entries_ = 0;
};

}  // namespace

Match detect_mmcif(Source head) {
  bool in_block = false;
  scan::Lines lines(head.text);
  for (std::string_view line; lines.next(line);) {
    const std::string_view word = scan::take_word(line);
    if (word.empty() || word.starts_with('#')) {
      continue;
    }
    if (in_block) {
      return word.starts_with('_') || equals_in_any_case(word, "loop_") ? Match::surely : Match::no;
    }
    in_block = equals_in_any_case(word.substr(0, 5), "data_");
    if (!in_block) {
      break;
    }
  }
  return Match::no;
}

void read_mmcif(Import& import) {
  MmcifReader(import).read();
}

}  // namespace lohmm
