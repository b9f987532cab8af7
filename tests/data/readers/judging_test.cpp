// A guessed reading is judged by what came out.

#include <fmt/core.h>

#include <catch2/catch.hpp>

#include "data/readers/reading.h"

namespace lohmm::testing {
namespace {

/// The sequences under each choice of a question.
std::vector<Texts> answers(std::string_view name, std::string_view text) {
  const Reading question = read_text(name, text);
  CHECK(question.refused);
  std::vector<Texts> all;
  for (const ReadingChoice& choice : question.choices) {
    INFO(choice.description);
    const Reading answer = read_text(name, text, choice.import);
    CHECK_FALSE(answer.refused);
    CHECK(question.says(choice.first_atoms));
    all.push_back(answer.sequences);
  }
  return all;
}

bool is_among(const Texts& wanted, const std::vector<Texts>& all) {
  return std::find(all.begin(), all.end(), wanted) != all.end();
}

}  // namespace

TEST_CASE("a word on each line is one sequence") {
  const Reading reading = read_sample("one-per-line.txt");
  CHECK(reading.sequences == Texts{"sun sun rain sun fog rain"});
  CHECK(reading.says("guessed --layout events"));
  CHECK(read_text("a.txt", "a\nb\na\n\nb\nb\n").sequences == Texts{"a b a", "b b"});
  CHECK(read_text("a.txt", "state\na\nb\na\na\n").sequences == Texts{"a b a a"});
}

TEST_CASE("a counter before each line names its sequence") {
  const Reading reading = read_text("a.txt", "1 a b\n2 b a a\n3 a b\n4 b\n5 a a b\n");
  CHECK(reading.sequences == Texts{"a b", "b a a", "a b", "b", "a a b"});
  CHECK(reading.ids.at(4) == "5");
}

TEST_CASE("an implausible reading is a question, and each of its choices works") {
  SECTION("single atoms") {
    CHECK(is_among({"red green blue"}, answers("a.txt", "red\ngreen\nblue\n")));
  }
  SECTION("lengths") {
    CHECK(is_among({"a b", "b a a", "a b"}, answers("a.txt", "2 a b\n3 b a a\n2 a b\n")));
  }
  SECTION("a log with no header") {
    const std::string log = "ann b 1900000002\nann a 1900000001\nbob a 1900000003\n";
    CHECK(is_among({"a b", "a"}, answers("a.txt", log)));
  }
  SECTION("a first line unlike the rest") {
    CHECK(is_among({"a b", "b a a", "a b"}, answers("a.txt", "My results\na b\nb a a\na b\n")));
  }
  SECTION("a column unlike the rest") {
    CHECK(is_among({"a b a", "b b a", "a a b", "b a b"},
                   answers("a.csv", "sex,am,noon,pm\nf,a,b,a\nm,b,b,a\nf,a,a,b\nm,b,a,b\n")));
  }
  SECTION("two columns of sequences") {
    const std::vector<Texts> all = answers("a.csv", "id,x,y\n1,a>b,c>d>c\n2,b>a>a,d>c\n");
    CHECK(all == std::vector<Texts>{{"a b", "b a a"}, {"c d c", "d c"}});
  }
  SECTION("the order of day and month") {
    const std::string log = "case,activity,date\n1,a,01/02/2024\n1,b,02/01/2024\n";
    CHECK(answers("a.csv", log) == std::vector<Texts>{{"b a"}, {"a b"}});
  }
}

TEST_CASE("times and ids do not pass for atoms") {
  std::string timed;
  std::string distinct;
  for (int line = 0; line < 20; ++line) {
    timed += fmt::format("2024-03-{:02}T09:00:00 {}\n", line + 1, line % 2 == 0 ? "up" : "down");
    distinct += fmt::format("x{}f k{}e q{}z\n", 7 * line, 5 * line, 3 * line);
  }
  const Reading log = read_text("a.log", timed);
  REQUIRE(log.sequences.size() == 1);
  CHECK_THAT(log.sequences[0], Catch::StartsWith("up down up down"));
  const Reading ids = read_text("a.txt", distinct);
  CHECK(ids.refused);
  CHECK_FALSE(ids.choices.empty());
}

TEST_CASE("a reading that the user names is obeyed, with a warning") {
  const Reading reading = read_sample("dna-lines.txt", {.split = "words"});
  CHECK(reading.sequences.at(0) == "'ACGTTGCAACGT'");
  CHECK(reading.says("every sequence has a single atom"));
  CHECK(reading.says("--split letters"));
}

TEST_CASE("a reading says what stood in for time, and what it left out") {
  const Reading reading = read_text("a.csv", "case,activity,who\n1,b,ann\n1,a,bob\n");
  CHECK(reading.sequences == Texts{"b a"});
  CHECK(reading.says("the events keep the order of their rows"));
  CHECK(reading.says("columns left out: who"));
}

TEST_CASE("a flag that does not apply gets a warning") {
  CHECK(read_text("a.txt", "a b\n", {.rna_form = "tree"}).remarks ==
        Texts{"0:0: --rna-form does not apply to the format text, and is unused"});
  CHECK(read_sample("pandas-wide.csv", {.lifecycle = "all"})
            .says("--lifecycle does not apply to a table of sequences"));
}

TEST_CASE("other formats are refused by name, with a way to export them") {
  using Case = std::tuple<std::string, std::string, std::string>;
  const auto [bytes, name, remedy] =
      GENERATE(Case{"PAR1\x15\x04", "Parquet", "to_csv"}, Case{"RDX3\nX\n", "RData", "write.csv"},
               Case{"$FL2@(#) SPSS", "SPSS", "Export"},
               Case{R"({"objectTypes": [], "events": []})", "OCEL", "flattened"},
               Case{R"(<log><object-types/><events/></log>)", "OCEL", "flattened"},
               Case{"@r1\nACGT\n+\nIIII\n", "FASTQ", "FASTA"});
  const Reading reading = read_text("data", bytes);
  CHECK(reading.refused);
  CHECK(reading.says(name));
  CHECK(reading.says(remedy));
}

TEST_CASE("small files of plain words are read as they stand") {
  const std::string text =
      GENERATE("a a\na b\n", "f(b) h\ng(a,b) f(a)\n", "g g\nc a\na t\nt a\n",
               "idle\tfull-time\tpart-time\nfull-time\tpart-time\tfull-time\nidle\tpart-time\n");
  INFO(text);
  const Reading reading = read_text("a.txt", text);
  CHECK(reading.remarks.empty());
  CHECK(reading.sequences == read_text("a.txt", text, {.format = "text"}).sequences);
}

}  // namespace lohmm::testing
