#include "jobs/data/describe.h"

#include <fmt/core.h>

#include <map>
#include <unordered_set>

#include "jobs/data/listing.h"
#include "jobs/frame/loaded.h"
#include "logic/options.h"

namespace lohmm::jobs {
namespace {

template <class Counted>
void put_most_frequent_first(std::vector<Counted>& items) {
  std::stable_sort(items.begin(), items.end(), [](const Counted& left, const Counted& right) {
    return left.count > right.count;
  });
}

/// `atoms` are the distinct atoms of one predicate.
PredicateSummary summarise(const Terms& terms, const std::vector<Term>& atoms,
                           const std::vector<size_t>& counts) {
  const Term first = atoms.front();
  PredicateSummary summary;
  summary.name = fmt::format("{}/{}", short_text(terms, terms.functor(first)), terms.arity(first));
  summary.example = short_text(terms, first);
  for (const Term atom : atoms) {
    summary.count += counts[id_of(atom)];
  }
  for (size_t argument = 0; argument < terms.arity(first); ++argument) {
    std::unordered_set<Term> values;
    for (const Term atom : atoms) {
      if (terms.is_ground(terms.argument(atom, argument))) {
        values.insert(terms.argument(atom, argument));
      }
    }
    summary.distinct_values.push_back(values.size());
  }
  return summary;
}

}  // namespace

void DescribeRequest::list_options(OptionList& options) {
  options.data(data);
  options.file(model, {.placeholder = "MODEL", .help = "Read the data as this model does"});
  options.include(import);
}

DescribeResult describe(Workspace& workspace, const DescribeRequest& request) {
  const auto loaded =
      workspace.data(request.data, request.import, saved_reading(workspace, request.model));
  const Dataset& data = loaded->data;
  const Terms& terms = loaded->terms;
  DescribeResult result;
  result.sequences = data.size();
  result.atoms = data.atom_count();
  result.formats = loaded->formats;
  result.step_names = loaded->step_names;
  result.import = loaded->options;
  result.diagnostics = loaded->diagnostics;
  std::map<size_t, size_t> lengths;
  std::map<std::string_view, size_t> labels;
  std::map<uint64_t, std::vector<Term>> predicates;
  std::vector<size_t> counts(terms.size());
  for (size_t sequence = 0; sequence < data.size(); ++sequence) {
    ++lengths[data.atoms(sequence).size()];
    ++labels[data.label(sequence)];
    for (const Term atom : data.atoms(sequence)) {
      if (counts[id_of(atom)]++ == 0 && !terms.is_variable(atom)) {
        predicates[terms.signature(atom)].push_back(atom);
        ++result.distinct_atoms;
      }
    }
  }
  labels.erase("");
  for (const auto& [length, count] : lengths) {
    result.lengths.push_back({length, count});
  }
  for (const auto& [label, count] : labels) {
    result.labels.push_back({std::string(label), count});
  }
  for (const auto& [signature, atoms] : predicates) {
    result.predicates.push_back(summarise(terms, atoms, counts));
  }
  put_most_frequent_first(result.labels);
  put_most_frequent_first(result.predicates);
  return result;
}

ListResult list(Workspace& workspace, const ListRequest& request) {
  const auto loaded =
      workspace.data(request.data, request.import, saved_reading(workspace, request.model));
  const Dataset& data = loaded->data;
  ListResult result;
  result.first = request.first;
  for (size_t index = request.first; index < data.size() && result.sequences.size() < request.count;
       ++index) {
    result.sequences.push_back(listed(*loaded, index, request.max_atoms));
  }
  return result;
}

}  // namespace lohmm::jobs
