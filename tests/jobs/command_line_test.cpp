#include "jobs/frame/command_line.h"

#include <catch2/catch.hpp>

#include "support/files.h"

namespace lohmm::testing {

TEST_CASE("command line: defaults are left out, and words are quoted for a shell") {
  auto request = request_on_files<jobs::TrainRequest>();
  CHECK(jobs::command_line(request, {}) == "lohmm train m.lohmm d.seq -o m-trained.lohmm");

  request.data = {"it's $HOME.csv", "-x.csv"};
  request.tolerance = 1e-7;
  request.random_start = true;
  request.freeze = {"transitions", "s/1:1"};
  request.seed = 7;
  request.import.bins = {{"cost", "width", 3, {}}, {"age", "quantile", 3, {{-1.5, 20}}}};
  request.import.separator = ";";
  request.import.missing = {"-", "n a"};
  request.import.label_column = "";
  request.import.time_columns.emplace();
  CHECK(jobs::command_line(request, {.states = 50}) ==
        "lohmm train m.lohmm 'it'\\''s $HOME.csv' ./-x.csv --tolerance 1e-07 --random-start "
        "--freeze transitions --freeze s/1:1 --seed 7 --bin cost=width:3 --bin age=edges:-1.5,20 "
        "--separator ';' --missing='-,n a' --label-column '' --time-columns '' --max-states 50 "
        "-o m-trained.lohmm");
}

TEST_CASE("command line: settings that are not in use are left out") {
  auto search = request_on_files<jobs::SearchRequest>();
  search.hidden = 3;
  CHECK(jobs::command_line(search, {}) == "lohmm search d.seq --model m.lohmm -o m-found.lohmm");
  search.model.clear();
  CHECK(jobs::command_line(search, {}) == "lohmm search d.seq --hidden 3 -o found.lohmm");

  jobs::EvaluateRequest evaluate;
  evaluate.data = {"d.seq"};
  evaluate.methods = {"plugin", "fisher"};
  evaluate.folds = 5;
  evaluate.repeats = 2;
  evaluate.options.cost = 10;
  const std::string start = "lohmm classify evaluate d.seq --method plugin --method fisher ";
  CHECK(jobs::command_line(evaluate, {}) == start + "--cost 10 --folds 5 --repeats 2");
  evaluate.leave_one_out = true;
  CHECK(jobs::command_line(evaluate, {}) == start + "--folds loo --cost 10");
}

}  // namespace lohmm::testing
