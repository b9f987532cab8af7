#include <catch2/catch.hpp>

#include "data/readers/reading.h"

using namespace lohmm;
using namespace lohmm::testing;

namespace {

const ImportOptions tree{.rna_form = "tree"};

Texts folded(const std::string& bases, const std::string& structure,
             const ImportOptions& options = {}) {
  const Reading reading = read_text("r", ">x\n" + bases + "\n" + structure + "\n", options);
  REQUIRE_FALSE(reading.refused);
  return reading.sequences;
}

Reading stockholm(const std::string& body) {
  return read_text("r", "# STOCKHOLM 1.0\n" + body + "//\n");
}

}  // namespace

TEST_CASE("a hairpin has the chain form and the tree form of the paper") {
  CHECK(folded("GGAAACC", "((...))") ==
        Texts{"helical(stem,n(n(0)),g,c) helical(stem,n(0),g,c) single(hairpin,n(n(n(0))),a) "
              "single(hairpin,n(n(0)),a) single(hairpin,n(0),a)"});
  CHECK(folded("GGAAACC", "((...))", tree) ==
        Texts{"root(0,root,[c]) helical(s(0),0,[c],stem,n(n(0))) nucleotide_pair(gc) "
              "nucleotide_pair(gc) single(s(s(0)),s(0),[],hairpin,n(n(n(0)))) nucleotide(a) "
              "nucleotide(a) nucleotide(a)"});
}

TEST_CASE("unpaired bases are named by their loop") {
  CHECK(folded("AGCAGUACN", ".(.(.).).") ==
        Texts{"single(single,n(0),a) helical(stem,n(0),g,c) single(bulge5,n(0),c) "
              "helical(stem,n(0),a,u) single(hairpin,n(0),g) single(bulge3,n(0),a) "
              "single(single,n(0),n)"});
  CHECK(folded("GAGUAC", "((.).)") ==
        Texts{"helical(stem,n(0),g,c) helical(stem,n(0),a,u) single(hairpin,n(0),g) "
              "single(bulge3,n(0),a)"});
  CHECK(folded("GAUACGCA", "(().()).", tree) ==
        Texts{"root(0,root,[c,c]) helical(s(0),0,[c,c,c],stem,n(0)) nucleotide_pair(gc) "
              "helical(s(s(0)),s(0),[],stem,n(0)) nucleotide_pair(au) "
              "single(s(s(s(0))),s(0),[],single,n(0)) nucleotide(a) "
              "helical(s(s(s(s(0)))),s(0),[],stem,n(0)) nucleotide_pair(cg) "
              "single(s(s(s(s(s(0))))),0,[],single,n(0)) nucleotide(a)"});
}

TEST_CASE("pseudoknots are read as unpaired, with a note") {
  const Texts plain = folded("GGAACCUU", "((..))..");
  CHECK(folded("GGAACCUU", "(([[))]]") == plain);
  CHECK(folded("GGAACCUU", "<<AA>>aa") == plain);
  CHECK(folded("GGAACCUU", "{[__]}::") == plain);
  CHECK(read_text("r", "GGAACCUU\n(([[))]]\n").remarks ==
        Texts{"2:1: pairs in pseudoknots are read as unpaired bases (2 in all)"});
}

TEST_CASE("dot-bracket files vary in layout") {
  const std::string text = GENERATE(
      "GGAAACC\n((...))", "GGAAACC ((...))\n", "# note\n>x title\n\nggaaacc\n((...)) ( -1.20)\n",
      ">x\nGGAA\nACC\n((..\n.)) (-1.2)\n", ">x\nGGAAACC\n<<...\n>>\n",
      "GGAAACC  -120  100\n((...))  -1.20\n.(...).  -0.20\n",
      ">x\nGGAAACC\n((...)) (-1.2)\n({,..)) [-1.3]\n frequency of mfe structure in ensemble 0.8\n");
  CAPTURE(text);
  const Reading reading = read_text("r", text);
  CHECK(reading.format == "dot-bracket");
  CHECK(reading.sequences == folded("GGAAACC", "((...))"));
}

TEST_CASE("dot-bracket records have names, and T is U") {
  const Reading reading = read_text("r", ">a one\nAT\n()\n> b\nC\n.\nG\n.\n");
  CHECK(reading.ids == Texts{"a", "b", ""});
  CHECK(reading.sequences ==
        Texts{"helical(stem,n(0),a,u)", "single(single,n(0),c)", "single(single,n(0),g)"});
}

TEST_CASE("a faulty dot-bracket record is refused at the fault") {
  const auto [text, remark] = GENERATE(table<std::string, std::string>({
      {">x\nGGACC\n((.).\n", "3:1: this '(' has no ')' after it"},
      {">x\nGGACC\n(.\n.))\n", "4:3: this ')' has no '(' before it"},
      {">x\nGGACC\n((?))\n", "3:3: this is no mark of an RNA structure"},
      {">x\nGGECC\n((.))\n", "2:3: this is no base of RNA"},
      {">x\nGGACC\n(..)\n", "2:1: this sequence has 5 positions, but its structure has 4"},
      {">x\nGGACC\n>y\nA\n.\n", "2:1: this sequence has no structure after it"},
      {">x\nA\n.\n>y\n", "4:1: this name has no sequence after it"},
  }));
  const Reading reading = read_text("r", text);
  CHECK(reading.refused);
  CHECK(reading.remarks == Texts{remark});
}

TEST_CASE("RNA elements are as large as the nesting limit allows") {
  const std::string text = std::string(50, 'A') + "\n" + std::string(50, '.');
  CHECK_FALSE(read_text("r", text, {}, {.nesting = 53}).refused);
  CHECK(read_text("r", text, {}, {.nesting = 52}).remarks ==
        Texts{"1:1: the atoms of this molecule would nest 53 deep, and the limit is 52"});
}

TEST_CASE("a Stockholm row takes the consensus without its gaps") {
  const Reading reading = stockholm(
      "#=GF ID toy\n#=GF AC RF99999.2\n#=GS a DE first\n\n"
      "a  GG.A\nb  G-cA\nc  GG.A\n#=GR c SS <...\n#=GR c PP 99.9\n#=GC SS_cons <<._\n#=GC RF "
      "xx.x\n\n"
      "a  ACC\nb  ACC\nc  ACC\n#=GR c SS ..>\n#=GC SS_cons _>>\n");
  CHECK(reading.format == "stockholm");
  CHECK(reading.remarks.empty());
  CHECK(reading.ids == Texts{"a", "b", "c"});
  CHECK(reading.labels == Texts(3, "RF99999"));
  CHECK(reading.sequences == Texts{folded("GGAACC", "((..))")[0], folded("GCAACC", "(....)")[0],
                                   folded("GGAACC", "(....)")[0]});
}

TEST_CASE("a Stockholm file may hold several alignments") {
  const Reading reading = stockholm(
      "#=GF ID one\na GAC\n#=GC SS_cons <.>\n//\n# STOCKHOLM 1.0\n#=GF ID two\na GGAACC\n"
      "#=GC SS_cons >>..<<\n");
  CHECK(reading.labels == Texts{"one", "two"});
  CHECK(reading.sequences == Texts{folded("GAC", "(.)")[0], folded("GGAACC", "((..))")[0]});
}

TEST_CASE("a faulty Stockholm file is refused at the fault") {
  const auto [body, remark] = GENERATE(table<std::string, std::string>({
      {"a GAC\nb GAC\n#=GR b SS <.>\n", "2:1: this sequence has no structure"},
      {"a GA C\n", "2:6: expected a name and then one run of characters with no spaces"},
      {"a GA\n#=GC SS_cons <.>\n", "2:3: this sequence has 2 positions, but its structure has 3"},
      {"a GAC\n#=GC SS_cons <>>\n", "3:16: this '>' has no '<' before it"},
      {"a GAC\n#=GR b SS <.>\n#=GC SS_cons <.>\n", "3:6: no sequence has this name"},
  }));
  const Reading reading = stockholm(body);
  CHECK(reading.refused);
  CHECK(reading.remarks == Texts{remark});
}

TEST_CASE("a Stockholm file with no end gets a warning") {
  CHECK(read_text("r", "# STOCKHOLM 1.0\na GAC\n#=GC SS_cons <.>").remarks ==
        Texts{"3:1: the alignment does not end with '//'"});
}

TEST_CASE("bpseq and ct files list each base's partner") {
  const Texts hairpin = read_text("a.dbn", "GGCAAAGCC\n(((...)))\n").sequences;
  CHECK(read_sample("hairpin.bpseq").sequences == hairpin);
  CHECK(read_sample("hairpin.ct").sequences == hairpin);
  const Reading lopsided = read_text("a.bpseq", "1 G 3\n2 A 0\n3 C 2\n", {.format = "bpseq"});
  CHECK(lopsided.refused);
  CHECK_THAT(lopsided.remarks.at(0), Catch::StartsWith("1:"));
}

TEST_CASE("the additions of ViennaRNA and bpRNA to dots and brackets") {
  CHECK(read_sample("gquad.txt").sequences ==
        read_text("a.dbn", "AGGAGGAGGAGGA\n.............\n", {.format = "dot-bracket"}).sequences);
  CHECK(read_sample("cofold.txt").says("two strands"));
  CHECK(read_sample("named.dbn").ids == Texts{"demo_1"});
}
