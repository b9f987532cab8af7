#include "data/readers/rna/molecules.h"

#include <fmt/core.h>

#include <algorithm>

#include "data/readers/rna/elements.h"
#include "data/readers/scan.h"
#include "logic/option_names.h"

namespace lohmm {
namespace {

/// How deep the atoms nest in a .seq file, where `sequence([single(` comes before the numerals.
size_t nesting_of(const std::vector<RnaElement>& elements, bool as_tree) {
  size_t largest = as_tree ? elements.size() : 0;
  for (const RnaElement& element : elements) {
    largest = std::max(largest, element.size);
  }
  return largest + 3;
}

}  // namespace

void WrappedText::append(std::string_view piece) {
  text_ += piece;
  pieces_.push_back(piece);
}

std::string_view WrappedText::at(size_t position) const {
  for (const std::string_view piece : pieces_) {
    if (position < piece.size()) {
      return piece.substr(position, 1);
    }
    position -= piece.size();
  }
  return pieces_.back();
}

std::optional<BasePairs> RnaMolecules::read_structure(const WrappedText& structure) {
  BasePairs pairs = read_base_pairs(structure.text());
  if (pairs.fault) {
    fail(structure.at(pairs.fault->position), pairs.fault->message);
    return std::nullopt;
  }
  count_knots(pairs, structure.at(0));
  return pairs;
}

BasePairs RnaMolecules::read_partners(std::vector<size_t> partners, std::string_view place) {
  BasePairs pairs = nested_pairs(std::move(partners));
  count_knots(pairs, place);
  return pairs;
}

void RnaMolecules::count_knots(const BasePairs& pairs, std::string_view place) {
  first_knotted_ = knotted_ == 0 ? place : first_knotted_;
  knotted_ += pairs.knotted;
}

void RnaMolecules::add(const WrappedText& bases, const BasePairs& pairs, std::string_view id,
                       std::string_view label, size_t line) {
  const std::string& row = bases.text();
  const auto stranger = std::find_if(
      row.begin(), row.end(), [](char letter) { return !is_base(letter) && !is_gap(letter); });
  if (stranger != row.end()) {
    fail(bases.at(static_cast<size_t>(stranger - row.begin())), "this is no base of RNA",
         "expected A, C, G, U or T, a IUPAC code such as N, or a gap");
    return;
  }
  if (row.size() != pairs.partner.size()) {
    fail(bases.last_piece(), fmt::format("this sequence has {} positions, but its structure has {}",
                                         row.size(), pairs.partner.size()));
    return;
  }
  const FoldedRna rna = without_gaps(row, pairs);
  const std::vector<RnaElement> elements = rna_elements(rna);
  import_.options.rna_form = import_.options.rna_form.value_or("chain");
  const bool as_tree = import_.options.rna_form == "tree";
  if (const size_t nesting = nesting_of(elements, as_tree); nesting > import_.limits.nesting) {
    fail(bases.at(0),
         fmt::format("the atoms of this molecule would nest {} deep, and the limit is {}", nesting,
                     import_.limits.nesting),
         "raise the limit with " + option_name("max-nesting"));
    return;
  }
  Terms& terms = import_.terms;
  import_.sink.add(as_tree ? rna_tree(terms, rna, elements) : rna_chain(terms, rna, elements), id,
                   label, line);
}

void RnaMolecules::finish() {
  if (knotted_ > 0) {
    import_.remarks.note(
        scan::span_of(import_.source, first_knotted_),
        fmt::format("pairs in pseudoknots are read as unpaired bases ({} in all)", knotted_));
  }
}

void RnaMolecules::fail(std::string_view place, std::string message, std::string hint) {
  import_.remarks.error(scan::span_of(import_.source, place), std::move(message), std::move(hint));
}

}  // namespace lohmm
