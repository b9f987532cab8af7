#include <catch2/catch.hpp>
#include <cmath>

#include "jobs/model/assess.h"
#include "jobs/model/decode.h"
#include "jobs/model/init.h"
#include "jobs/model/sample.h"
#include "jobs/model/score.h"
#include "jobs/model/translate.h"
#include "jobs/search/search.h"
#include "jobs/train/train.h"
#include "lohmm/model_text.h"
#include "support/files.h"

namespace lohmm::testing {
namespace {

jobs::TrainResult after_one_update(const std::string& model, const std::string& data,
                                   std::optional<double> pseudocount = {}) {
  jobs::Workspace workspace = workspace_with(model, data);
  auto request = request_on_files<jobs::TrainRequest>();
  request.iterations = 1;
  request.pseudocount = pseudocount;
  return jobs::train(workspace, request);
}

double chance_under(const std::string& model, const std::string& data) {
  jobs::Workspace workspace = workspace_with(model, data);
  const auto loglik = jobs::score(workspace, request_on_files<jobs::ScoreRequest>()).loglik;
  return loglik ? std::exp(*loglik) : 0;
}

std::string coin_with(const std::string& facts) {
  return facts + "s <- start. 0.2 : s <- s emits a. 0.8 : s <- s emits b.";
}

std::string tagger_fixture() {
  return read_file("tests/fixtures/model-2-smoothing.lohmm");
}

}  // namespace

TEST_CASE("smoothing: a model's own applies unless a pseudocount is given") {
  const std::string data = "sequence([a, a, a, b]).";
  const auto chance_of_a = [&](const std::string& amounts, std::optional<double> pseudocount) {
    const std::string facts =
        amounts.empty() ? "" : "lohmm_version(2). smoothing(" + amounts + "). ";
    return chance_under(after_one_update(coin_with(facts), data, pseudocount).text,
                        "sequence([a]).");
  };
  CHECK(chance_of_a("", {}) == Approx(4.0 / 6));
  CHECK(chance_of_a("[]", {}) == Approx(3.0 / 4));
  CHECK(chance_of_a("[transitions(0.5), selections(9)]", {}) == Approx(3.5 / 5));
  CHECK(chance_of_a("[transitions(0.5)]", 1) == Approx(4.0 / 6));
  CHECK(chance_of_a("[as_written(3)]", {}) == Approx((3 + 15 * 0.2) / (4 + 15)));
  CHECK(chance_of_a("[as_written(3)]", 0) == Approx(0.75));
}

TEST_CASE("smoothing: a written 0 stays 0, with restarts too") {
  const std::string model =
      "domain(d, [x, y, z]). predicate(f(d)). selection(f/1, 1, [x:0.5, y:0.5]). "
      "s <- start. 1 : s <- s emits f(_). 0 : s <- s emits g.";
  jobs::Workspace workspace = workspace_with(model, "sequence([f(x), f(x), f(y)]).");
  auto request = request_on_files<jobs::TrainRequest>();
  request.random_start = GENERATE(false, true);
  request.restarts = 2;
  const jobs::TrainResult trained = jobs::train(workspace, request);
  CHECK(trained.free_parameters == 1);
  CHECK(chance_under(trained.text, "sequence([f(x)]).") == Approx(0.6));
  CHECK(chance_under(trained.text, "sequence([f(z)]).") == 0);
  CHECK(chance_under(trained.text, "sequence([g]).") == 0);
}

TEST_CASE("smoothing: an unseen atom has its weight, and leaves the state as it is") {
  const std::string data = "sequence([w(noun, dog), new(_, 1), w(adverb, far), w(verb, runs)]).";
  const double wanted = 0.5 * 0.89 * 0.001 * 0.001 * 0.8 * 0.776;
  CHECK(chance_under(tagger_fixture(), data) == Approx(wanted));
  CHECK(chance_under(tagger_fixture(), "sequence([w(verb, runs), w(verb, runs)]).") == 0);
  CHECK(chance_under(coin_with("lohmm_version(2). smoothing([unseen(0.5)]). "),
                     "sequence([c, a]).") == Approx(0.1));

  jobs::Workspace workspace = workspace_with(tagger_fixture(), data);
  auto request = request_on_files<jobs::DecodeRequest>();
  request.transitions = GENERATE(false, true);
  request.posteriors = true;
  const jobs::DecodedSequence decoded = jobs::decode(workspace, request).sequences.at(0);
  CHECK(decoded.atoms.at(1) == "new(_,1)");
  CHECK(decoded.states ==
        std::vector<std::string>{"begin", "noun(dog)", "noun(dog)", "noun(dog)", "verb(runs)"});
  CHECK(decoded.transitions.size() == (request.transitions ? 5 : 0));
  CHECK(decoded.posteriors.at(2).at(0).probability == Approx(1));
  CHECK(jobs::assess(workspace, request_on_files<jobs::AssessRequest>()).logloss.value() ==
        Approx(-std::log(wanted) / 4));
}

TEST_CASE("smoothing: unseen atoms are counted, and a model is not trained on those alone") {
  jobs::Workspace workspace =
      workspace_with(tagger_fixture(), "w(noun,cat) w(_,runs) w(adverb,far) _");
  const Diagnostic note =
      jobs::score(workspace, request_on_files<jobs::ScoreRequest>()).diagnostics.at(0);
  CHECK(note.severity == Severity::note);
  CHECK_THAT(note.message, Catch::Contains("has not seen 1 of the 4 atoms, such as w(adverb,far)"));
  CHECK_THROWS_WITH(after_one_update(tagger_fixture(), "open close"),
                    Catch::Contains("the model emits none of the data's atoms"));
  const std::string whole_atoms =
      "lohmm_version(2). smoothing([unseen(0.1)]). domain(d, [a | _]). predicate(s(d)). "
      "s(a) <- start. s(X) <- s(_) emits X.";
  CHECK(after_one_update(whole_atoms, "a b c").diagnostics.at(0).hint ==
        "check that the model was made for this kind of data");
}

TEST_CASE("smoothing: a new value weighs as the narrowest spelling that fits it") {
  const auto chance_of = [](const std::string& atom) {
    return 2 * chance_under(tagger_fixture(), "sequence([" + atom + "]).");
  };
  CHECK(chance_of("w(verb, sing)") == Approx(0.2));
  CHECK(chance_of("w(verb, beg)") == Approx(0.02));
  CHECK(chance_of("w(verb, 'Sing')") == Approx(0.004));
  CHECK(chance_of("w(noun, 'Émile')") == Approx(0.1));
  CHECK(chance_of("w(noun, 'NASA')") == Approx(0.01));
  CHECK(chance_of("w(noun, 12)") == Approx(0.01));

  jobs::Workspace workspace = workspace_with(tagger_fixture(), "");
  CHECK_THAT(jobs::sample(workspace, {"m.lohmm", 50}).text, !Catch::Contains("like("));
}

TEST_CASE("smoothing: the facts are written and read back") {
  Terms terms;
  const std::string written = write_model(terms, read_model(terms, {"", tagger_fixture()}));
  CHECK_THAT(
      written,
      Catch::StartsWith(
          "lohmm_version(2).\nsmoothing([transitions(0.5), selections(0.25), unseen(0.001)]).\n") &&
          Catch::Contains("by_spelling(verbs).\n"));
  CHECK(write_model(terms, read_model(terms, {"", written})) == written);
}

TEST_CASE("smoothing: faulty facts are refused") {
  const auto [facts, message] = GENERATE(table<std::string, std::string>({
      {"smoothing([]).", "smoothing needs version 2 of the language"},
      {"lohmm_version(2). smoothing(0.1).", "expected a list of amounts"},
      {"lohmm_version(2). smoothing([states(1)]).", "expected transitions(M), selections(M)"},
      {"lohmm_version(2). smoothing([unseen(2)]).", "unseen needs a number from 0 to 1"},
      {"lohmm_version(2). smoothing([transitions(-1)]).", "transitions needs a number from 0"},
      {"lohmm_version(2). smoothing([unseen(0), unseen(1)]).", "unseen is given twice"},
      {"lohmm_version(2). smoothing([]). smoothing([]).", "only one smoothing fact"},
      {"lohmm_version(2). domain(d, [a]). by_spelling(d).", "there is no open domain d"},
  }));
  Terms terms;
  CHECK_THROWS_WITH(read_model(terms, {"m", coin_with(facts + " ")}), Catch::Contains(message));
}

TEST_CASE(
    "smoothing: a made model does not fall in training, and a pseudocount that causes a fall is "
    "named") {
  const std::string data = "a a a a a a\nb b b b b b\nc c c c c c\nd d d d a a\n";
  jobs::Workspace workspace = workspace_with("", data);
  const size_t hidden = GENERATE(1, 2, 5);
  workspace.put_file("m.lohmm", jobs::init(workspace, {{"d.seq"}, hidden}).text);
  auto request = request_on_files<jobs::TrainRequest>();
  const jobs::TrainResult own = jobs::train(workspace, request);
  CHECK(own.loglik > own.history.front() - 0.1);
  CHECK(own.loglik > -14.9);
  CHECK(own.diagnostics.empty());
  CHECK(chance_under(own.text, "a print b") > 0);
  request.pseudocount = 1;
  CHECK_THAT(jobs::train(workspace, request).diagnostics.at(0).message,
             Catch::Contains("because the pseudocount of 1 evens out"));
}

TEST_CASE("smoothing: training keeps what a found model leaves for the unseen") {
  std::string data;
  for (size_t line = 0; line < 40; ++line) {
    data += line % 2 == 0 ? "a b c a b c\n" : "c b a c b a\n";
  }
  jobs::Workspace workspace = workspace_with("", data);
  const std::string found = jobs::search(workspace, {.data = {"d.seq"}}).text;
  workspace.put_file("m.lohmm", found);
  const std::string trained = jobs::train(workspace, request_on_files<jobs::TrainRequest>()).text;
  CHECK(chance_under(trained, "a a") > 0.3 * chance_under(found, "a a"));
  CHECK(chance_under(trained, "a b c a b c") > 0.95 * chance_under(found, "a b c a b c"));
}

TEST_CASE("training says when states that began alike stay so") {
  std::string data;
  for (size_t line = 0; line < 20; ++line) {
    data += line % 4 == 0 ? "b b b b b b b b\n" : "a a a a a a a a\n";
  }
  const auto remarks_with = [&](const std::string& emissions) {
    jobs::Workspace workspace = workspace_with(
        "states([p, q]). symbols([a, b]). initial([0.5, 0.5]). "
        "transitions([[0.5, 0.5], [0.5, 0.5]]). emissions(" +
            emissions + ").",
        data);
    workspace.put_file("m.lohmm", jobs::translate(workspace, {"m.lohmm"}).text);
    return jobs::train(workspace, request_on_files<jobs::TrainRequest>()).diagnostics;
  };
  CHECK_THAT(remarks_with("[[0.5, 0.5], [0.5, 0.5]]").at(0).message,
             Catch::StartsWith("p/1 and q/1 began alike"));
  CHECK(remarks_with("[[0.8, 0.2], [0.3, 0.7]]").empty());
}

}  // namespace lohmm::testing
