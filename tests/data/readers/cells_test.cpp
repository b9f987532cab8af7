// A whole sequence in one cell or one word.

#include <catch2/catch.hpp>

#include "data/readers/reading.h"

namespace lohmm::testing {

TEST_CASE("a letter of DNA or of a peptide is an atom") {
  const Reading column = read_sample("dna-column.csv");
  CHECK(column.sequences.at(0) == "'A' 'C' 'G' 'T' 'T' 'G' 'C' 'A' 'A' 'C'");
  CHECK(column.ids == Texts{"s1", "s2", "s3"});
  CHECK(column.labels == Texts{"pos", "pos", "neg"});
  CHECK(read_sample("dna-lines.txt").sequences.at(2) ==
        "'G' 'G' 'C' 'C' 'G' 'G' 'A' 'T' 'C' 'C' 'G' 'G'");
  const Reading headless = read_sample("labelled-dna.data");
  CHECK(headless.sequences.at(0) == "a c g t a c g g t a c a");
  CHECK(headless.labels == Texts{"+", "+", "-", "-"});
  CHECK(headless.ids == Texts{"N1", "N2", "N3", "N4"});
  CHECK(read_text("a.txt", "sequence\tclass\nacgtac\t4\nttgaca\t3\n").sequences ==
        Texts{"a c g t a c", "t t g a c a"});
  CHECK(read_text("a.csv", "peptide,class\nSIINFEKL,1\nGILGFVFTL,0\n").sequences.at(0) ==
        "'S' 'I' 'I' 'N' 'F' 'E' 'K' 'L'");
}

TEST_CASE("dashes, arrows and bars part the atoms") {
  CHECK(read_sample("dash-column.csv").sequences ==
        Texts{"home work work home", "home gym home", "work home"});
  CHECK(read_sample("r-one-column.csv").sequences ==
        Texts{"'H' 'W'", "'H' 'W' 'G'", "'H' 'G'", "'W' 'H' 'W'"});
  CHECK(read_sample("path-column.csv").sequences ==
        Texts{"mail search shop", "'paid social' shop", "search mail mail shop"});
  CHECK(read_sample("arrows.txt").sequences ==
        Texts{"mail search shop", "search shop", "mail shop"});
  CHECK(read_text("a.txt", "a|b|c\nb|a\n").sequences == Texts{"a b c", "b a"});
}

TEST_CASE("words with a hyphen stay whole") {
  CHECK(read_text("a.txt", "a well-known fact\na full-time job\n").sequences ==
        Texts{"a 'well-known' fact", "a 'full-time' job"});
  CHECK(read_text("a.csv", "id,t1,t2,t3\n1,full-time,part-time,full-time\n").sequences ==
        Texts{"'full-time' 'part-time' 'full-time'"});
  CHECK(read_text("a.txt", "full-time\npart-time\nfull-time\nfull-time\n").sequences ==
        Texts{"'full-time' 'part-time' 'full-time' 'full-time'"});
}

TEST_CASE("a list or a run of spells holds the atoms") {
  const Reading lists = read_sample("list-column.csv");
  CHECK(lists.sequences == Texts{"open read close", "open close", "open read read close"});
  CHECK(lists.ids == Texts{"u1", "u2", "u3"});
  CHECK(read_sample("sps-column.csv").sequences ==
        Texts{"school school school school job job", "job job idle idle idle"});
  CHECK(read_text("a.csv", "id,events\n1,\"['a b', None, \"\"it's\"\"]\"\n").sequences ==
        Texts{"'a b' _ 'it''s'"});
  const Reading shortened = read_text("a.csv", "id,events\n1,\"[1, 2, ..., 9]\"\n");
  CHECK(shortened.refused);
  CHECK(shortened.says("this list was shortened"));
}

TEST_CASE("a label may stand before a tab") {
  const Reading reading = read_sample("label-tab.tsv");
  CHECK(reading.sequences == Texts{"open read close", "open drop", "open close"});
  CHECK(reading.labels == Texts{"good", "bad", "good"});
}

TEST_CASE("bases beside a structure are an RNA") {
  const Reading reading = read_sample("rna-table.csv");
  CHECK(reading.sequences.at(0) == read_text("a.dbn", "GGGAAACCC\n(((...)))\n").sequences.at(0));
  CHECK(reading.labels == Texts{"hairpin", "hairpin", "tailed"});
  CHECK(reading.ids == Texts{"r1", "r2", "r3"});
}

TEST_CASE("flags name the column and how to split it") {
  const std::string table = "id,route,code\n1,a+b+c,xyx\n2,b+a,yy\n";
  CHECK(read_text("a.csv", table, {.sequence_column = "route", .split = "+"}).sequences ==
        Texts{"a b c", "b a"});
  CHECK(read_text("a.csv", table, {.sequence_column = "code", .split = "letters"}).sequences ==
        Texts{"x y x", "y y"});
  CHECK(read_text("a.csv", table, {.split = "leters"}).says("did you mean 'letters'"));
}

TEST_CASE("numbers and missing values are read as numpy and R print them") {
  CHECK(read_sample("numpy-savetxt.txt").sequences == Texts{"1 2 0", "0 _ 1"});
  CHECK(read_sample("text-na.txt", {.missing = Texts{"NA"}}).sequences ==
        Texts{"a b _ a", "b nan a a"});
}

}  // namespace lohmm::testing
