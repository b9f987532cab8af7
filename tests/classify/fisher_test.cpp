#include "jobs/classify/fisher.h"

#include <catch2/catch.hpp>
#include <cmath>
#include <numeric>

#include "jobs/frame/csv_text.h"
#include "jobs/frame/json.h"
#include "lohmm/ground/ground.h"
#include "lohmm/infer/evaluator.h"
#include "lohmm/infer/fisher.h"
#include "support/files.h"
#include "support/random_model.h"

namespace lohmm::testing {

TEST_CASE("Fisher scores and the linear kernel have the reference cases' products") {
  const std::string name = GENERATE("anbncn", "brackets", "draws", "editing", "hmm");
  CAPTURE(name);
  std::vector<double> wanted;
  const jobs::JsonReader all(read_file("tests/cases/expected.json"));
  jobs::read_json(all.member(name).value().member("fisher_dot_first").value(), wanted);
  jobs::Workspace workspace = case_workspace(name);
  auto request = request_on_files<jobs::FisherRequest>();
  request.kernel = "linear";
  const jobs::FisherResult result = jobs::fisher(workspace, request);
  const std::vector<double>& first = result.scores.at(0).value();
  REQUIRE(result.kernel.size() == wanted.size());
  for (size_t row = 0; row < wanted.size(); ++row) {
    const std::vector<double>& score = result.scores.at(row).value();
    CHECK(std::inner_product(score.begin(), score.end(), first.begin(), 0.0) ==
          Approx(wanted[row]).epsilon(1e-10));
    CHECK(result.kernel[row][0] == Approx(wanted[row]).epsilon(1e-10));
  }
  CHECK(result.scores.back().has_value() == (name == "hmm"));
}

TEST_CASE("Fisher scores agree with finite differences on random models") {
  constexpr double step = 1e-5;
  size_t compared = 0;
  for (uint64_t seed = 1; seed <= 60; ++seed) {
    CAPTURE(seed);
    RandomCase made(seed, kind_for(seed, 60));
    const Layout layout(made.terms, made.model);
    const std::vector<double> probabilities = layout.probabilities(made.model);
    const Trellis trellis = ground(made.terms, made.model, layout, made.data.sequences());
    const std::vector<double> score = FisherScorer(trellis, layout, probabilities).score(0);
    for (size_t index = 0; index < score.size(); ++index) {
      const auto nudged = [&](double by) {
        std::vector<double> weights = probabilities;
        weights[index] *= std::exp(by);
        std::vector<double> at = probabilities;
        layout.groups.maximise(weights, 0, at);
        return Evaluator(trellis, std::vector<size_t>{0}).loglik(at);
      };
      REQUIRE(score[index] == Approx((nudged(step) - nudged(-step)) / (2 * step)).margin(1e-7));
      ++compared;
    }
  }
  CHECK(compared > 1000);
}

TEST_CASE("scores and kernels are exported as CSV and for libsvm") {
  jobs::Workspace workspace = workspace_with("s <- start. s <- s emits h. s <- s emits t.",
                                             "sequence('=1+1', 'b, c', [h, h]). sequence(a, [t]).");
  auto request = request_on_files<jobs::FisherRequest>();
  request.format = "csv";
  CHECK(
      jobs::fisher(workspace, request).text ==
      "id,label,s <- start,s <- s emits h,s <- s emits t\n'=1+1,\"b, c\",0,1,-1\n2,a,0,-0.5,0.5\n");
  request.format = "libsvm";
  CHECK(jobs::fisher(workspace, request).text == "2 2:1 3:-1\n1 2:-0.5 3:0.5\n");
  request.kernel = "linear";
  CHECK(jobs::fisher(workspace, request).text == "2 0:1 1:2 2:-1\n1 0:2 1:-1 2:0.5\n");
  request.kernel = "gaussian";
  request.gamma = 0.1;
  CHECK(jobs::fisher(workspace, request).kernel[0][1] == Approx(std::exp(-0.1 * 4.5)));
  request.scaling = "diagonal";
  CHECK(jobs::fisher(workspace, request).scores[0].value()[1] == Approx(std::sqrt(3 / 2.25)));
  workspace.put_file("d.seq", "sequence([edge]).");
  CHECK_THROWS_WITH(jobs::fisher(workspace, request), Catch::Contains("sequence 1 is impossible"));
  CHECK(jobs::csv_cell("say \"hi\"") == "\"say \"\"hi\"\"\"");
}

TEST_CASE("the projection puts two kinds of sequence apart on its first axis") {
  jobs::Workspace workspace =
      workspace_with("",
                     "sequence(x, [a, a, b]). sequence(x, [a, a, a, b]). sequence(x, [a, b, a]). "
                     "sequence(y, [c, d, d]). sequence(y, [c, d, c, d]). sequence(y, [c, d]).");
  const jobs::ProjectResult result = jobs::project(workspace, {"", {"d.seq"}, {}});
  double sum = 0;
  for (const jobs::ProjectedSequence& point : result.points) {
    CHECK((point.x * result.points[0].x > 0) == (point.label == "x"));
    sum += point.x;
  }
  CHECK(sum == Approx(0).margin(1e-9));
  CHECK(result.x_share >= result.y_share);
  CHECK(result.x_share + result.y_share <= 1);
}

}  // namespace lohmm::testing
