#include <fmt/core.h>

#include <catch2/catch.hpp>

#include "data/readers/reading.h"
#include "data/structure_codes.h"
#include "logic/writer.h"

using namespace lohmm;
using namespace lohmm::testing;

namespace {

const std::string header = fmt::format("{:50}01-JAN-00   9XYZ\n", "HEADER    TOY");

// A residue is its number and its insertion code or a space: "12 ", "12A".
std::string helix(char chain, const char* first, const char* last, const char* kind) {
  return fmt::format("HELIX    1   1 ALA {0} {1:>5} ALA {0} {2:>5}{3:>2}\n", chain, first, last,
                     kind);
}

std::string strand(char sheet, const char* first, const char* last, int sense) {
  return fmt::format("SHEET    1   {} 2 ALA A{:>5} ALA A{:>5}{:>2}\n", sheet, first, last, sense);
}

std::string atom(const char* name, const char* residue, char chain, const char* id) {
  return fmt::format("ATOM      1 {:4} {:>3} {}{:>5}      1.000   2.000   3.000\n", name, residue,
                     chain, id);
}

std::string dssp_line(char chain, char code, const char* ladders = "  ") {
  return fmt::format("    1    1 {} A  {}      {}   0   0\n", chain, code, ladders);
}

const std::string dssp_heading = "  #  RESIDUE AA STRUCTURE BP1 BP2  ACC\n";

const std::string conformations =
    "data_9XYZ\nloop_\n_struct_conf.conf_type_id\n_struct_conf.beg_label_asym_id\n"
    "_struct_conf.beg_label_seq_id\n_struct_conf.end_label_seq_id\n";

}  // namespace

TEST_CASE("runs of structure codes become helices and strands in size classes") {
  Terms terms;
  const auto written = [&](std::string_view codes, std::string_view ladders = {}) {
    return write_term(terms, terms.list(structure_atoms(terms, codes, {}, ladders)));
  };
  CHECK(written("-HHHHGGGTBIIIII") ==
        "[he(h(right,alpha),2),he(h(right,f3to10),1),he(h(right,pi),3)]");
  CHECK(written("EE!EEE-EE-EE", "aa AAA aB") == "[st(plus,1),st(minus,2),st(mixed,1),st(null,1)]");
  CHECK(written(std::string(21, 'H')) == "[he(h(right,alpha),9)]");
  CHECK(written(std::string(22, 'H')) == "[he(h(right,alpha),10)]");
  CHECK(written(std::string(13, 'E')) == "[st(null,9)]");
  CHECK(written(std::string(14, 'E')) == "[st(null,10)]");
}

TEST_CASE("a PDB file gives each chain's elements in the order of the chain") {
  const Reading reading =
      read_text("p", header + helix('B', "-2 ", "2 ", "6") + helix('A', "20 ", "22 ", "5") +
                         helix('A', "60 ", "63 ", "") + strand('A', "30 ", "31 ", 0) +
                         strand('A', "1 ", "3 ", 1) + strand('A', "10 ", "13 ", -1));
  CHECK(reading.format == "pdb");
  CHECK(reading.ids == Texts{"9XYZ_A", "9XYZ_B"});
  CHECK(reading.sequences ==
        Texts{"st(mixed,2) st(minus,3) he(h(right,f3to10),1) st(plus,1) he(h(right,alpha),2)",
              "he(h(left,alpha),3)"});
}

TEST_CASE("a strand that is listed twice is one strand") {
  CHECK(read_text("p", strand('A', "1 ", "3 ", 0) + strand('A', "10 ", "11 ", 1) +
                           strand('B', "20 ", "21 ", 0) + strand('B', "2 ", "5 ", -1))
            .sequences == Texts{"st(mixed,4) st(plus,1) st(minus,1)"});
}

TEST_CASE("PDB sizes count residues, and only protein chains give sequences") {
  std::string text = strand('A', "5 ", "9 ", 0);
  for (int model = 0; model < 2; ++model) {
    for (const char* id : {"5 ", "5A", "5A", "9 "}) {
      text += atom(" CA", "ALA", 'A', id);
    }
  }
  text += atom(" P", "DG", 'B', "1 ") + atom("CA", "CA", 'C', "1 ") + atom(" CA", "GLY", 'D', "1 ");
  const Reading reading = read_text("dir/toy.pdb", text);
  CHECK(reading.ids == Texts{"toy_A", "toy_D"});
  CHECK(reading.sequences == Texts{"st(null,2)", ""});
  CHECK(read_text("p", header + atom(" CA", "GLY", 'A', "1 ")).remarks ==
        Texts{"1:1: 9XYZ lists no helix or strand, so its sequences are empty"});
}

TEST_CASE("a faulty PDB record is refused at the fault") {
  CHECK(read_text("p", header + helix('A', "x ", "4 ", "1")).remarks ==
        Texts{"2:25: expected a residue number in columns 22 to 25"});
  CHECK(read_text("p", header + helix('A', "1 ", "4 ", "11")).remarks ==
        Texts{"2:39: expected a helix class from 1 to 10 in columns 39 and 40"});
  CHECK(read_text("p", header + helix('A', "4 ", "1 ", "1")).remarks ==
        Texts{"2:1: this helix ends before it begins"});
  CHECK(read_text("p", header + strand('A', "1 ", "4 ", 2)).remarks ==
        Texts{"2:40: expected a sense of 0, 1 or -1 in columns 39 and 40"});
}

TEST_CASE("mmCIF has loops, single items, quotes and text fields") {
  const Reading reading = read_text("p", R"(# a comment
DATA_9XYZ
_struct.title
;loop_ and data_x are text here
_struct_conf.id too
;
_struct_conf.conf_type_id HELX_P
_struct_conf.details 'it's "long" # text'
_struct_conf.beg_label_asym_id C
_struct_conf.beg_auth_asym_id "A"
_struct_conf.beg_label_seq_id 5 _struct_conf.end_label_seq_id 8
_struct_conf.pdbx_PDB_helix_class 5
loop_
_struct_sheet_range.sheet_id
_struct_sheet_range.id
_struct_sheet_range.beg_auth_asym_id
_struct_sheet_range.beg_label_seq_id
_struct_sheet_range.beg_auth_seq_id
_struct_sheet_range.end_auth_seq_id
S 1 A ? 20 22   S 2 A . 1
2 # the row goes on
S 3 A ? 30 33
loop_
_struct_sheet_order.sheet_id
_struct_sheet_order.range_id_1
_struct_sheet_order.range_id_2
_struct_sheet_order.sense
S 1 2 parallel
S 2 3 anti-parallel
data_second
loop_
_atom_site.label_atom_id
_atom_site.label_comp_id
_atom_site.label_asym_id
CA GLY B
CA CA C
)");
  CHECK(reading.format == "mmcif");
  CHECK(reading.ids == Texts{"9XYZ_A", "second_B"});
  CHECK(reading.sequences == Texts{"st(mixed,1) he(h(right,f3to10),2) st(plus,2) st(minus,3)", ""});
}

TEST_CASE("mmCIF written by DSSP has its elements as conformation types") {
  CHECK(read_text("p", conformations +
                           "HELX_RH_AL_P A 1 4\nTURN_TY1_P A 5 6\nSTRN A 7 7\nSTRN A 9 11\n"
                           "HELX_LH_PP_P A 12 14\nHELX_RH_PI_P A 15 19\nHELX_RH_B_N B 1 9\n")
            .sequences == Texts{"he(h(right,alpha),2) st(null,2) he(h(right,pi),3)"});
}

TEST_CASE("a faulty mmCIF file is refused at the fault") {
  const auto [rows, remark] = GENERATE(table<std::string, std::string>({
      {"HELX_P A 1", "7:1: the last row of this loop has 3 of its 4 values"},
      {"HELX_P A ? 4", "7:1: this row does not say where it begins and ends"},
      {"HELX_P 'A 1 4\n", "7:8: this quote is not closed on its line"},
      {";text", "7:1: this text field never ends"},
      {"STRN A 1 2\n_a.b two words", "8:10: this value belongs to no item"},
      {"STRN A 1 2\n_a.b", "8:1: this item has no value"},
      {"loop_ x", "7:1: this loop names no items"},
  }));
  CHECK(read_text("p", conformations + rows).remarks == Texts{remark});
}

TEST_CASE("DSSP gives a sequence a chain, and a break ends a run") {
  const std::string gap = "    3        !              0   0\n";
  std::string long_name = dssp_line('>', 'G');
  long_name.insert(long_name.size() - 1, "      C      AB");
  const Reading reading =
      read_text("p", header + dssp_heading + dssp_line('A', 'E', "a ") + dssp_line('A', 'E', " B") +
                         gap + dssp_line('A', 'E', "c ") + dssp_line('A', 'H') + gap +
                         dssp_line('B', 'H') + dssp_line('B', 'P') + long_name);
  CHECK(reading.format == "dssp");
  CHECK(reading.ids == Texts{"9XYZ_A", "9XYZ_B", "9XYZ_AB"});
  CHECK(reading.sequences == Texts{"st(mixed,1) st(plus,1) he(h(right,alpha),1)",
                                   "he(h(right,alpha),1)", "he(h(right,f3to10),1)"});
}

TEST_CASE("a faulty or short DSSP file is reported") {
  CHECK(read_text("p", dssp_heading + dssp_line('A', 'Q')).remarks ==
        Texts{"2:17: expected H, G, I, P, E, B, T, S or a space in column 17"});
  CHECK(read_text("p", dssp_heading + "    1    1 A A  H").remarks ==
        Texts{"2:1: expected the line of a residue"});
  CHECK(read_text("p", "    2  1 TOTAL NUMBER OF RESIDUES\n" + dssp_heading + dssp_line('A', 'H'))
            .remarks == Texts{"2:1: this table has 1 of the 2 residues that the file announces"});
}

TEST_CASE("fixed columns survive the no-break spaces of text copied from a web page") {
  const std::string text = GENERATE(header + helix('A', "1 ", "4 ", "5"),
                                    header + dssp_heading + dssp_line('A', 'E', " b"));
  std::string copied;
  for (const char letter : text) {
    copied += letter == ' ' ? "\xC2\xA0" : std::string(1, letter);
  }
  const Reading reading = read_text("p", copied);
  CHECK(reading.ids == Texts{"9XYZ_A"});
  CHECK(reading.sequences == read_text("p", text).sequences);
}

TEST_CASE("a PDB record in a terminal's colours is refused, not passed over") {
  CHECK(read_text("p", header + "\x1B[31m" + helix('A', "1 ", "4 ", "1")).remarks ==
        Texts{"2:1: this line has a terminal's colour codes, which hide its record"});
}

TEST_CASE("a column is a character, so a chain's name is never half of one") {
  std::string line = dssp_line('A', 'H');
  line.replace(10, 2, "ëß");
  const Reading reading = read_text("p", dssp_heading + line);
  CHECK(reading.ids == Texts{"p_ß"});
  CHECK(reading.sequences == Texts{"he(h(right,alpha),1)"});
}

TEST_CASE("the files of each version of DSSP give its own elements") {
  CHECK(read_sample("dssp44-bridge.cif").sequences == Texts{"he(h(right,alpha),5)"});
  CHECK(read_sample("dssp42-two-sources.cif").sequences == Texts{"st(null,2) st(null,2)"});
  const Reading long_name = read_sample("long-chain-3.1.4.dssp");
  REQUIRE(long_name.ids.size() == 1);
  CHECK_THAT(long_name.ids[0], Catch::EndsWith("AA"));
  CHECK_THAT(long_name.sequences[0], Catch::Matches(R"(he\(h\(right,alpha\),\d+\))"));
}

TEST_CASE("every left-handed helix of mmCIF is one") {
  CHECK(read_sample("left-handed.cif").sequences ==
        Texts{"he(h(left,f3to10),2) he(h(left,pi),3) he(h(left,alpha),3)"});
}
