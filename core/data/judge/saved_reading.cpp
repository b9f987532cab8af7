#include "data/judge/saved_reading.h"

#include <utility>
#include <vector>

#include "data/import_fact.h"
#include "logic/tokenizer.h"

namespace lohmm {
namespace {

using Imported = std::shared_ptr<const ImportedData>;

/// The share of the atoms that have a name or a number which `vocabulary` lacks.
double unknown_share(const ImportedData& imported, std::string_view vocabulary) {
  Terms terms = imported.terms;
  const size_t in_data = terms.size();
  std::vector<bool> is_known(in_data);
  Tokenizer tokenizer(terms, vocabulary);
  for (Token token = tokenizer.next(true); token.kind != TokenKind::end_of_text;
       token = tokenizer.next(true)) {
    if (id_of(token.term) < in_data) {
      is_known[id_of(token.term)] = true;
    }
  }
  // A compound's number is above those of its parts.
  for (uint32_t id = 0; id < in_data; ++id) {
    const Term term{id};
    if (terms.is_variable(term) || terms.is_compound(term)) {
      bool known = terms.is_variable(term) || is_known[id_of(terms.functor(term))];
      for (const Term part : terms.arguments(term)) {
        known = known && is_known[id_of(part)];
      }
      is_known[id] = known;
    }
  }
  double unknown = 0;
  for (const Atoms sequence : imported.data.sequences()) {
    for (const Term atom : sequence) {
      unknown += is_known[id_of(atom)] ? 0 : 1;
    }
  }
  const size_t atoms = imported.data.atom_count();
  return atoms == 0 ? 1 : unknown / static_cast<double>(atoms);
}

Imported if_readable(const ReadByVersion& read, size_t version) {
  try {
    return read(version);
  } catch (const InputError&) {
    return nullptr;
  }
}

bool has_settings(ImportOptions options) {
  options.reading_version.reset();
  return !write_import_fact(options).empty();
}

}  // namespace

SavedReading saved_reading_in(DecodedText model, size_t max_depth) {
  return {find_import_fact(model.source, max_depth),
          declares_version_2(model.source, max_depth) ? 2U : 1U, std::move(model)};
}

std::shared_ptr<const ImportedData> read_for_model(const SavedReading& saved,
                                                   const ImportOptions& given,
                                                   const ReadByVersion& read) {
  const size_t own =
      given.reading_version.value_or(saved.options.reading_version.value_or(saved.version));
  const std::string_view vocabulary = saved.vocabulary.source.text;
  if (given.reading_version || vocabulary.empty()) {
    return read(own);
  }
  const size_t other = own == 1 ? ReadingVersion::latest : 1;
  Imported first;
  try {
    first = read(own);
  } catch (const InputError&) {
    if (own == 1) {
      return read(other);
    }
    const Imported second = if_readable(read, other);
    if (second && unknown_share(*second, vocabulary) < 0.5) {
      return second;
    }
    throw;
  }
  if (!first->version.matters()) {
    return first;
  }
  const double unknown = unknown_share(*first, vocabulary);
  // A model that had been made from this reading would have saved its settings.
  if (own == 1 && !has_settings(saved.options) && has_settings(first->options)) {
    const Imported second = if_readable(read, other);
    return second && unknown_share(*second, vocabulary) <= unknown ? second : first;
  }
  const Imported second = unknown > 0 ? if_readable(read, other) : nullptr;
  // Settings of version 1 say all there is to say about the files that they were made for.
  const bool is_settled =
      own == 1 && second && second->formats == first->formats && has_settings(saved.options);
  return second && !is_settled && 2 * unknown_share(*second, vocabulary) < unknown ? second : first;
}

}  // namespace lohmm
