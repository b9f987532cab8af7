// Version 2 of the language. Random models of it are held against the enumerator elsewhere.

#include <catch2/catch.hpp>
#include <cmath>

#include "jobs/model/decode.h"
#include "jobs/model/sample.h"
#include "jobs/model/score.h"
#include "jobs/page/graph.h"
#include "jobs/page/step_generate.h"
#include "jobs/train/train.h"
#include "lohmm/model_text.h"
#include "support/files.h"

namespace lohmm::testing {
namespace {

/// "line:column: severity: message" for each remark on a model of version 2.
std::string remarks_on_version_2(const std::string& text) {
  Terms terms;
  std::string all;
  for (Diagnostic remark : check_model(terms, {"", text + "\nlohmm_version(2)."}).diagnostics) {
    remark.excerpt.clear();
    remark.hint.clear();
    all += (all.empty() ? "" : "\n") + render(remark);
  }
  return all;
}

std::vector<double> probabilities_under(const std::string& model, const std::string& data) {
  jobs::Workspace workspace = workspace_with(model, data);
  std::vector<double> found;
  for (const auto& sequence :
       jobs::score(workspace, request_on_files<jobs::ScoreRequest>()).sequences) {
    found.push_back(std::exp(sequence.loglik.value_or(-HUGE_VAL)));
  }
  return found;
}

constexpr const char* backing_off = R"(lohmm_version(2).
1.0 : s(a) <- start.
0.5 : s(a)      <- s(a) emits x.
0.5 : otherwise <- s(a).
0.2 : s(a)      <- s(_) emits x.
0.8 : s(b)      <- s(_) emits y.
)";

}  // namespace

TEST_CASE("silent: a model saved by version 2 has the probabilities worked out by hand") {
  const std::vector<double> found = probabilities_under(
      read_file("tests/fixtures/model-2.lohmm"),
      "sequence([]). sequence([cmd(edit, new)]). sequence([cmd(edit, a), cmd(make, a)]).");
  const double first_edit = 0.5 + 0.5 * 0.8 * 0.5;
  CHECK(found[0] == Approx(0.5 * 0.2));
  CHECK(found[1] == Approx(first_edit * 0.1 * 0.4 * 0.2));
  CHECK(found[2] == Approx(first_edit * 0.6 * (0.6 + 0.4 * 0.8 * 0.5) * (0.5 + 0.5 * 0.6) * 0.2));
}

TEST_CASE("silent: a model of version 2 is written with its version and order, and reads back") {
  Terms terms;
  const std::string written =
      write_model(terms, read_model(terms, {"", read_file("tests/fixtures/model-2.lohmm")}));
  CHECK_THAT(written,
             Catch::StartsWith("lohmm_version(2).\nordered(command/2).\nordered(recall/3).\n"));
  CHECK(write_model(terms, read_model(terms, {"", written})) == written);
}

TEST_CASE("silent: a state that version 1 named otherwise is still a state") {
  CHECK(probabilities_under("otherwise <- start. otherwise <- otherwise emits a.",
                            "sequence([a, a]).") == std::vector{1.0});
}

TEST_CASE("silent: routes add up in the best states, and compete in the best transitions") {
  jobs::Workspace workspace = workspace_with(backing_off, "sequence([x, y]).");
  auto request = request_on_files<jobs::DecodeRequest>();
  const jobs::DecodedSequence by_states = jobs::decode(workspace, request).sequences[0];
  CHECK(by_states.states == std::vector<std::string>{"s(a)", "s(a)", "s(b)"});
  CHECK(by_states.logprob.value() == Approx(std::log(0.6 * 0.4)));
  request.transitions = true;
  const jobs::DecodedSequence by_transitions = jobs::decode(workspace, request).sequences[0];
  CHECK(by_transitions.logprob.value() == Approx(std::log(0.5 * 0.4)));
  CHECK(by_transitions.transitions ==
        std::vector<std::string>{"s(a) <- start", "s(a) <- s(a) emits x",
                                 "otherwise <- s(a); s(b) <- s(_) emits y"});
}

TEST_CASE("silent: training shares an atom's count between its routes") {
  jobs::Workspace workspace = workspace_with(backing_off, "sequence([x, y]).");
  auto request = request_on_files<jobs::TrainRequest>();
  request.iterations = 1;
  request.tolerance = 0;
  request.pseudocount = 0;
  Terms terms;
  const Model trained = read_model(terms, {"", jobs::train(workspace, request).text});
  // Of the x, 5/6 came directly. The rest of it and all of the y came by `otherwise`.
  CHECK(trained.transitions[2].parameter.probability == Approx(7.0 / 12));
  CHECK(trained.transitions[3].parameter.probability == Approx(1.0 / 7));
}

TEST_CASE("silent: samples come as often as their probability says") {
  jobs::Workspace workspace = workspace_with(backing_off, "");
  const std::string text = jobs::sample(workspace, {"m.lohmm", 4000, 2, 1}).text;
  double count = 0;
  for (size_t at = text.find("[x, y]"); at != std::string::npos; at = text.find("[x, y]", at + 1)) {
    ++count;
  }
  CHECK(count / 4000 == Approx(0.6 * 0.4).margin(0.02));
}

TEST_CASE("silent: a profile HMM skips columns by its delete states") {
  const std::string profile = R"(lohmm_version(2).
    1.0 : at(1) <- start.
    0.9 : at(2) <- at(1) emits a.   0.1 : at(2) <- at(1).
    0.8 : at(3) <- at(2) emits c.   0.2 : at(3) <- at(2).
    0.7 : end   <- at(3) emits a.   0.3 : end   <- at(3).)";
  const std::vector<double> found =
      probabilities_under(profile, "sequence([]). sequence([a]). sequence([c, c]).");
  CHECK(found[0] == Approx(0.1 * 0.2 * 0.3));
  CHECK(found[1] == Approx(0.9 * 0.2 * 0.3 + 0.1 * 0.2 * 0.7));
  CHECK(found[2] == 0);
}

TEST_CASE("silent: an impossible atom's reason looks past the silent transitions") {
  jobs::Workspace workspace =
      workspace_with(read_file("tests/fixtures/model-2.lohmm"), "sequence([cmd(rm, a)]).");
  const auto result = jobs::score(workspace, request_on_files<jobs::ScoreRequest>());
  CHECK(result.sequences[0].impossible.value().reason ==
        "cmd(rm,a) cannot be emitted: rm is not in the domain command");
}

TEST_CASE("silent: the graph and the steps show where otherwise leads") {
  jobs::Workspace workspace = workspace_with(backing_off, "");
  const jobs::GraphResult graph = jobs::graph(workspace, {"m.lohmm"});
  CHECK(graph.nodes[graph.edges[2].from].label == "s(a)");
  CHECK(graph.nodes[graph.edges[2].to].label == "s(_)");
  const auto steps = jobs::step_generate(workspace, {"m.lohmm"}).steps;
  const auto backed_off =
      std::find_if(steps.begin(), steps.end(), [](const auto& step) { return step.backs_off; });
  REQUIRE(steps.end() - backed_off > 1);
  CHECK(backed_off[1].state == "s(a)");
  CHECK(backed_off[1].reason == "otherwise");
  CHECK(backed_off[1].bodies[0].text == "s(_)");
}

TEST_CASE("silent: a model with too many rules to draw is refused at once") {
  std::string model = backing_off;
  for (int rule = 0; rule < 300; ++rule) {
    model += "otherwise <- s(" + std::to_string(rule) + ").\n";
  }
  jobs::Workspace workspace = workspace_with(model, "");
  CHECK_THROWS_WITH(jobs::graph(workspace, {"m.lohmm"}), Catch::Contains("has 303 bodies"));
}

TEST_CASE("silent: cycles, and an otherwise with no single place to go, are errors") {
  const std::string cycle =
      "error: this silent transition is part of a cycle, so a run might never emit again";
  CHECK(remarks_on_version_2("a <- start.\nb <- a.\na <- b.") == "2:1: " + cycle);
  CHECK(remarks_on_version_2("s(0) <- start.\ns(f(X)) <- s(X).") == "2:1: " + cycle);
  CHECK(remarks_on_version_2("s([]) <- start.\ns(T) <- s([_|T]).\ns([a]) <- s([]).") ==
        "3:1: " + cycle);
  CHECK(remarks_on_version_2("s([a]) <- start.\ns(T) <- s([_|T]).\ns([a]) <- s([]) emits x.")
            .empty());
  CHECK(remarks_on_version_2("s(a) <- start.\ns(b) <- s(_).\ns(a) <- s(b) emits x.").empty());
  CHECK(remarks_on_version_2("a <- start.\notherwise <- a.") ==
        "2:1: error: otherwise has nowhere to go: no body is more general than a");
  const std::string overlapping =
      "s(a, b) <- start.\notherwise <- s(a, b).\ns(a, b) <- s(a, _) emits x.\ns(a, b) <- s(_, b) "
      "emits y.";
  CHECK(remarks_on_version_2(overlapping) == "2:1: error: otherwise could mean s(a, _) or s(_, b)");
  CHECK(remarks_on_version_2(overlapping + "\nordered(s/2).").empty());
}

TEST_CASE("silent: faulty declarations of order are told") {
  const std::string model = "s(a) <- start.\ns(a) <- s(_) emits x.\ns(a) <- s(a) emits y.\n";
  CHECK(remarks_on_version_2(model + "ordered(s/1).") ==
        "3:9: warning: the body s(a) never applies: s(_) comes first, and matches all its states");
  CHECK(remarks_on_version_2(model + "ordered(s/2).") ==
        "4:1: error: no body has the predicate s/2");
  CHECK_THAT(remarks_on_version_2(model + "ordered(s/1). ordered(s/1)."),
             Catch::Contains("declared ordered twice"));
  Terms terms;
  CHECK_THROWS_WITH(read_model(terms, {"", model + "ordered(s/1)."}),
                    Catch::Contains("need version 2"));
}

TEST_CASE("silent: a walk that is too long for the stack is refused") {
  std::string list = "a";
  for (int item = 0; item < 2100; ++item) {
    list += ",a";
  }
  const std::string model =
      "lohmm_version(2). s([" + list + "]) <- start. s(T) <- s([_|T]). s([]) <- s([]) emits x.";
  CHECK_THROWS_WITH(probabilities_under(model, "sequence([x])."),
                    Catch::Contains("more than 2000 silent transitions"));
}

}  // namespace lohmm::testing
