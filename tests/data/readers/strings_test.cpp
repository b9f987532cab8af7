// The formats of grammatical inference, pattern mining and sequence alignment.

#include <catch2/catch.hpp>

#include "data/readers/reading.h"

namespace lohmm::testing {

TEST_CASE("PAutomaC and Abbadingo give each string's length first") {
  CHECK(read_sample("pautomac.train").sequences == Texts{"0 1 1 3", "2 0", "3 3 1 0 2"});
  const Reading labelled = read_sample("abbadingo.dat");
  CHECK(labelled.sequences == Texts{"0 1 1", "1 0", "0 0 1 1"});
  CHECK(labelled.labels == Texts{"1", "0", "1"});
  CHECK(read_text("a", "2 2\n2 0 1\n3 1 1\n", {.format = "pautomac"}).remarks ==
        Texts{"3:1: expected a length, and then that many symbols"});
}

TEST_CASE("an item set of SPMF is an atom") {
  CHECK(read_sample("spmf.txt").sequences == Texts{"7 8 9", "8 items(7,9)"});
  CHECK(read_text("a", "@ITEM=1=milk\n1 -1 2 -1 -2\n").sequences == Texts{"milk 2"});
}

TEST_CASE("FASTA and alignments give residues without gaps") {
  const Reading fasta = read_sample("plain.fasta");
  CHECK(fasta.sequences.at(0) == "'A' 'C' 'G' 'T' 'T' 'G' 'C' 'A' 'A' 'C' 'G' 'G'");
  CHECK(fasta.ids == Texts{"s1", "s2"});
  CHECK(read_text("a.fa", ">p\nmk-V*\n").sequences == Texts{"'M' 'K' 'V'"});
  CHECK(read_sample("clustal.aln").sequences ==
        Texts{"'A' 'C' 'G' 'T' 'G' 'C' 'A'", "'A' 'C' 'G' 'T' 'T' 'G' 'C' 'A'"});
  const Reading protein = read_sample("protein.sto");
  CHECK(protein.sequences.at(0) == "'M' 'K' 'L' 'V' 'E' 'A' 'L' 'K' 'E' 'G' 'T' 'V'");
  CHECK(protein.labels == Texts{"demo", "demo"});
}

TEST_CASE("a sequence past the memory limit is refused before it is whole") {
  std::string ones;
  for (int count = 0; count < 300'000; ++count) {
    ones += "1 ";
  }
  const Limits small{.memory_megabytes = 1};
  CHECK(read_text("a", ones, {.format = "spmf"}, small).says("more than 1 MB"));
  CHECK(read_text("a", ">a\n" + std::string(300'000, 'A') + "!", {.format = "fasta"}, small)
            .says("more than 1 MB"));
}

}  // namespace lohmm::testing
