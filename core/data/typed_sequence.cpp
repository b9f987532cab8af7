#include "data/typed_sequence.h"

#include "data/binner.h"
#include "data/readers/plain_text.h"

namespace lohmm {
namespace {

/// `LineOfAtoms` returns its atoms and hands none on.
class NoSink final : public SequenceSink {
 public:
  void add(Atoms /*atoms*/, std::string_view /*id*/, std::string_view /*label*/,
           size_t /*line*/) override {}
  void weigh_last(double /*weight*/) override {}
  void trace(size_t /*line*/, Atoms /*atoms*/) override {}
};

}  // namespace

std::vector<Term> read_typed_sequence(Terms& terms, std::string_view line, const Limits& limits) {
  if (line.find_first_not_of(" \t") == std::string_view::npos) {
    return {};
  }
  const Source source{"sequence", line};
  ImportOptions options;
  Binner binner;
  Remarks remarks(source);
  NoSink sink;
  Import import{terms, source, options, options, limits, binner, remarks, sink};
  LineOfAtoms splitter(import);
  const Atoms atoms = splitter.read(line, 0);
  if (remarks.error_count() > 0) {
    Diagnostic fault = remarks.diagnostics().front();
    fault.hint = "write atoms such as emacs(intro), with commas or spaces between them";
    throw InputError(std::move(fault));
  }
  return {atoms.begin(), atoms.end()};
}

}  // namespace lohmm
