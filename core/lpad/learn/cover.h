#pragma once

#include <bit>
#include <cstddef>
#include <cstdint>
#include <vector>

namespace lohmm::lpad {

/// A set of cases, a bit each. The sets in an operation have one size.
class Cover {
 public:
  explicit Cover(size_t cases = 0) : words_((cases + bits - 1) / bits) {}

  void add(size_t index) {
    words_[index / bits] |= uint64_t{1} << (index % bits);
  }
  bool has(size_t index) const {
    return (words_[index / bits] >> (index % bits) & 1U) != 0;
  }
  bool is_empty() const {
    return !meets(*this);
  }
  bool meets(const Cover& other) const {
    return any(other, 0);
  }
  bool is_within(const Cover& other) const {
    return !any(other, UINT64_MAX);
  }
  /// Whether `other` holds for some of it, but not all.
  bool is_split_by(const Cover& other) const {
    return meets(other) && !is_within(other);
  }
  /// Of a set that is not empty.
  size_t first() const {
    size_t word = 0;
    while (words_[word] == 0) {
      ++word;
    }
    return word * bits + std::countr_zero(words_[word]);
  }

  friend Cover operator&(Cover left, const Cover& right) {
    left.combine(right, [](uint64_t own, uint64_t other) { return own & other; });
    return left;
  }
  friend Cover operator-(Cover left, const Cover& right) {
    left.combine(right, [](uint64_t own, uint64_t other) { return own & ~other; });
    return left;
  }
  Cover& operator|=(const Cover& right) {
    combine(right, [](uint64_t own, uint64_t other) { return own | other; });
    return *this;
  }
  friend bool operator<(const Cover& left, const Cover& right) {
    return left.words_ < right.words_;
  }

  template <class Visit>
  void for_each(Visit visit) const {
    for (size_t word = 0; word < words_.size(); ++word) {
      for (uint64_t rest = words_[word]; rest != 0; rest &= rest - 1) {
        visit(word * bits + std::countr_zero(rest));
      }
    }
  }
  size_t bytes() const {
    return words_.size() * sizeof(uint64_t);
  }

 private:
  static constexpr size_t bits = 64;

  bool any(const Cover& other, uint64_t flip) const {
    for (size_t word = 0; word < words_.size(); ++word) {
      if ((words_[word] & (other.words_[word] ^ flip)) != 0) {
        return true;
      }
    }
    return false;
  }
  template <class Operation>
  void combine(const Cover& other, Operation operation) {
    for (size_t word = 0; word < words_.size(); ++word) {
      words_[word] = operation(words_[word], other.words_[word]);
    }
  }

  std::vector<uint64_t> words_;
};

}  // namespace lohmm::lpad
