// Laws that every job's description must obey, so that a new job needs no line here.

#include <algorithm>
#include <catch2/catch.hpp>
#include <set>
#include <string>
#include <vector>

#include "jobs/all.h"
#include "jobs/frame/control_names.h"
#include "jobs/frame/dispatch.h"
#include "jobs/frame/json.h"
#include "logic/option_checks.h"
#include "logic/option_names.h"
#include "support/files.h"

namespace lohmm::testing {
namespace {

/// The keys, at any depth, that have no option and are not for the page alone.
template <class Part>
void find_undescribed(Part& part, const OptionList& options, std::vector<std::string>& found) {
  std::vector<std::string> hidden;
  if constexpr (requires { Part::page_field_names; }) {
    hidden = split_field_names(Part::page_field_names);
  }
  for_each_field(part, [&](const std::string& key, auto& field) {
    if constexpr (requires { field.fields(); }) {
      find_undescribed(field, options, found);
    } else if (options.find(&field) == nullptr &&
               std::count(hidden.begin(), hidden.end(), key) == 0) {
      found.push_back(key);
    }
  });
}

void check_description(const OptionList& options) {
  CHECK_NOTHROW(check_values(options));
  std::set<std::string> ids;
  for (const BoundOption& option : options.all()) {
    CAPTURE(option.flag);
    CHECK(*option.help != 0);
    CHECK((!option.has_own_flag() || ids.insert(option.id()).second));
  }
}

std::string hint_of(const std::string& job, const std::string& request) {
  jobs::Workspace workspace = case_workspace("hmm");
  workspace.put_file("t.csv", "case,activity,date\n1,a,03/04/2020\n");
  workspace.put_file("odd.seq", "sequence(['--skip-impossible']).");
  const jobs::Reply reply = jobs::dispatch(workspace, job, request);
  REQUIRE_FALSE(reply.ok);
  return jobs::from_json<jobs::Failure>(reply.json).diagnostics.back().hint;
}

}  // namespace

TEST_CASE("each job has a name of its own, and a public one describes every key") {
  std::set<std::string> names;
  jobs::AllJobs::for_each([&]<class Job>(Job) {
    CAPTURE(Job::name);
    CHECK(names.emplace(Job::name).second);
    if constexpr (Job::is_public) {
      typename Job::Request request;
      const OptionList options(request);
      std::vector<std::string> undescribed;
      find_undescribed(request, options, undescribed);
      CAPTURE(undescribed);
      CHECK(undescribed.empty());
      check_description(options);
    }
  });
}

TEST_CASE("the page's spelling names controls, and lasts only for its job") {
  const std::string dates = R"({"data": ["t.csv"]})";
  {
    const jobs::ControlNames names("train");
    CHECK(option_name("max-file-size") == "“File size” under Limits");
    CHECK(option_setting("label-from", "file") == "“Labels from” at File's name");
    CHECK(ask_for_option("missing", {""}) == "clear “Empty cells” under More");
    CHECK_THAT(hint_of("describe", dates), Catch::EndsWith("“Date order” at Month first"));
    CHECK(hint_of("train", R"({"model": "m.lohmm", "data": ["odd.seq"]})") ==
          "mend the model, or skip impossible sequences (the checkbox “Skip impossible”)");
  }
  CHECK_THAT(hint_of("describe", dates), Catch::EndsWith("--date-order mdy"));
}

TEST_CASE("an id that jobs share is spelt as the running job has it") {
  const auto spelt_in = [](const char* job, const char* id) {
    const jobs::ControlNames names(job);
    return option_name(id);
  };
  CHECK(spelt_in("fisher", "format") == "“Format”");
  CHECK(spelt_in("search", "seconds") == "“Max. seconds”");
  CHECK(spelt_in("lpad_learn", "seconds") == "“Seconds” under Options");
  CHECK(spelt_in("search", "max-transitions") == "“Max. transitions”");
  CHECK(spelt_in("translate", "max-transitions") == "--max-transitions on the command line");
}

}  // namespace lohmm::testing
