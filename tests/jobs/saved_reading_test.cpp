// A model or a classifier reads files as it read those that it was made from.

#include <catch2/catch.hpp>
#include <cmath>

#include "jobs/classify/classify.h"
#include "jobs/data/describe.h"
#include "jobs/model/init.h"
#include "jobs/model/score.h"
#include "jobs/page/preview.h"
#include "support/files.h"

namespace lohmm::testing {
namespace {

using Texts = std::vector<std::string>;

/// A model of format version 1 that emits each of two atoms with probability 1/2.
std::string coin_of(const std::string& one, const std::string& other) {
  return "s <- start.\n0.5 : s <- s emits " + one + ".\n0.5 : s <- s emits " + other + ".\n";
}

jobs::ScoreResult scores(const std::string& model, const std::string& data,
                         const ImportOptions& import = {}) {
  jobs::Workspace workspace = workspace_with(model, data);
  auto request = request_on_files<jobs::ScoreRequest>();
  request.import = import;
  return jobs::score(workspace, request);
}

double tosses(const jobs::ScoreResult& result) {
  return result.loglik.value_or(0) / std::log(0.5);
}

}  // namespace

TEST_CASE("with no saved settings, the reading whose atoms the model knows wins") {
  const std::string lines = "aaccacca\nccacaaca\naaccacca\nccacaaca\n";
  const jobs::ScoreResult words = scores(coin_of("aaccacca", "ccacaaca"), lines);
  CHECK(words.sequences.size() == 4);
  CHECK(tosses(words) == Approx(4));
  CHECK_THAT(words.diagnostics.at(1).message, Catch::Contains("rules of version 1"));
  CHECK(tosses(scores(coin_of("a", "c"), lines)) == Approx(32));
}

TEST_CASE("the saved settings of a released model get no new guesses") {
  const std::string model = coin_of("check", "pay") +
                            "import([layout(events), id_column(case), activity_column(activity), "
                            "time_columns([timestamp])]).\n";
  const std::string log = read_file("tests/cases/import/lifecycle.csv");
  CHECK(tosses(scores(model, log)) == Approx(4));
  CHECK(tosses(scores(model, log, {.reading_version = 2})) == Approx(2));
}

TEST_CASE("a released model reads formats that are new") {
  CHECK(tosses(scores(coin_of("order", "pay"), read_file("tests/cases/import/tiny.xes"))) ==
        Approx(2));
}

TEST_CASE("a new model saves how its sequences were split") {
  jobs::Workspace workspace = workspace_with("", read_file("tests/cases/import/dna-lines.txt"));
  const std::string model = GENERATE_REF(jobs::init(workspace, {.data = {"d.seq"}}).text,
                                         read_file("tests/fixtures/model-2-reading.lohmm"));
  // By itself, so short a line would be one word.
  CHECK(scores(model, "GAT\n").loglik == scores(model, "sequence(['G', 'A', 'T']).").loglik);
}

TEST_CASE("a classifier has version 2 only where its data needs that reading") {
  const auto classifier_of = [](const std::string& table) {
    jobs::Workspace workspace = workspace_with("", table);
    jobs::ClassifyTrainRequest request;
    request.data = {"d.seq"};
    request.method = "plugin";
    return jobs::classify_train(workspace, request).text;
  };
  CHECK_THAT(classifier_of("id,label,t1,t2,t3\n1,p,a,a,b\n2,q,b,b,a\n"),
             Catch::Contains(R"("version":1)"));
  const std::string letters = classifier_of("sequence,label\nAAAAAC,p\nCCCCCA,q\n");
  CHECK_THAT(letters, Catch::Contains(R"("version":2)"));
  for (const std::string& text : {letters, read_file("tests/fixtures/classifier-2.json")}) {
    jobs::Workspace workspace = workspace_with(text, "CCC\nAAA\n");
    const jobs::PredictResult result = jobs::classify_predict(workspace, {"m.lohmm", {"d.seq"}});
    CHECK(result.sequences.at(0).label == "q");
    CHECK(result.sequences.at(1).label == "p");
  }
}

TEST_CASE("a preview offers the choices of a question") {
  jobs::Workspace workspace = workspace_with("", "id,x,y\n1,a>b,c>d>c\n2,b>a>a,d>c\n");
  const jobs::PreviewResult question = jobs::preview(workspace, {.data = {"d.seq"}});
  CHECK_FALSE(question.ok);
  REQUIRE(question.choices.size() == 2);
  CHECK(question.choices[1].first_atoms == "[c, d, c] [d, c]");
  CHECK(jobs::preview(workspace, {.data = {"d.seq"}, .import = question.choices[1].import}).ok);
}

}  // namespace lohmm::testing
