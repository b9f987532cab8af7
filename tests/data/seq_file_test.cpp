#include "data/seq_file.h"

#include <catch2/catch.hpp>

#include "data/import.h"
#include "logic/reader.h"

using namespace lohmm;

namespace {

Dataset read(Terms& terms, std::string_view text) {
  ImportedData imported{terms};
  import_into(imported, {{{"a.seq", text}}}, {.given = {.format = "seq"}});
  terms = imported.terms;
  return imported.data;
}

std::string error_in(std::string_view text) {
  try {
    Terms terms;
    read(terms, text);
  } catch (const InputError& error) {
    const Diagnostic& first = error.diagnostics()[0];
    return std::to_string(first.column) + " " + first.message + "; " + first.hint;
  }
  return "no error";
}

}  // namespace

TEST_CASE("a sequence may have an id and a label", "[seq]") {
  Terms terms;
  const Dataset data = read(terms,
                            "sequence([emacs(intro), ls]).\n"
                            "sequence(fold1, []).\n\n"
                            "sequence('Case 1', 2, [a | [b]]).\n"
                            "sequence(case(17), _, [3]).\n");
  REQUIRE(data.size() == 4);
  CHECK(data.atom_count() == 5);
  CHECK(data.atoms(0)[0] == read_term(terms, "emacs(intro)"));
  CHECK(data.id(1).empty());
  CHECK(data.label(1) == "fold1");
  CHECK(data.id(2) == "Case 1");
  CHECK(data.label(2) == "2");
  CHECK(data.line(2) == 4);
  CHECK(data.file(2) == "a.seq");
  CHECK(data.id(3) == "case(17)");
  CHECK(data.label(3).empty());
}

TEST_CASE("missing values are numbered within their atom", "[seq]") {
  Terms terms;
  const Dataset data = read(terms, "sequence(_, _, [f(_, g(_)), _, f(_, g(_))]).");
  CHECK(data.atoms(0)[0] == read_term(terms, "f(A, g(B))"));
  CHECK(data.atoms(0)[1] == terms.variable(0));
  CHECK(data.atoms(0)[2] == data.atoms(0)[0]);
}

TEST_CASE("sequences are written back as they were", "[seq]") {
  const std::string text =
      "sequence([]).\n"
      "sequence('Überprüfung', [event('ER Registration'), _, f(_,-1.5), -, (a,b)]).\n"
      "sequence('007', '_', [a]).\n"
      "sequence(-12, _, [a]).\n"
      "sequence('it''s', '1.50', [a]).\n";
  Terms terms;
  CHECK(write_seq_file(terms, read(terms, text)) == text);
}

TEST_CASE("a long sequence leaves no list cells in the store", "[seq]") {
  std::string text = "sequence([a";
  for (int count = 0; count < 100000; ++count) {
    text += ", f(_), g(b)";
  }
  Terms terms;
  CHECK(read(terms, text + "]).").atom_count() == 200001);
  CHECK(terms.size() < 20);
}

TEST_CASE("what is no sequence is an error", "[seq]") {
  const std::string forms =
      "1 expected sequence(Atoms), sequence(Label, Atoms), sequence(Id, Label, Atoms) or "
      "sequence(Id, Label, Weight, Atoms); ";
  CHECK(error_in("sequnce([a]).") == forms + "did you mean 'sequence'?");
  CHECK(error_in("a <- start.") == forms + "this looks like a model, not like data");
  CHECK(error_in("sequence(a, b).") == "13 expected a list of atoms, such as [a, b(1)]; ");
  CHECK(error_in("sequence([a | _]).") == "15 the list of atoms must end here, with no '|'; ");
  CHECK(error_in("sequence([a, event(CRP)]).") ==
        "20 a sequence cannot hold the variable CRP; write 'CRP' in quotes for a name, or _ for a "
        "missing value");
}
