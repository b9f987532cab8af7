#include "jobs/classify/classify.h"

#include <catch2/catch.hpp>
#include <cmath>

#include "classify/evaluation.h"
#include "jobs/classify/evaluate.h"
#include "jobs/frame/json.h"
#include "stats/random.h"
#include "support/files.h"

namespace lohmm::testing {
namespace {

const std::vector<std::string> all_methods{"naive-bayes", "by-position", "plugin", "sagem",
                                           "fisher",      "auto",        "allpad"};

/// Three classes that use the same atoms equally often, but in different orders: each mostly steps
/// on by its own stride. With `shuffled`, the labels are random.
std::string strides(size_t count, uint64_t seed, bool shuffled = false) {
  Random random(seed);
  std::string text;
  for (size_t sequence = 0; sequence < count; ++sequence) {
    text += "sequence(by" + std::to_string(shuffled ? random.below(3) : sequence % 3) + ", [";
    size_t value = random.below(4);
    for (size_t position = 0; position < 10; ++position) {
      value = random.uniform() < 0.85 ? (value + sequence % 3) % 4 : random.below(4);
      text += (position == 0 ? "at(" : ", at(") + std::to_string(value) + ")";
    }
    text += "]).\n";
  }
  return text;
}

const char* const remembers = R"(
  domain(place, _).
  predicate(s(place)).
  s(_) <- start.
  s(X) <- s(X) emits at(X).
  s(_) <- s(X) emits at(X).)";

jobs::EvaluateRequest evaluation(std::vector<std::string> methods) {
  jobs::EvaluateRequest request;
  request.data = {"d.seq"};
  request.methods = std::move(methods);
  request.folds = 3;
  request.options.max_moves = 6;
  return request;
}

jobs::PredictResult predict(jobs::Workspace& workspace, const std::string& data) {
  workspace.put_file("new.seq", data);
  return jobs::classify_predict(workspace, {"classifier", {"new.seq"}, {}, 1});
}

}  // namespace

TEST_CASE("methods that see the previous atom beat the baselines where order matters") {
  jobs::Workspace workspace = workspace_with("", strides(90, 1));
  const jobs::EvaluateResult result = jobs::evaluate(workspace, evaluation(all_methods));
  for (size_t method = 0; method < all_methods.size(); ++method) {
    const jobs::MethodReport& report = result.methods[method];
    CAPTURE(report.method, report.accuracy);
    CHECK((report.accuracy > 0.9) == (method >= 2));
    CHECK(report.predictions.size() == 90);
    CHECK(report.classes[0].tested == 30);
    CHECK(report.classes[0].recall == Approx(static_cast<double>(report.confusion[0][0]) / 30));
  }
  CHECK(result.comparisons.at(1).second == "plugin");
  CHECK(result.comparisons.at(1).p_value < 0.001);
}

TEST_CASE("with shuffled labels every method scores at chance") {
  constexpr size_t shuffles = 4;
  std::vector<double> means(all_methods.size());
  for (size_t shuffle = 1; shuffle <= shuffles; ++shuffle) {
    jobs::Workspace workspace = workspace_with("", strides(60, shuffle, true));
    const jobs::EvaluateResult result = jobs::evaluate(workspace, evaluation(all_methods));
    for (size_t method = 0; method < means.size(); ++method) {
      means[method] += result.methods[method].accuracy / shuffles;
    }
  }
  for (size_t method = 0; method < means.size(); ++method) {
    INFO(all_methods[method]);
    // Three standard errors. Folds share their training data, which about doubles the variance.
    CHECK(means[method] == Approx(1.0 / 3).margin(3 * std::sqrt(2 * (2.0 / 9) / (60 * shuffles))));
  }
}

TEST_CASE("a test sequence's label and its neighbours in the test set change no prediction") {
  jobs::Workspace workspace = workspace_with("", strides(30, 3));
  jobs::EvaluateRequest request = evaluation(all_methods);
  request.test = {"t.seq"};
  workspace.put_file("t.seq", "sequence(by0, [at(1), at(2), at(2), at(9)]).");
  const jobs::EvaluateResult alone = jobs::evaluate(workspace, request);
  workspace.put_file("t.seq",
                     "sequence(by2, [at(1), at(2), at(2), at(9)]). sequence(by1, [at(9), at(9)]).");
  const jobs::EvaluateResult among_others = jobs::evaluate(workspace, request);
  for (size_t method = 0; method < all_methods.size(); ++method) {
    CHECK(alone.methods[method].predictions.at(0).confidence ==
          Approx(among_others.methods[method].predictions.at(0).confidence).epsilon(1e-9));
  }
}

TEST_CASE("splits give the same report on any threads, and in pieces") {
  jobs::Workspace workspace = workspace_with(remembers, strides(24, 4));
  jobs::EvaluateRequest request = evaluation({"plugin", "fisher"});
  request.options.model = "m.lohmm";
  const int protocol = GENERATE(0, 1, 2);
  request.leave_one_out = protocol == 1;
  request.per_class = protocol == 2 ? 5 : 0;
  request.repeats = protocol == 1 ? 1 : 2;
  request.threads = 3;
  const jobs::EvaluateResult whole = jobs::evaluate(workspace, request);
  CHECK(whole.splits == std::vector<size_t>{6, 24, 2}[protocol]);
  CHECK(whole.methods[0].predictions.size() == std::vector<size_t>{48, 24, 18}[protocol]);
  jobs::MergeRequest merge{request, {}};
  for (size_t split = jobs::evaluate_plan(workspace, request).splits; split-- > 0;) {
    merge.splits.push_back(jobs::evaluate_split(workspace, {request, split}));
  }
  CHECK(jobs::to_json(jobs::evaluate_merge(workspace, merge)) == jobs::to_json(whole));
}

TEST_CASE("the baselines are naive Bayes with 1 added to each count") {
  jobs::Workspace workspace = workspace_with("", "sequence(x, [a, b]). sequence(y, [b, b]).");
  // Two outcomes and one for the unseen: in the bag P(a) is 2/5 against 1/5, and in first place
  // 2/4 against 1/4. Then b has 2/5 against 3/5 in the bag, and is even in second place.
  for (const auto& [method, odds] : {std::pair("naive-bayes", 4.0 / 3), {"by-position", 2.0}}) {
    workspace.put_file("classifier",
                       jobs::classify_train(workspace, {{"d.seq"}, {}, method, {}}).text);
    CHECK(predict(workspace, "sequence([a, b]).").sequences[0].probabilities[0] ==
          Approx(odds / (1 + odds)));
  }
}

TEST_CASE("a saved classifier predicts as it did unsaved, also with unseen values") {
  const std::string method = GENERATE(from_range(all_methods));
  const bool has_model = GENERATE(false, true);
  CAPTURE(method, has_model);
  jobs::Workspace workspace = workspace_with(remembers, strides(60, 5));
  jobs::EvaluateRequest request = evaluation({method});
  request.options.model = has_model ? "m.lohmm" : "";
  request.options.scores_from = method == "auto" ? "classes" : "pooled";
  request.test = {"new.seq"};
  workspace.put_file(
      "classifier", jobs::classify_train(workspace, {{"d.seq"}, {}, method, request.options}).text);
  const jobs::PredictResult saved = predict(workspace,
                                            "sequence(by0, [at(1), at(1), at(1), at(7), fly, "
                                            "at(_), at(1), at(1), at(1)]). sequence(by1, []).");
  const std::vector<jobs::Prediction> unsaved =
      jobs::evaluate(workspace, request).methods[0].predictions;
  for (size_t index = 0; index < 2; ++index) {
    CHECK(saved.sequences.at(index).confidence ==
          Approx(unsaved.at(index).confidence).epsilon(1e-9));
  }
  if (method != "by-position" && method != "naive-bayes") {
    CHECK(saved.sequences[0].label == "by0");
    CHECK(saved.explanation.value().transitions.at(0).weight != 0);
  }
  CHECK(saved.explanation.value().positions.size() == 9);
}

TEST_CASE("an explanation points at the atom and the transition that decide") {
  std::string data;
  for (int copy = 0; copy < 4; ++copy) {
    data += "sequence(ill, [visit, fever, visit]). sequence(well, [visit, visit, visit]).\n";
  }
  jobs::Workspace workspace =
      workspace_with("s <- start. s <- s emits visit. s <- s emits fever.", data);
  const jobs::Explanation why =
      jobs::classify_explain(workspace, {{"d.seq"}, {}, "plugin", {.model = "m.lohmm"}, 1});
  CHECK(why.prediction.label == "ill");
  CHECK(why.rival == "well");
  const double fever = std::log((4.0 / 11) / (1.0 / 14));
  CHECK(why.positions.at(1).weight == Approx(fever));
  CHECK(why.positions.at(0).weight < 0);
  CHECK(why.transitions.at(0).what == "s <- s emits fever");
  CHECK(why.transitions.at(0).weight == Approx(fever));
}

TEST_CASE("data that cannot be classified gets a clear message") {
  const auto train = [](const std::string& data) {
    jobs::Workspace workspace = workspace_with("", data);
    return jobs::classify_train(workspace, {{"d.seq"}, {}, "auto", {}});
  };
  CHECK_THROWS_WITH(train("sequence([a])."), Catch::Contains("no sequence has a label"));
  CHECK_THROWS_WITH(train("sequence(x, [a]). sequence(x, [b])."),
                    Catch::Contains("'x' is the only class"));
  const auto warnings =
      train("sequence(x, [a]). sequence(x, []). sequence([a]). sequence(y, [b]).").diagnostics;
  CHECK(warnings.at(0).message == "sequence 3 has no label; all 1 such are left out");
  CHECK(warnings.at(1).message ==
        "the class 'y' has one sequence, so it cannot be both learned and tested");
}

TEST_CASE("a file that is no classifier, a damaged one and a newer one are refused") {
  jobs::Workspace workspace = workspace_with("", strides(9, 6));
  const std::string text = jobs::classify_train(workspace, {{"d.seq"}, {}, "fisher", {}}).text;
  const auto with = [&](const std::string& old, const std::string& replacement) {
    workspace.put_file("classifier",
                       std::string(text).replace(text.find(old), old.size(), replacement));
    return predict(workspace, "sequence([at(1)]).");
  };
  CHECK_THROWS_WITH(with("{", "sequence(["), Catch::Contains("this is not a whole classifier"));
  CHECK_THROWS_WITH(with("\"version\":1", "\"version\":3"),
                    Catch::Contains("has format version 3"));
  CHECK_THROWS_WITH(with("\"members\":[0", "\"members\":[99"),
                    Catch::Contains("its support vectors do not fit"));
  CHECK_THROWS_WITH(with("\"weights\":[", "\"weights\":[1,"),
                    Catch::Contains("its weights do not fit"));
}

TEST_CASE("classifiers saved in format version 1 predict as they did then") {
  for (const auto& [method, chance] :
       {std::pair("plugin", 0.909367246057957), {"fisher", 0.9261626752754711}}) {
    jobs::Workspace workspace;
    workspace.put_file("classifier",
                       read_file("tests/fixtures/classifier-1-" + std::string(method) + ".json"));
    const jobs::PredictResult result = predict(
        workspace, "sequence([emacs(todo), latex(todo), ls, emacs(new), latex(notes), fly]).");
    CHECK(result.sequences.at(0).probabilities.at(1) == Approx(chance).epsilon(1e-9));
  }
}

TEST_CASE("a classifier of programs saved in format version 1 predicts as it did then") {
  jobs::Workspace workspace;
  workspace.put_file("classifier", read_file("tests/fixtures/classifier-1-allpad.json"));
  const jobs::PredictResult result = predict(workspace, "sequence([a, a]). sequence([b, a, z]).");
  CHECK(result.sequences.at(0).probabilities.at(1) == Approx(0.8000326566156861).epsilon(1e-9));
  CHECK(result.sequences.at(1).probabilities.at(1) == Approx(0.19996734338431388).epsilon(1e-9));
}

TEST_CASE("the paired test is the exact sign test") {
  std::vector<classify::Trial> first;
  std::vector<classify::Trial> second;
  for (size_t sequence = 0; sequence < 12; ++sequence) {
    first.push_back({0, sequence, 0, sequence == 0 ? 1U : 0U});
    second.push_back({0, sequence, 0, sequence >= 4 ? 1U : 0U});
  }
  const classify::PairedTest test = classify::paired_test(first, second);
  CHECK(test.wins == 8);
  CHECK(test.losses == 1);
  CHECK(test.p_value == Approx(2 * (1 + 9) / 512.0));
  CHECK(classify::paired_test(first, first).p_value == 1);
}

}  // namespace lohmm::testing
