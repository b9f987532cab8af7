#include "jobs/page/graph.h"

#include <catch2/catch.hpp>
#include <set>

#include "jobs/train/train.h"
#include "support/files.h"

namespace lohmm::testing {
namespace {

using Links = std::multiset<std::string>;

jobs::GraphResult graph_of(const std::string& model, std::optional<double> threshold = {},
                           std::optional<bool> compact = {}) {
  jobs::Workspace workspace = workspace_with(model, "");
  return jobs::graph(workspace, {"m.lohmm", threshold, compact});
}

Links links(const jobs::GraphResult& graph, const std::string& kind) {
  Links found;
  for (const jobs::GraphEdge& edge : graph.edges) {
    if (edge.shown && edge.kind == kind) {
      found.insert(graph.nodes[edge.from].label + " > " + graph.nodes[edge.to].label);
    }
  }
  return found;
}

}  // namespace

TEST_CASE("graph: heads fall under their most specific body") {
  const jobs::GraphResult graph = graph_of(read_file("examples/editing.lohmm"));
  CHECK(links(graph, "transition").size() == 13);
  CHECK(links(graph, "specific") == Links{"emacs(F,U) > emacs(F,tex)"});
  CHECK(links(graph, "falls_under") ==
        Links{"emacs(_,tex) > emacs(F,tex)", "emacs(_,U) > emacs(F,U)", "emacs(_,_) > emacs(F,U)",
              "latex(F,tex) > latex(F,U)", "latex(_,tex) > latex(F,U)", "ls(_) > ls(U)",
              "ls(tex) > ls(U)"});
  CHECK(graph.edges[2].line == 19);
  CHECK(graph.edges[2].output == "emacs(F)");
  CHECK(graph.edges[2].probability == 0.5);
}

TEST_CASE("graph: only direct generality is drawn") {
  const jobs::GraphResult graph =
      graph_of("s(a, b) <- start. end <- s(a, b). end <- s(X, Y). end <- s(a, Y). end <- s(X, b).");
  CHECK(links(graph, "specific") ==
        Links{"s(X,Y) > s(a,Y)", "s(X,Y) > s(X,b)", "s(a,Y) > s(a,b)", "s(X,b) > s(a,b)"});
}

TEST_CASE("graph: a head that no body covers leads to each that it may match") {
  const std::string model = read_file("examples/counting.lohmm");
  CHECK(links(graph_of(model, 0, true), "falls_under") ==
        Links{"pop(N,N) > pop(s(B),C)", "pop(N,N) > pop(0,0)", "pop(B,C) > pop(s(B),C)",
              "pop(B,C) > pop(0,s(C))", "pop(B,C) > pop(0,0)", "pop(0,C) > pop(0,s(C))",
              "pop(0,C) > pop(0,0)"});
}

TEST_CASE("graph: a body's transitions share its variable names") {
  const jobs::GraphResult graph =
      graph_of("s(a, b) <- start. end <- s(X, _) emits o(X). t(X) <- s(Y, X) emits o(Y).");
  CHECK(links(graph, "transition").count("s(X,X') > t(X')") == 1);
  CHECK(graph.edges[2].output == "o(X)");
}

TEST_CASE("graph: a threshold hides weak transitions, but not a body's likeliest") {
  const std::string model = read_file("examples/counting.lohmm");
  const jobs::GraphResult graph = graph_of(model, 0.95);
  CHECK(links(graph, "transition").size() == 5);
  CHECK(graph.dot.find("push(s(N))") == std::string::npos);
  CHECK(graph_of(model).dot.find("push(s(N))") != std::string::npos);
  CHECK_THROWS_WITH(graph_of(model, 2), Catch::Contains("from 0 to 1"));
  CHECK_THROWS_AS(graph_of("a <- "), InputError);
}

TEST_CASE("graph: every body keeps a way in, and a tie has no likeliest") {
  const jobs::GraphResult graph = graph_of(
      "0.9 : a <- start. 0.1 : b <- start. 0.8 : a <- a emits x. 0.2 : b <- a emits x.\n"
      "a <- b emits x. b <- b emits x.",
      1);
  CHECK(links(graph, "transition") == Links{"start > a", "a > a", "a > b"});
}

TEST_CASE("graph: a large model is thinned out unasked") {
  const std::string model = read_file("examples/papers/shell-u.lohmm");
  const jobs::GraphResult graph = graph_of(model);
  CHECK(graph.transitions > 300);
  CHECK(graph.compact);
  CHECK(links(graph, "transition").size() < 60);
  CHECK(links(graph_of(model, 0), "transition").size() == graph.transitions);
}

TEST_CASE("graph: training changes the DOT but not the outline") {
  const std::string model = read_file("examples/editing.lohmm");
  jobs::Workspace workspace = workspace_with(model, read_file("examples/editing.seq"));
  const jobs::GraphResult trained =
      graph_of(jobs::train(workspace, request_on_files<jobs::TrainRequest>()).text);
  CHECK(trained.outline == graph_of(model).outline);
  CHECK(trained.dot != graph_of(model).dot);
}

TEST_CASE("graph: DOT escapes a user's text") {
  CHECK_THAT(graph_of(R"('"a" & \\N' <- start.)").dot,
             Catch::Contains(R"(label="'\"a\" &amp; \\\\N'")"));
}

}  // namespace lohmm::testing
