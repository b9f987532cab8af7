#include "jobs/model/init.h"

#include <catch2/catch.hpp>

#include "jobs/model/check.h"
#include "jobs/model/forecast.h"
#include "jobs/model/score.h"
#include "jobs/search/search.h"
#include "jobs/train/train.h"
#include "stats/random.h"
#include "support/files.h"

using namespace lohmm;
using namespace lohmm::jobs;

namespace {

/// A workspace with the files "data" and "model".
struct Made {
  Made(const std::string& data, InitRequest request) {
    workspace.put_file("data", data);
    request.data = {"data"};
    result = init(workspace, request);
    workspace.put_file("model", result.text);
  }

  std::optional<double> loglik_of(const std::string& data) {
    workspace.put_file("test", data);
    return score(workspace, {"model", {"test"}}).loglik;
  }

  TrainResult trained() {
    TrainRequest request;
    request.model = "model";
    request.data = {"data"};
    return train(workspace, request);
  }

  Workspace workspace;
  InitResult result;
};

/// `count` sequences of `length` atoms, each made by `atom(position)`.
template <class Atom>
std::string sequences(size_t count, size_t length, Atom atom) {
  std::string text;
  for (size_t sequence = 0; sequence < count; ++sequence) {
    text += "sequence([";
    for (size_t position = 0; position < length; ++position) {
      text.append(position == 0 ? "" : ", ").append(atom(position));
    }
    text += "]).\n";
  }
  return text;
}

}  // namespace

TEST_CASE("the initial model is sound and covers its data", "[init]") {
  const std::string data = GENERATE(
      "sequence([a]).", "sequence([]). sequence([f(1, x), g(2), f(2, y), g(1)]).",
      "sequence([start, end, begin, begin(1), a, a_h1, a_h1_b1, 'A', a(1), +, 'Über'(x), '']).",
      "sequence([1, 2.5, -3, [a, b], a-b, []]).",
      "sequence([_, f(_), g(h(_), 1), g(h(a), _), k(m(_)), _]).");
  const size_t hidden = GENERATE(1, 2, 20);
  const size_t blocks = GENERATE(1, 3);
  const bool end = blocks > 1;
  CAPTURE(data, hidden, blocks);
  Made made(data, {{}, hidden, blocks, end});
  const CheckResult checked = check(made.workspace, {"model", {"data"}});
  REQUIRE(checked.diagnostics.empty());
  CHECK(checked.model->transitions == made.result.transitions);
  CHECK(checked.model->has_end == end);
  CHECK(made.loglik_of(data));
}

TEST_CASE("domains are open, and shared where values overlap", "[init]") {
  Made made("sequence([f(1, x), g(2), f(2, y), g(1), g(3)]).", {});
  CHECK_THAT(made.result.text, Catch::Contains("domain(f_arg2, [x, y | _])") &&
                                   Catch::Contains("predicate(f_h1(g_arg1, f_arg2))"));
  CHECK(made.loglik_of("sequence([f(99, unseen)])."));
}

TEST_CASE("blocks follow the position without multiplying the transitions", "[init]") {
  const auto data = [](size_t length) {
    return sequences(50, length, [&](size_t at) { return at < length / 2 ? "a" : "b"; });
  };
  Made made(data(40), {{}, 1, 2});
  CHECK_THAT(made.result.text, Catch::Contains("_b2: from position 21"));
  CHECK(*made.loglik_of(data(40)) > *Made(data(40), {{}, 1, 1}).loglik_of(data(40)) + 100);
  CHECK(Made(data(400), {{}, 1, 2}).result.transitions == made.result.transitions);
  CHECK(made.loglik_of(data(100)));
  CHECK(Made(data(2), {{}, 1, 5}).result.diagnostics.at(0).message ==
        "the sequences have room for only 2 of the 5 blocks");
}

TEST_CASE("the previous value matters where it predicts the next", "[init]") {
  const std::string cycle =
      sequences(20, 50, [](size_t at) { return "event(" + std::to_string(at % 5) + ")"; });
  CHECK(*Made(cycle, {{}, 1}).loglik_of(cycle) > -0.1 * 1000);

  Random random(5);
  const std::string noise =
      sequences(20, 50, [&](size_t) { return "event(" + std::to_string(random.below(5)) + ")"; });
  CHECK(Made(noise, {{}, 1}).result.transitions == 3);
}

TEST_CASE("very many predicates share states, and the pool stays honest", "[init]") {
  Random random(6);
  const std::string data =
      sequences(40, 100, [&](size_t) { return "p" + std::to_string(random.below(700)); });
  Made made(data, {{}, 1});
  CHECK(made.result.transitions <= 3000);
  CHECK_THAT(made.result.diagnostics.at(0).message, Catch::Contains("rarest predicates share"));
  CHECK(made.loglik_of("sequence([unseen(1, 2)])."));
  const std::string fresh =
      sequences(10, 100, [&](size_t) { return "p" + std::to_string(random.below(700)); });
  made.workspace.put_file("model", made.trained().text);
  CHECK(made.loglik_of(fresh).value() / 1000 == Approx(-std::log(700) - 0.2).margin(0.2));
}

TEST_CASE("a large alphabet keeps a state for each symbol, however many hidden values", "[init]") {
  const size_t hidden = GENERATE(1, 2, 8);
  const size_t blocks = hidden == 2 ? 2 : 1;
  Made made(testing::read_file("tests/cases/ring100.txt"), {{}, hidden, blocks, hidden == 2});
  CHECK(made.result.diagnostics.empty());
  CHECK(check(made.workspace, {"model", {"data"}}).diagnostics.empty());
  made.workspace.put_file("model", made.trained().text);
  const WeightedTerm next =
      forecast(made.workspace, {.model = "model", .prefix = "p70 p71 p72", .steps = 1})
          .sequences.at(0)
          .ahead.at(0)
          .atoms.at(0);
  CHECK(next.term == "p73");
  CHECK(next.probability > 0.9);
  CHECK(made.loglik_of("p5 p50 new p7"));
}

TEST_CASE("SAGEM can start from a model that backs off", "[init]") {
  Made made(sequences(5, 70, [](size_t at) { return "p" + std::to_string(at); }), {{}, 1});
  const SearchResult found =
      search(made.workspace, {.model = "model", .data = {"data"}, .max_moves = 1});
  CHECK_THAT(found.diagnostics.at(0).message, Catch::Contains("leaves out the model's back-off"));
  CHECK(found.loglik > -1);
}

TEST_CASE("the states are the commands, not their many arguments", "[init]") {
  Random random(8);
  size_t command = 0;
  const std::string data = sequences(20, 50, [&](size_t) {
    command = random.below(5) == 0 ? random.below(6) : (command + 1) % 6;
    const std::string file =
        random.below(3) == 0
            ? "none"
            : "f" + std::to_string(100 * command + random.below(1 + random.below(100)));
    return "cmd(c" + std::to_string(command) + ", " + file + ")";
  });
  CHECK_THAT(Made(data, {}).result.text,
             Catch::Contains("cmd(c3, _)") && !Catch::Contains("cmd(_, none)"));
}

TEST_CASE("an argument can be the state, which makes a tagger", "[init]") {
  const std::string data =
      "w(det,the) w(noun,dog) w(verb,runs)\nw(det,the) w(noun,runs) w(verb,end)\n"
      "w(det,the) w(noun,king) w(verb,sings) stop\nw(name,'Ann') w(verb,hops)\nw(name,'Bob') "
      "w(verb,digs)\n"
      "w(name,'Cy') w(verb,naps)\nw(det,the) w(noun,cat) w(adverb,sadly)\nw(det,the) w(noun,hen) "
      "w(adverb,badly)\n"
      "w(det,the) w(noun,fox) w(adverb,madly)\n";
  const auto tagged = [&](bool spelling, const std::string& words) {
    Made made(data, {.state_argument = "w:1", .spelling = spelling});
    CHECK(check(made.workspace, {"model", {"data"}}).diagnostics.empty());
    made.workspace.put_file("model", made.trained().text);
    made.workspace.put_file("test", words);
    return decode(made.workspace, {"model", {"test"}}).sequences.at(0).atoms;
  };
  using Words = std::vector<std::string>;
  CHECK(tagged(false, "w(_,the) w(_,runs) w(_,runs) stop") ==
        Words{"w(det,the)", "w(noun,runs)", "w(verb,runs)", "stop"});
  // The determiner is the commonest start, but never has a new word.
  CHECK(tagged(false, "w(_,zed)") == Words{"w(name,zed)"});
  CHECK(tagged(true, "w(_,the) w(_,dog) w(_,gladly)").back() == "w(adverb,gladly)");
  CHECK(tagged(true, "w(_,the) w(_,dog) w(_,barks)").back() == "w(verb,barks)");
}

TEST_CASE("a state argument must exist", "[init]") {
  const auto [name, message] = GENERATE(table<std::string, std::string>({
      {"w:3", "w/2 has no argument 3"},
      {"w/2:0", "w/2 has no argument 0"},
      {"word:1", "the data has no predicate 'word' with arguments\n  hint: it has w/2"},
      {"w", "--state-argument needs a predicate and an argument's number, as in w:1, not 'w'"},
      {"w:1", "argument 1 of w/2 is missing in every atom"},
  }));
  CHECK_THROWS_WITH(Made("sequence([w(_, dog)]).", {.state_argument = name}),
                    Catch::Contains(message));
}

TEST_CASE("training leaves the plateau and finds hidden values", "[init]") {
  // Each sequence keeps to the low or the high values, mostly.
  Random random(7);
  size_t side = 0;
  const std::string data = sequences(40, 30, [&](size_t at) {
    side = at == 0 ? random.below(2) : side;
    const size_t half = random.below(5) == 0 ? 1 - side : side;
    return "o(" + std::to_string(10 * half + random.below(10)) + ")";
  });
  const double without = Made(data, {{}, 1}).trained().loglik;
  for (uint64_t seed = 1; seed <= 10; ++seed) {
    CHECK(Made(data, {{}, 2, 1, false, seed}).trained().loglik > without + 80);
  }
  CHECK(Made(data, {}).result.text == Made(data, {}).result.text);
  CHECK(Made(data, {}).result.text != Made(data, {{}, 2, 1, false, 2}).result.text);
}

TEST_CASE("init refuses what it cannot do", "[init]") {
  CHECK_THROWS_WITH(Made("sequence([]). sequence([_]).", {}),
                    "error: the data has no atoms to make a model from");
  CHECK_THROWS_WITH(Made("sequence([a]).", {{}, 0}),
                    "error: the number of hidden values must be at least 1\n  hint: 1 means none");
  CHECK_THROWS_WITH(Made("sequence([a]).", {{}, 1000}),
                    "error: the model would have 1001001 transitions\n"
                    "  hint: ask for fewer hidden values or fewer blocks");
}
