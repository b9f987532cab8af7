// Formats that are made into a table first, and archives.

#include <fmt/core.h>

#include <catch2/catch.hpp>

#include "data/readers/packing.h"
#include "data/readers/reading.h"
#include "support/files.h"

namespace lohmm::testing {
namespace {

std::string copies_of(std::string_view text, size_t times) {
  std::string all;
  for (size_t count = 0; count < times; ++count) {
    all += text;
  }
  return all;
}

std::string xes_event(std::string_view name, std::string_view more = "") {
  return fmt::format(R"(<event><string key="concept:name" value="{}"/>{}</event>)", name, more);
}

/// Rows of cells, each of which is the XML of a value or else a text.
std::string sheet(const std::vector<Texts>& rows) {
  std::string xml;
  for (const Texts& row : rows) {
    xml += "<row>";
    for (const std::string& cell : row) {
      xml += cell.starts_with('<') ? cell : R"(<c t="inlineStr"><is><t>)" + cell + "</t></is></c>";
    }
    xml += "</row>";
  }
  return "<worksheet><sheetData>" + xml + "</sheetData></worksheet>";
}

/// Its style 1 shows a date and a time, and its shared string 0 is "pay".
std::string workbook(const std::map<std::string, std::string>& sheets) {
  std::map<std::string, std::string> parts{
      {"xl/sharedStrings.xml", "<sst><si><r><t>p</t></r><r><t>ay</t></r></si></sst>"},
      {"xl/styles.xml",
       R"(<styleSheet><cellXfs><xf numFmtId="0"/><xf numFmtId="22"/></cellXfs></styleSheet>)"}};
  std::string names;
  std::string paths;
  for (const auto& [name, xml] : sheets) {
    parts["xl/" + name + ".xml"] = xml;
    names += fmt::format(R"(<sheet name="{0}" r:id="{0}"/>)", name);
    paths += fmt::format(R"(<Relationship Id="{0}" Type="/worksheet" Target="{0}.xml"/>)", name);
  }
  parts["xl/workbook.xml"] = "<workbook><sheets>" + names + "</sheets></workbook>";
  parts["xl/_rels/workbook.xml.rels"] = "<Relationships>" + paths + "</Relationships>";
  return zip(parts);
}

}  // namespace

TEST_CASE("XES is an event log, also gzipped") {
  const Reading reading = read_sample("tiny.xes");
  CHECK(reading.sequences == Texts{"order pay"});
  CHECK(reading.ids == Texts{"c1"});
  CHECK(read_text("a.gz", gzip(read_file("tests/cases/import/tiny.xes"))).sequences ==
        Texts{"order pay"});
}

TEST_CASE("the attributes of XES are columns, and traces of one name stay apart") {
  const std::string name = R"(<string key="concept:name" value="c"/>)";
  const std::string who = R"(<string key="org:resource" value="Ann &amp; Bob"/>)";
  const std::string log = R"(<log><global scope="event">)" + name + "</global><trace>" +
                          xes_event("a", who) + name + "</trace><trace>" + name + xes_event("b") +
                          xes_event("a", who) + "</trace><trace/></log>";
  const Reading reading = read_text("a.xes", log, {.argument_columns = Texts{"org:resource"}});
  CHECK(reading.sequences == Texts{"a('Ann & Bob')", "b(_) a('Ann & Bob')"});
  CHECK(reading.says("traces with no events are left out (1 in all)"));
}

TEST_CASE("faulty or hostile XML is refused at its place") {
  const auto refusal = [](const std::string& xml) {
    const Reading reading = read_text("a.xes", xml, {.format = "xes"});
    CHECK(reading.refused);
    return reading.remarks.at(0);
  };
  CHECK(refusal("<log>\n<trace></log>") == "2:10: invalid XML: mismatched tag");
  CHECK_THAT(refusal("<log>\n<trace>"), Catch::EndsWith("ends before its last closing tag"));
  CHECK_THAT(refusal(R"(<!DOCTYPE log [<!ENTITY a "b">]><log>&a;</log>)"),
             Catch::Contains("entities"));
  CHECK_THAT(refusal("<log>" + copies_of("<a>", 1000)), Catch::Contains("more than 200 deep"));
  CHECK_THAT(refusal("<log a='" + std::string(2'000'000, 'x')), Catch::Contains("1 MB"));
}

TEST_CASE("a workbook's sheet is a table, with its dates and shared strings") {
  CHECK(read_sample("events.xlsx").sequences == Texts{"order pay"});
  const std::string log =
      sheet({{"case", "activity", "time"},
             {"1", R"(<c t="s"><v>0</v></c>)", R"(<c s="1"><v>45352.5</v></c>)"},
             {"1", "order", R"(<c s="1"><v>45352.25</v></c>)"}});
  const ImportOptions with_time{.time_columns = Texts(), .argument_columns = Texts{"time"}};
  CHECK(read_text("a.xlsx", workbook({{"log", log}})).sequences == Texts{"order pay"});
  CHECK(read_text("a.xlsx", workbook({{"log", log}}), with_time).sequences ==
        Texts{"pay('2024-03-01 12:00:00') order('2024-03-01 06:00:00')"});
}

TEST_CASE("of several sheets with data, the user chooses one") {
  const std::string bytes = workbook({{"new", sheet({{"case", "activity"}, {"1", "a"}})},
                                      {"old", sheet({{"case", "activity"}, {"1", "b"}})}});
  const Reading question = read_text("a.xlsx", bytes);
  REQUIRE(question.choices.size() == 2);
  CHECK(question.choices[1].first_atoms == "[b]");
  CHECK(read_text("a.xlsx", bytes, question.choices[1].import).sequences == Texts{"b"});
  CHECK(read_text("a.xlsx", bytes, {.sheet = "1"}).sequences == Texts{"a"});
  CHECK(read_text("a.xlsx", bytes, {.sheet = "odd"}).says("its sheets are new, old"));
}

TEST_CASE("a zip archive is read like a folder, within the limits") {
  const std::string bytes =
      zip({{"x/a.txt", "a b"}, {"y/b.txt", "b a"}, {"README.md", "Hi"}, {"__MACOSX/._a", "?"}});
  const Reading reading = read_text("d.zip", bytes, {.label_from = "folder"});
  CHECK(reading.sequences == Texts{"a b", "b a"});
  CHECK(reading.labels == Texts{"x", "y"});
  CHECK(read_text("d.zip", bytes.substr(0, bytes.size() - 30)).says("damaged or cut short"));
  const std::string part = copies_of("a b c d e f g h\n", 40'000);
  CHECK(read_text("d.zip", zip({{"a", part}, {"b", part}}), {}, {.file_megabytes = 1})
            .says("after unpacking"));
}

TEST_CASE("JSON holds lists, records or cases") {
  CHECK(read_sample("nested-list.json").sequences == Texts{"1 2 2 3", "2 1", "3 3 1"});
  CHECK(read_sample("events.jsonl").sequences == Texts{"open close"});
  const std::string json = GENERATE(
      R"([["a", "b"], ["c"]])", "[\"a\", \"b\"]\n[\"c\"]\n", R"({"u1": ["a", "b"], "u2": ["c"]})",
      R"([{"id": 1, "events": ["a", "b"]}, {"id": 2, "events": ["c"]}])",
      R"([{"id": 1, "log": [{"event": "a"}, {"event": "b"}]}, {"id": 2, "log": [{"event": "c"}]}])",
      R"({"case": {"0": 1, "1": 1, "2": 2}, "activity": {"0": "a", "1": "b", "2": "c"}})",
      R"({"columns": ["case", "activity"], "data": [[1, "a"], [1, "b"], [2, "c"]]})");
  INFO(json);
  CHECK(read_text("a.json", json).sequences == Texts{"a b", "c"});
}

TEST_CASE("faulty or deep JSON is refused at its place") {
  CHECK_THAT(read_text("a.json", "[[1, 2],\n [3 4]]").remarks.at(0), Catch::StartsWith("2:"));
  CHECK(read_text("a.json", "// exported\n[[1, 2]]").says("invalid JSON"));
  const Reading deep = read_text("a.json", std::string(100'000, '['));
  CHECK(deep.refused);
  CHECK(deep.says("deep"));
}

TEST_CASE("a token with its tag is an atom") {
  CHECK(read_sample("tagged.conllu").sequences ==
        Texts{"w('NOUN','Dogs') w('VERB',bark)", "w('NOUN','Cats') w('VERB',nap)"});
  CHECK(read_sample("token-tag.tsv").sequences ==
        Texts{"w('NOUN','Dogs') w('VERB',bark)", "w('NOUN','Cats') w('VERB',nap) w('ADV',often)"});
  CHECK(read_text("a.csv", "dogs,n\nbark,v\n\",\",p\n\ncats,n\nnap,v\n").sequences ==
        Texts{"w(n,dogs) w(v,bark) w(p,',')", "w(n,cats) w(v,nap)"});
  const auto token = [](std::string_view number, std::string_view word, std::string_view tag) {
    return fmt::format("{}\t{}\t_\t{}\t_\t_\t_\t_\t_\t_\n", number, word, tag);
  };
  const std::string contracted = token("1-2", "zum", "_") + token("1", "zu", "adp") +
                                 token("2", "dem", "det") + token("3", "NA", "x");
  CHECK(read_text("a.conllu", contracted).sequences == Texts{"w(adp,zu) w(det,dem) w(x,'NA')"});
}

TEST_CASE("XES may begin with any amount of facts about the log") {
  const std::string facts = copies_of(R"(<string key="meta" value="fact"/>)"
                                      "\n",
                                      3000);
  CHECK(read_text("a", "<log>" + facts + "<trace>" + xes_event("a") + "</trace></log>").sequences ==
        Texts{"a"});
}

}  // namespace lohmm::testing
