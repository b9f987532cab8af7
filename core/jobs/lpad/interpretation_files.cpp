#include "jobs/lpad/interpretation_files.h"

#include "data/file_names.h"
#include "jobs/frame/weights.h"
#include "logic/reader.h"
#include "logic/writer.h"
#include "lpad/ground_facts.h"

namespace lohmm::jobs {
namespace {

/// Each import has a store of terms of its own.
void copy_sequences(const Inputs& from, Terms& terms, Dataset& to) {
  std::unordered_map<Term, Term> copies;
  const Dataset& data = from.data();
  uint32_t file = 0;
  for (size_t index = 0; index < data.size(); ++index) {
    std::vector<Term> atoms;
    for (const Term atom : data.atoms(index)) {
      const auto [entry, is_new] = copies.try_emplace(atom);
      if (is_new) {
        entry->second = read_term(terms, write_term(from.terms, atom), {.max_depth = SIZE_MAX});
      }
      atoms.push_back(entry->second);
    }
    if (index == 0 || data.file(index) != data.file(index - 1)) {
      file = to.add_file(std::string(data.file(index)));
    }
    to.add(atoms, data.id(index), "", {file, static_cast<uint32_t>(data.line(index))});
  }
}

}  // namespace

InterpretationFiles::InterpretationFiles(Workspace& workspace, Terms& terms,
                                         const std::vector<std::string>& names,
                                         const ImportOptions& import) {
  std::vector<std::string> others;
  for (const std::string& name : names) {
    const std::vector<DataFile> files = workspace.data_files({name});
    size_t read = 0;
    for (const DataFile& file : files) {
      if (!file.path_in_folder.empty() && file_extension(file.bytes.name) != "int") {
        continue;
      }
      const DecodedText text = decode_text(file.bytes, workspace.limits());
      if (file_extension(file.bytes.name) == "int" ||
          lpad::holds_interpretations(text.source.text)) {
        const auto more =
            lpad::read_interpretations(terms, text.source, workspace.limits().nesting);
        facts.insert(facts.end(), more.begin(), more.end());
        diagnostics.insert(diagnostics.end(), text.diagnostics.begin(), text.diagnostics.end());
        ++read;
      }
    }
    if (read == 0) {
      others.push_back(name);
    }
  }
  if (!others.empty() || names.empty()) {
    const Inputs inputs = load_data(workspace, others, import, {.allows_single_atoms = true});
    warn_of_weights(inputs.data(), "an LPAD", diagnostics);
    copy_sequences(inputs, terms, sequences);
    diagnostics.insert(diagnostics.end(), inputs.diagnostics.begin(), inputs.diagnostics.end());
  }
}

std::vector<lpad::Interpretation> InterpretationFiles::as_sets(const Terms& terms) const {
  std::vector<lpad::Interpretation> all = facts;
  for (size_t index = 0; index < sequences.size(); ++index) {
    const Atoms atoms = sequences.atoms(index);
    for (const Term atom : atoms) {
      if (const std::string fault = lpad::unfit_as_atom(terms, atom); !fault.empty()) {
        throw InputError(remark_on(sequences, index, fault, Severity::error));
      }
    }
    all.push_back({{atoms.begin(), atoms.end()}});
  }
  return all;
}

}  // namespace lohmm::jobs
