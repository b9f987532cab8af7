#pragma once

#include <optional>
#include <string>
#include <vector>

#include "data/importer.h"
#include "data/readers/rna/pairs.h"

namespace lohmm {

/// Bases or a structure, which may be spread over several lines.
class WrappedText {
 public:
  /// `piece` is a view into the source.
  void append(std::string_view piece);

  const std::string& text() const {
    return text_;
  }
  bool empty() const {
    return pieces_.empty();
  }
  /// The character at `position`, as a view into the source.
  std::string_view at(size_t position) const;
  const std::vector<std::string_view>& pieces() const {
    return pieces_;
  }
  std::string_view last_piece() const {
    return pieces_.back();
  }

 private:
  std::string text_;
  std::vector<std::string_view> pieces_;
};

/// Checks molecules and adds them in the form that the options ask for. Faults become remarks.
class RnaMolecules {
 public:
  explicit RnaMolecules(Import& import) : import_(import) {}

  /// `structure` is not empty.
  std::optional<BasePairs> read_structure(const WrappedText& structure);
  /// The same from partners that name each other. `place` is where they are in the source.
  BasePairs read_partners(std::vector<size_t> partners, std::string_view place);
  /// `bases` is not empty, and may have gaps.
  void add(const WrappedText& bases, const BasePairs& pairs, std::string_view id,
           std::string_view label, size_t line);
  /// Says what was left out.
  void finish();

 private:
  void count_knots(const BasePairs& pairs, std::string_view place);
  void fail(std::string_view place, std::string message, std::string hint = {});

  Import& import_;
  size_t knotted_ = 0;
  std::string_view first_knotted_;  // structure
};

}  // namespace lohmm
