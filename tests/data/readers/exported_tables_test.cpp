// Tables as pandas, R, bupaR and TraMineR write them, and the order of their events.

#include <catch2/catch.hpp>

#include "data/readers/reading.h"

namespace lohmm::testing {

TEST_CASE("an index, row names and void marks are no atoms") {
  CHECK(read_sample("pandas-wide.csv").sequences == Texts{"a b b", "b a"});
  const Reading from_r = read_sample("r-write-table.tsv");
  CHECK(from_r.sequences == Texts{"home work home", "home gym"});
  CHECK(from_r.ids == Texts{"1", "2"});
  CHECK(read_text("a.txt", "\"t1\" \"t2\"\n\"1\" \"a\" \"b\"\n\"2\" \"b\" \"b\"\n").sequences ==
        Texts{"a b", "b b"});
  CHECK(read_sample("traminer-void.csv").sequences ==
        Texts{"'A' _ 'B'", "'B' 'B'", "'A' 'A' 'B' 'B'"});
}

TEST_CASE("the steps of a wide table are found, ordered and named") {
  const Reading week = read_sample("weekday-steps.csv");
  CHECK(week.sequences.at(0) == "work work home work gym");
  CHECK(week.step_names == Texts{"mon", "tue", "wed", "thu", "fri"});
  CHECK(week.says("columns left out: group"));
  CHECK(read_sample("steps-sorted-as-text.csv").sequences.at(0) == "a b c d e f g h i j k");
}

TEST_CASE("a count weighs its row, and a person's weight does not") {
  const Reading counted = read_sample("weights.csv");
  CHECK(counted.sequences == Texts{"a a b", "b a a"});
  CHECK(counted.weights == std::vector<double>{900, 3});
  CHECK(read_text("a.csv", "count,t1,t2,t3\n9,a,a,b\n3,b,a,a\n").weights ==
        std::vector<double>{9, 3});
  CHECK(read_text("a.csv", "t1,t2,t3,count\na,a,b,9\nTotal,,,9\n").says("may be a total"));
  const Reading body = read_text("a.csv", "id,height,weight,t1,t2,t3\n1,180,75,a,b,a\n");
  CHECK(body.weights == std::vector<double>{1});
  CHECK(body.says("--weight-column weight"));
}

TEST_CASE("the columns of a log are found by later conventions too") {
  CHECK(read_sample("bupar.csv").sequences == Texts{"order pay"});
  CHECK(read_sample("logtable.csv").sequences == Texts{"'E1' 'E2' 'E1'"});
  CHECK(read_sample("empty-start.csv").sequences == Texts{"first second"});
  const Reading channels = read_sample("two-channels.csv");
  CHECK(channels.sequences == Texts{"state(job,single) state(job,married)"});
  CHECK(channels.labels == Texts{""});
  CHECK(read_text("a.csv", "id,work,home\n1,a,x\n1,b,y\n").options.time_columns == Texts());
  const ImportOptions one_case{.id_column = "", .activity_column = "activity"};
  CHECK(read_text("a.csv", "case,activity,label\n1,a,p\n2,b,q\n", one_case).labels == Texts{""});
  CHECK(read_sample("word-a-row.csv").sequences ==
        Texts{"w('NNS','Dogs','O') w('VBP',bark,'O')", "w('NNS','Cats','O') w('VBP',nap,'O')"});
}

TEST_CASE("an activity with a start and a complete row counts once") {
  const Reading reading = read_sample("lifecycle.csv");
  CHECK(reading.sequences == Texts{"check pay"});
  CHECK(reading.says("--lifecycle all"));
  CHECK(read_sample("lifecycle.csv", {.lifecycle = "all"}).sequences ==
        Texts{"check check pay pay"});
}

TEST_CASE("codes keep their spelling") {
  CHECK(read_sample("codes.csv", {.argument_columns = Texts{"code"}}).sequences ==
        Texts{"dx(250) dx(250.0) dx('250.00') release(1.1) release('1.10')"});
}

TEST_CASE("a table of structures keeps its ids") {
  CHECK_THAT(read_sample("structures-id.csv").ids.at(0), Catch::StartsWith("9ZZZ"));
}

TEST_CASE("events are ordered by the whole of their time") {
  CHECK(read_sample("date-and-time.csv").sequences == Texts{"first second third"});
  CHECK(read_sample("month-dot-year.csv").sequences == Texts{"first second third"});
  CHECK(read_sample("epoch-nanoseconds.csv").sequences == Texts{"first second"});
  CHECK(read_sample("order-by-age.csv").sequences == Texts{"school job", "job idle"});
  const std::string log =
      GENERATE("uhr,tag\n1,b,09:00,2.3.2024\n1,a,16:00,1.3.2024\n",
               "year,month\n1,b,2024,1\n1,a,2023,12\n", "wave\n1,b,w10\n1,a,w9\n",
               "time\n1,b,2024-03-01 09:00:00.000000002\n"
               "1,a,2024-03-01 09:00:00.000000001\n");
  CHECK(read_text("a.csv", "case,activity," + log).sequences == Texts{"a b"});
}

TEST_CASE("in a log that runs backwards, ties do too") {
  CHECK(read_sample("newest-first.csv").sequences ==
        Texts{"login open submit logout", "login open logout"});
  CHECK(read_sample("newest-first.csv", {.row_order = "oldest-first"}).sequences.at(0) ==
        "submit open login logout");
  CHECK(read_text("a.csv", "case,activity\n1,b\n1,a\n", {.row_order = "newest-first"}).sequences ==
        Texts{"a b"});
}

TEST_CASE("a spell is an atom, or one for each of its periods") {
  const Reading spells = read_sample("spells.csv");
  CHECK(spells.sequences == Texts{"school job", "job idle"});
  CHECK(spells.says("--end-column end"));
  CHECK(read_sample("spells.csv", {.end_column = "end"}).sequences ==
        Texts{"school school school school job job", "job job idle idle idle"});
  const std::string dated = "id,state,from,to\n1,a,2030-11-15,2030-12-31\n1,b,2031-02-01,\n";
  CHECK(read_text("a.csv", dated, {.end_column = "to", .period = "month"}).sequences ==
        Texts{"a a _ b"});
  CHECK(read_text("a.csv", dated, {.end_column = "to"}).says("--period"));
  CHECK(read_text("a.csv", "id,state,begin,end\n1,a,5,3\n", {.end_column = "end"}).remarks.back() ==
        "2:7: this spell ends before it begins");
}

TEST_CASE("the case of a panel is the column within which the waves recur") {
  CHECK(
      read_text("a.csv", "pid,wave,status\n7,2,job\n7,1,school\n8,1,job\n8,10,idle\n").sequences ==
      Texts{"school job", "job idle"});
}

TEST_CASE("the first of many uneven rows is no header") {
  CHECK(read_text("a.csv", "tea,red wine\nmilk\nmilk,eggs,ham\neggs,ham,milk,jam\n")
            .sequences.at(0) == "tea 'red wine'");
}

}  // namespace lohmm::testing
