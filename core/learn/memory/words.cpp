#include "learn/memory/words.h"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <cmath>

#include "learn/draft.h"

namespace lohmm::learn {
namespace {

/// "`a` has", "`a`, `b` and `c` have"
std::string with_verb(const std::vector<std::string>& names) {
  if (names.size() == 1) {
    return names.front() + " has";
  }
  return fmt::format("{} and {} have", fmt::join(names.begin(), names.end() - 1, ", "),
                     names.back());
}

std::string phrase_of(Terms& terms, const Corpus& corpus, Feature feature, uint32_t value) {
  if (feature.kind == Feature::Kind::repeat) {
    return fmt::format("when argument {} repeats {} just before",
                       corpus.parts[feature.other].argument + 1,
                       subject_of(terms, corpus, feature.part));
  }
  if (feature.part == Corpus::predicate_part && value == Feature::before_start) {
    return feature.lag == 1 ? "at the start" : fmt::format("in the first {} steps", feature.lag);
  }
  const std::string atom = quoted(terms, atom_with(terms, corpus, feature.part, value));
  if (feature.lag < 2) {
    return (feature.lag == 0 ? "in " : "after ") + atom;
  }
  return fmt::format("with {} {} steps back", atom, feature.lag);
}

/// By rule: the rows that reach it, whether they stay or go on to an exception.
std::vector<std::vector<uint32_t>> rows_reaching(const RuleSet& set) {
  std::vector<std::vector<uint32_t>> rows(set.tree.rules.size());
  for (uint32_t row = 0; row < set.stays.size(); ++row) {
    rows[0].push_back(row);
    for (uint32_t rule = set.stays[row]; rule != 0; rule = set.tree.rules[rule].parent) {
      rows[rule].push_back(row);
    }
  }
  return rows;
}

std::string claim_of(Terms& terms, const Corpus& corpus, uint32_t part, uint32_t value) {
  if (part != Corpus::predicate_part) {
    return fmt::format("{} is {}", subject_of(terms, corpus, part),
                       quoted(terms, corpus.values[value]));
  }
  return value == Corpus::end_value ? "the sequence ends"
                                    : quoted(terms, corpus.values[value]) + " comes next";
}

/// What it gains for each row to know that a value has `share` of them, and not `usual`.
double divergence(double share, double usual) {
  const auto term = [](double own, double other) {
    return own > 0 ? own * std::log(own / std::max(other, 1e-12)) : 0;
  };
  return term(share, usual) + term(1 - share, 1 - usual);
}

/// Each rule is told by the one value whose share differs most from that under the rule above. Its
/// gain is that of this statement alone.
void add_rules(Terms& terms, const Corpus& corpus, const PartModel& part,
               std::vector<Finding>& findings) {
  const Table& table = *part.table;
  const RuleSet& set = part.forest.sets.front();
  const auto rows = rows_reaching(set);
  std::vector<std::map<uint32_t, double>> shares(rows.size());
  for (uint32_t rule = 0; rule < rows.size(); ++rule) {
    for (const uint32_t row : rows[rule]) {
      shares[rule][table.targets[row]] += 1 / static_cast<double>(rows[rule].size());
    }
    uint32_t best = 0;
    double highest = 0;
    for (const auto& [target, share] : shares[rule]) {
      const double gain = divergence(share, shares[set.tree.rules[rule].parent][target]);
      best = gain > highest ? target : best;
      highest = std::max(gain, highest);
    }
    if (highest > 1e-9) {
      const uint32_t value = corpus.parts[table.part].values[best];
      findings.push_back({fmt::format("{}, {} in {} of cases ({} overall)",
                                      condition_of(terms, corpus, table, set.tree, rule),
                                      claim_of(terms, corpus, table.part, value),
                                      percent(shares[rule][best]), percent(shares[0][best])),
                          highest * static_cast<double>(rows[rule].size()), rows[rule].size()});
    }
  }
}

/// The share of these rows whose value a way copied, by the posterior.
double share_copied(const PartModel& part, uint32_t way, const std::vector<uint32_t>& rows) {
  const Gate& gate = part.gate;
  double sum = 0;
  for (const uint32_t row : rows) {
    const Tuner::Mix mix = gate.mix(row);
    sum += gate.set.probability(gate.set.stays[row], way + 1, gate.base) *
           gate.ways[way]->rows[row].hit /
           (mix.copied + mix.rest * part.forest.probability(*part.table, row));
  }
  return sum / static_cast<double>(rows.size());
}

void add_copies(Terms& terms, const Corpus& corpus, const PartModel& part,
                std::vector<Finding>& findings) {
  const Table& table = *part.table;
  const Gate& gate = part.gate;
  const auto rows = rows_reaching(gate.set);
  const auto tell = [&](uint32_t way, uint32_t rule) {
    return fmt::format("{} is copied {} in {} of cases", subject_of(terms, corpus, table.part),
                       source_of(terms, corpus, gate.ways[way]->recall),
                       percent(share_copied(part, way, rows[rule])));
  };
  for (uint32_t way = 0; way < gate.ways.size(); ++way) {
    findings.push_back({tell(way, 0), gate.ways[way]->gain, table.size()});
  }
  for (uint32_t rule = 1; rule < rows.size(); ++rule) {
    const std::vector<Entry>& entries = gate.set.odds[rule].entries;
    const auto best = std::max_element(entries.begin(), entries.end(), [](Entry left, Entry right) {
      return left.weight < right.weight;
    });
    if (best != entries.end() && best->target > 0 && !rows[rule].empty()) {
      findings.push_back({condition_of(terms, corpus, table, gate.set.tree, rule) + ", " +
                              tell(best->target - 1, rule),
                          gate.set.tree.rules[rule].gain, rows[rule].size()});
    }
  }
}

}  // namespace

Memory::Memory(const std::vector<PartModel>& parts) {
  const auto note = [&](const Table& table, const Tree& tree) {
    for (const Tree::Rule& rule : std::span(tree.rules).subspan(1)) {
      const Feature feature = table.features[rule.feature];
      atoms = std::max(atoms, feature.lag);
      const auto is_same = [&](Feature fact) {
        return fact.other == feature.other;
      };
      if (feature.kind == Feature::Kind::fact &&
          std::none_of(facts.begin(), facts.end(), is_same)) {
        facts.push_back(feature);
      }
    }
  };
  for (const PartModel& part : parts) {
    for (const RuleSet& set : part.forest.sets) {
      note(*part.table, set.tree);
    }
    note(*part.table, part.gate.set.tree);
    for (const Way* way : part.gate.ways) {
      atoms = std::max(atoms, way->recall.kind == Recall::Kind::follower ? 1 : way->recall.lag);
      has_list = has_list || way->recall.kind != Recall::Kind::direct;
    }
  }
}

std::string describe(const std::vector<PartModel>& parts) {
  size_t rules = 0;
  size_t sets = 0;
  size_t copies = 0;
  for (const PartModel& part : parts) {
    for (const RuleSet& set : part.forest.sets) {
      rules += set.tree.rules.size() - 1;
    }
    rules += part.gate.set.tree.rules.size() - 1;
    sets = std::max(sets, part.forest.sets.size());
    copies += part.gate.ways.size();
  }
  if (rules + copies == 0) {
    return "each value by its frequency, with no memory";
  }
  const Memory memory(parts);
  std::string text = rules > 0 ? amount(rules, "rule") : "";
  text += sets > 1 ? fmt::format(" in a mixture of {} sets", sets) : "";
  text += copies > 0 ? (rules > 0 ? " and " : "") + amount(copies, "way") + " to copy" : "";
  std::vector<std::string> held;
  if (memory.atoms > 0 || memory.has_list) {
    const uint32_t atoms = memory.has_list ? recall_window : memory.atoms;
    held.push_back(atoms == 1 ? "the last atom" : fmt::format("the last {} atoms", atoms));
  }
  if (!memory.facts.empty()) {
    held.push_back(amount(memory.facts.size(), "fact"));
  }
  return held.empty() ? text : fmt::format("{}, on {}", text, fmt::join(held, " and "));
}

Term atom_with(Terms& terms, const Corpus& corpus, uint32_t part, uint32_t value) {
  if (part == Corpus::predicate_part) {
    return corpus.values[value];
  }
  const Term skeleton = corpus.values[corpus.parts[part].predicate];
  std::vector<Term> arguments(terms.arguments(skeleton).begin(), terms.arguments(skeleton).end());
  arguments[corpus.parts[part].argument] = corpus.values[value];
  return terms.compound(terms.functor(skeleton), arguments);
}

std::string subject_of(Terms& terms, const Corpus& corpus, uint32_t part) {
  if (part == Corpus::predicate_part) {
    return "the next atom";
  }
  const Corpus::Part& own = corpus.parts[part];
  const std::string name = quoted(terms, terms.functor(corpus.values[own.predicate]));
  return corpus.arity(own.predicate) == 1
             ? "the argument of " + name
             : fmt::format("argument {} of {}", own.argument + 1, name);
}

std::string condition_of(Terms& terms, const Corpus& corpus, const Table& table, const Tree& tree,
                         uint32_t rule) {
  std::vector<const Tree::Rule*> tests;
  for (; rule != 0; rule = tree.rules[rule].parent) {
    tests.push_back(&tree.rules[rule]);
  }
  std::sort(tests.begin(), tests.end(), [](const Tree::Rule* left, const Tree::Rule* right) {
    return left->feature < right->feature;
  });
  std::vector<std::string> phrases;
  std::array<std::vector<std::string>, 2> facts;  // by whether they have happened
  for (const Tree::Rule* test : tests) {
    const Feature feature = table.features[test->feature];
    if (feature.kind == Feature::Kind::fact) {
      facts.at(test->value)
          .push_back(quoted(terms, atom_with(terms, corpus, feature.part, feature.other)));
    } else {
      phrases.push_back(phrase_of(terms, corpus, feature, test->value));
    }
  }
  if (!facts[1].empty()) {
    phrases.push_back("once " + with_verb(facts[1]) + " happened");
  }
  if (!facts[0].empty()) {
    phrases.push_back("while " + with_verb(facts[0]) + " not happened");
  }
  return fmt::format("{}", fmt::join(phrases, ", "));
}

std::string source_of(Terms& terms, const Corpus& corpus, const Recall& recall) {
  const uint32_t source = recall.sources.front();
  const bool is_whole = source == Corpus::predicate_part;
  switch (recall.kind) {
    case Recall::Kind::direct:
      return fmt::format(
          "from {} {}", is_whole ? "the atom" : subject_of(terms, corpus, source),
          recall.lag == 1 ? "just before" : fmt::format("{} steps back", recall.lag));
    case Recall::Kind::recent:
      return "from a recent atom";
    case Recall::Kind::alike:
      return corpus.parts[source].argument == 0 ? "from a recent atom of that predicate"
                                                : "from a recent atom that began the same way";
    default:
      return is_whole ? "from what followed the last atom before"
                      : "from what followed its last value before";
  }
}

std::vector<Finding> findings_of(Terms& terms, const Corpus& corpus,
                                 const std::vector<PartModel>& parts) {
  std::vector<Finding> findings;
  for (const PartModel& part : parts) {
    add_rules(terms, corpus, part, findings);
    if (!part.gate.ways.empty()) {
      add_copies(terms, corpus, part, findings);
    }
  }
  return findings;
}

}  // namespace lohmm::learn
