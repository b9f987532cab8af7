#include "jobs/page/symbols.h"

#include <fmt/core.h>

#include <compare>
#include <functional>
#include <map>
#include <numeric>
#include <unordered_map>

#include "jobs/data/listing.h"
#include "jobs/frame/csv_text.h"
#include "jobs/page/position_bins.h"
#include "logic/writer.h"

namespace lohmm::jobs {
namespace {

struct Alphabet {
  const Terms& terms;
  bool whole_atoms;

  uint64_t key(Term atom) const {
    return whole_atoms ? id_of(atom) : terms.signature(atom);
  }
  std::string name(Term atom) const {
    return whole_atoms
               ? short_text(terms, atom)
               : fmt::format("{}/{}", short_text(terms, terms.functor(atom)), terms.arity(atom));
  }
};

struct SymbolTally {
  Term example{};
  size_t count = 0;
  size_t rank = 0;
};

using Order = std::function<std::strong_ordering(size_t, size_t)>;

Order order_named(const std::string& name, const Dataset& data, const Alphabet& alphabet) {
  if (name == "file") {
    return [](size_t left, size_t right) {
      return left <=> right;
    };
  }
  if (name == "label") {
    return [&data](size_t left, size_t right) {
      return data.label(left).compare(data.label(right)) <=> 0;
    };
  }
  if (name == "length") {
    return [&data](size_t left, size_t right) {
      return data.atoms(right).size() <=> data.atoms(left).size();
    };
  }
  if (name != "start") {
    throw InputError(fmt::format("there is no order called \"{}\"", name),
                     "use file, label, length or start");
  }
  return [&data, alphabet](size_t left, size_t right) {
    const Atoms one = data.atoms(left);
    const Atoms other = data.atoms(right);
    for (size_t index = 0; index < std::min(one.size(), other.size()); ++index) {
      if (const auto order = alphabet.key(one[index]) <=> alphabet.key(other[index]);
          order != std::strong_ordering::equal) {
        return order;
      }
    }
    return one.size() <=> other.size();
  };
}

/// Sorts no more than the page needs.
std::vector<size_t> page_of(size_t sequences, const RowsRequest& request, const Order& order) {
  const auto before = [&](size_t left, size_t right) {
    const std::strong_ordering ordering = order(left, right);
    return ordering == std::strong_ordering::equal ? left < right
                                                   : ordering == std::strong_ordering::less;
  };
  std::vector<size_t> all(sequences);
  std::iota(all.begin(), all.end(), 0);
  const size_t first = std::min(request.first, sequences);
  const auto begin = all.begin() + static_cast<ptrdiff_t>(first);
  const auto end = begin + static_cast<ptrdiff_t>(std::min(request.count, sequences - first));
  std::nth_element(all.begin(), begin, all.end(), before);
  std::partial_sort(begin, end, all.end(), before);
  return {begin, end};
}

}  // namespace

SymbolsResult symbols(Workspace& workspace, const SymbolsRequest& request) {
  const auto loaded = workspace.data(request.data, request.import);
  const Dataset& data = loaded->data;
  const Alphabet alphabet{loaded->terms, request.whole_atoms};
  std::map<uint64_t, SymbolTally> tallies;
  for (const Atoms atoms : data.sequences()) {
    for (const Term atom : atoms) {
      ++tallies.try_emplace(alphabet.key(atom), SymbolTally{atom}).first->second.count;
    }
  }
  std::vector<SymbolTally*> ranked;
  ranked.reserve(tallies.size());
  for (auto& [key, tally] : tallies) {
    ranked.push_back(&tally);
  }
  std::stable_sort(
      ranked.begin(), ranked.end(),
      [](const SymbolTally* left, const SymbolTally* right) { return left->count > right->count; });

  const PositionBins bins(data);
  const size_t listed = std::min(ranked.size(), request.most_symbols);
  SymbolsResult result{{}, ranked.size() - listed, bins.width, bins.longest};
  for (size_t rank = 0; rank < ranked.size(); ++rank) {
    ranked[rank]->rank = std::min(rank, listed);
    if (rank < listed) {
      result.symbols.push_back({alphabet.name(ranked[rank]->example), ranked[rank]->count});
    }
  }
  result.step_names = loaded->step_names;
  result.counts.assign(bins.count, std::vector<size_t>(listed + 1));
  for (const Atoms atoms : data.sequences()) {
    for (size_t index = 0; index < atoms.size(); ++index) {
      ++result.counts[index / bins.width][tallies.at(alphabet.key(atoms[index])).rank];
    }
  }
  return result;
}

RowsResult rows(Workspace& workspace, const RowsRequest& request) {
  const auto loaded = workspace.data(request.data, request.import);
  const Dataset& data = loaded->data;
  const Alphabet alphabet{loaded->terms, request.whole_atoms};
  RowsResult result{request.first};
  std::unordered_map<Term, size_t> indices;
  for (const size_t sequence :
       page_of(data.size(), request, order_named(request.order, data, alphabet))) {
    SequenceRow row{sequence, std::string(data.id(sequence)), std::string(data.label(sequence))};
    Atoms atoms = data.atoms(sequence);
    atoms = atoms.subspan(std::min(request.first_position, atoms.size()));
    for (const Term atom : atoms.first(std::min(request.positions, atoms.size()))) {
      const auto [entry, is_new] = indices.try_emplace(atom, result.atoms.size());
      if (is_new) {
        result.atoms.push_back({short_text(loaded->terms, atom), alphabet.name(atom)});
      }
      row.atoms.push_back(entry->second);
    }
    result.rows.push_back(std::move(row));
  }
  return result;
}

SequenceTable sequence_table(Workspace& workspace, const SequenceTableRequest& request) {
  const auto loaded = workspace.data(request.data, request.import);
  const Dataset& data = loaded->data;
  SequenceTable table{"id,label,length,atoms\n"};
  for (size_t sequence = 0; sequence < data.size(); ++sequence) {
    std::string atoms;
    for (const Term atom : data.atoms(sequence)) {
      atoms += (atoms.empty() ? "" : " ") + write_term(loaded->terms, atom);
    }
    table.csv +=
        fmt::format("{},{},{},{}\n", csv_cell(data.id(sequence)), csv_cell(data.label(sequence)),
                    data.atoms(sequence).size(), csv_cell(atoms));
  }
  return table;
}

}  // namespace lohmm::jobs
