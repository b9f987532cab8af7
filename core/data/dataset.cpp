#include "data/dataset.h"

namespace lohmm {

double weighted_atoms(std::span<const Atoms> sequences, std::span<const double> weights) {
  double atoms = 0;
  for (size_t sequence = 0; sequence < sequences.size(); ++sequence) {
    atoms += weights[sequence] * static_cast<double>(sequences[sequence].size());
  }
  return atoms;
}

uint32_t Dataset::add_file(std::string name) {
  files_.push_back(std::move(name));
  return static_cast<uint32_t>(files_.size() - 1);
}

void Dataset::add(Atoms atoms, std::string_view id, std::string_view label, Origin origin) {
  atoms_.insert(atoms_.end(), atoms.begin(), atoms.end());
  rows_.push_back({atoms_.size(), texts_.intern(id).id, texts_.intern(label).id, origin});
}

void Dataset::add(Atoms atoms) {
  add(atoms, {}, {}, {UINT32_MAX, 0});
}

void Dataset::weigh_last(double weight) {
  if (weight != 1) {
    weights_.resize(size(), 1);
    weights_.back() = weight;
  }
}

void Dataset::truncate(size_t count) {
  rows_.resize(count);
  atoms_.resize(count == 0 ? 0 : rows_.back().end);
  while (weights_.size() > count || (!weights_.empty() && weights_.back() == 1)) {
    weights_.pop_back();
  }
}

Atoms Dataset::atoms(size_t sequence) const {
  const size_t begin = sequence == 0 ? 0 : rows_[sequence - 1].end;
  return Atoms(atoms_).subspan(begin, rows_[sequence].end - begin);
}

std::string_view Dataset::text(uint32_t id) const {
  return {texts_[id].data(), texts_[id].size()};
}

std::string_view Dataset::id(size_t sequence) const {
  return text(rows_[sequence].id);
}

std::string_view Dataset::label(size_t sequence) const {
  return text(rows_[sequence].label);
}

std::string_view Dataset::file(size_t sequence) const {
  const uint32_t file = rows_[sequence].origin.file;
  return file < files_.size() ? std::string_view(files_[file]) : std::string_view();
}

std::string Dataset::describe(size_t sequence) const {
  std::string description = "sequence " + std::to_string(sequence + 1);
  if (!id(sequence).empty()) {
    description.append(" (").append(id(sequence)).append(")");
  }
  return description;
}

std::vector<Atoms> Dataset::sequences() const {
  std::vector<Atoms> views;
  views.reserve(size());
  for (size_t sequence = 0; sequence < size(); ++sequence) {
    views.push_back(atoms(sequence));
  }
  return views;
}

std::vector<Atoms> Dataset::sequences(std::span<const size_t> chosen) const {
  std::vector<Atoms> views;
  views.reserve(chosen.size());
  for (const size_t sequence : chosen) {
    views.push_back(atoms(sequence));
  }
  return views;
}

std::vector<double> Dataset::weights() const {
  std::vector<double> all = weights_;
  all.resize(size(), 1);
  return all;
}

std::vector<double> Dataset::weights(std::span<const size_t> chosen) const {
  std::vector<double> own;
  own.reserve(chosen.size());
  for (const size_t sequence : chosen) {
    own.push_back(weight(sequence));
  }
  return own;
}

}  // namespace lohmm
