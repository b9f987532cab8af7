#include <catch2/catch.hpp>
#include <cmath>

#include "jobs/page/surprise.h"
#include "jobs/page/symbols.h"
#include "lohmm/ground/ground.h"
#include "lohmm/surprise.h"
#include "support/enumerator.h"
#include "support/files.h"
#include "support/random_model.h"

namespace lohmm::testing {
namespace {

using Counts = std::vector<size_t>;

const char* const commands =
    "sequence(a, y, [cd(x), ls]). sequence(b, x, [ls, cd(y), cd(x)]). sequence(c, x, [cd(x)]).";

Counts sequences_of(const jobs::RowsRequest& request) {
  jobs::Workspace workspace = workspace_with("", commands);
  Counts found;
  for (const jobs::SequenceRow& row : jobs::rows(workspace, request).rows) {
    found.push_back(row.sequence);
  }
  return found;
}

jobs::SurpriseResult surprise_of(const std::string& model, const std::string& data) {
  jobs::Workspace workspace = workspace_with(model, data);
  return jobs::surprise(workspace, request_on_files<jobs::SurpriseRequest>());
}

}  // namespace

TEST_CASE("plots: symbols are counted by position") {
  jobs::Workspace workspace = workspace_with("", commands);
  const jobs::SymbolsResult predicates = jobs::symbols(workspace, {{"d.seq"}});
  CHECK(predicates.symbols.at(0).name == "cd/1");
  CHECK(predicates.counts == std::vector<Counts>{{2, 1, 0}, {1, 1, 0}, {1, 0, 0}});
  const jobs::SymbolsResult atoms = jobs::symbols(workspace, {{"d.seq"}, true, 1});
  CHECK(atoms.symbols.at(0).name == "cd(x)");
  CHECK(atoms.other_symbols == 2);
  CHECK(atoms.counts == std::vector<Counts>{{2, 1}, {0, 2}, {1, 0}});
}

TEST_CASE("plots: long sequences are binned, and empty ones do no harm") {
  std::string atoms = "a";
  for (size_t count = 1; count < 401; ++count) {
    atoms += ",a";
  }
  jobs::Workspace workspace = workspace_with("", "sequence([]). sequence([" + atoms + "]).");
  const jobs::SymbolsResult result = jobs::symbols(workspace, {{"d.seq"}});
  CHECK(result.bin_width == 3);
  CHECK(result.counts.size() == 134);
  CHECK(result.counts.back() == Counts{2, 0});
  CHECK_FALSE(surprise_of("s <- start. s <- s emits a.", "sequence([]).").mean);
}

TEST_CASE("plots: rows come sorted and in pages") {
  CHECK(sequences_of({{"d.seq"}, false, "file", 1}) == Counts{1, 2});
  CHECK(sequences_of({{"d.seq"}, false, "label"}) == Counts{1, 2, 0});
  CHECK(sequences_of({{"d.seq"}, false, "length", 1, 1}) == Counts{0});
  const Counts by_start = sequences_of({{"d.seq"}, true, "start"});
  CHECK((by_start == Counts{2, 0, 1} || by_start == Counts{1, 2, 0}));
  CHECK(sequences_of({{"d.seq"}, true, "file", 9}).empty());
  CHECK_THROWS_WITH(sequences_of({{"d.seq"}, true, "size"}), Catch::Contains("no order"));

  jobs::Workspace workspace = workspace_with("", commands);
  const jobs::RowsResult page = jobs::rows(workspace, {{"d.seq"}, false, "file", 1, 2, 1, 1});
  REQUIRE(page.rows.at(0).atoms == Counts{0});
  CHECK(page.atoms.at(0).text == "cd(y)");
  CHECK(page.atoms.at(0).symbol == "cd/1");
  CHECK(page.rows.at(1).atoms.empty());
}

TEST_CASE("plots: the table of sequences is CSV") {
  jobs::Workspace workspace = workspace_with("", "sequence(a, y, [cp(x, y), ls]).");
  CHECK(jobs::sequence_table(workspace, {{"d.seq"}}).csv ==
        "id,label,length,atoms\na,y,2,\"cp(x,y) ls\"\n");
}

TEST_CASE("plots: surprises add up to the enumerator's probability of each prefix") {
  size_t compared = 0;
  for (uint64_t seed = 1; seed <= 225; ++seed) {
    RandomCase made(seed, kind_for(seed, 225));
    const Layout layout(made.terms, made.model);
    const Trellis trellis = ground(made.terms, made.model, layout, made.data.sequences());
    const Weights weights(trellis, layout.probabilities(made.model));
    Enumerator enumerator(made.terms, made.model);
    for (size_t sequence = 0; sequence < made.data.size(); ++sequence) {
      const Atoms atoms = made.data.atoms(sequence);
      double total = 0;
      size_t length = 0;
      for (const double value : SurpriseMeter(trellis, weights).measure(sequence)) {
        total += value;
        const bool is_prefix = ++length <= atoms.size();
        CAPTURE(seed, sequence, length);
        const auto wanted = enumerator.answer(is_prefix ? atoms.first(length) : atoms, is_prefix);
        REQUIRE(std::exp(-total) == Approx(wanted.likelihood).epsilon(1e-9));
        ++compared;
      }
      REQUIRE((length == atoms.size() + 1 || std::isinf(total)));
    }
  }
  CHECK(compared > 1000);
}

TEST_CASE("plots: surprise allows for hidden values that are ruled out") {
  // After `a`, the draw is known to be other than 1, but it is not yet paid for.
  const jobs::SurpriseResult result = surprise_of(
      "domain(d, [1,2,3,4,5,6,7,8,9,10,11,12,13,14,15,16,17,18,19,20]). predicate(s(d)).\n"
      "s(_) <- start. t(X) <- s(X) emits a. t(1) <- s(1) emits b. t(X) <- t(X) emits n(X).",
      "sequence([a, n(2)]).");
  REQUIRE(result.means.size() == 2);
  CHECK(result.means[0] == Approx(-std::log(0.95)));
  CHECK(result.means[1] == Approx(std::log(19)));
}

TEST_CASE("plots: the impossible comes first, and then the rare") {
  const jobs::SurpriseResult result =
      surprise_of("s <- start. 0.7 : s <- s emits a. 0.1 : s <- s emits b. 0.2 : end <- s.",
                  "sequence([a, a]). sequence([a, b]). sequence([a, c, a]).");
  CHECK(result.impossible == 1);
  CHECK(result.counts == Counts{3, 2});
  CHECK(result.means.at(1) == Approx(-std::log(0.07) / 2));
  REQUIRE(result.sequences.size() == 3);
  CHECK_FALSE(result.sequences[0].surprise);
  CHECK(result.sequences[0].atom == "c");
  CHECK(result.sequences[0].curve.size() == 1);
  CHECK(result.sequences[1].surprise.value() == Approx(-std::log(0.7 * 0.1 * 0.2) / 3));
  CHECK(result.atoms.at(1).atom == "b");
  CHECK(result.atoms.at(1).position == 2);
  CHECK(result.atoms.at(2).atom == "end");
}

}  // namespace lohmm::testing
