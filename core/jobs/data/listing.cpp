#include "jobs/data/listing.h"

#include "logic/writer.h"

namespace lohmm::jobs {

std::string short_text(const Terms& terms, Term term) {
  return write_term(terms, term, {.max_length = 200});
}

std::vector<std::string> short_texts(const Terms& terms, Atoms atoms, size_t most) {
  std::vector<std::string> texts;
  for (const Term atom : atoms.first(std::min(atoms.size(), most))) {
    texts.push_back(short_text(terms, atom));
  }
  return texts;
}

ListedSequence listed(const ImportedData& imported, size_t sequence, size_t most_atoms) {
  const Dataset& data = imported.data;
  return {std::string(data.id(sequence)), std::string(data.label(sequence)),
          data.atoms(sequence).size(),
          short_texts(imported.terms, data.atoms(sequence), most_atoms)};
}

}  // namespace lohmm::jobs
