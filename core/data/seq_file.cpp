#include "data/seq_file.h"

#include "data/numbers.h"
#include "logic/writer.h"

namespace lohmm {
namespace {

std::string write_text(std::string_view text) {
  if (text.empty()) {
    return "_";
  }
  return parse_plain_integer(text) ? std::string(text) : write_name(text);
}

}  // namespace

std::string write_seq_file(const Terms& terms, const Dataset& data) {
  std::string text = data.has_weights() ? "lohmm_version(2).\n" : "";
  std::vector<std::string> spellings(terms.size());  // the same few atoms come again and again
  for (size_t sequence = 0; sequence < data.size(); ++sequence) {
    text += "sequence(";
    const bool has_id = data.has_weights() || !data.id(sequence).empty();
    if (has_id) {
      text.append(write_text(data.id(sequence))).append(", ");
    }
    if (has_id || !data.label(sequence).empty()) {
      text.append(write_text(data.label(sequence))).append(", ");
    }
    if (data.has_weights()) {
      const std::string weight = write_real(data.weight(sequence));
      text.append(weight, 0, weight.size() - (weight.ends_with(".0") ? 2 : 0)).append(", ");
    }
    text += '[';
    const char* separator = "";
    for (const Term atom : data.atoms(sequence)) {
      std::string& spelling = spellings[id_of(atom)];
      if (spelling.empty()) {
        spelling = write_term(terms, atom);
      }
      text.append(separator).append(spelling);
      separator = ", ";
    }
    text += "]).\n";
  }
  return text;
}

}  // namespace lohmm
