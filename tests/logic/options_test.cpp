#include "logic/options.h"

#include <catch2/catch.hpp>
#include <optional>
#include <string>
#include <vector>

#include "logic/option_checks.h"
#include "logic/option_names.h"

namespace lohmm::testing {
namespace {

struct Oven {
  size_t heat = 180;
  LOHMM_FIELDS(heat)

  void list_options(OptionList& options) {
    options.begin_group("The oven");
    options.add(heat, {.least = 50, .most = 250});
  }
};

struct Recipe {
  Oven oven;  // first, so that it has the address of its own field
  std::optional<size_t> egg_count;
  std::optional<std::string> flour;
  double sugar = 0;
  LOHMM_FIELDS(oven, egg_count, flour, sugar)

  void list_options(OptionList& options) {
    options.include(oven);
    options.add(egg_count, {.usual = "3"});
    options.add(flour, {.flag = "-f,--meal", .choices = {{"rye"}, {"wheat"}}, .usual = "wheat"});
    options.share(sugar, {.noun = "the sugar"});
  }
};

}  // namespace

TEST_CASE("an option knows its key, its flag and its place") {
  Recipe recipe;
  const OptionList options(recipe);
  const BoundOption& heat = options.of(&recipe.oven.heat);
  CHECK(heat.flag == "--heat");
  CHECK(heat.part == "oven");
  CHECK(heat.group == "The oven");
  const BoundOption& eggs = options.of(&recipe.egg_count);
  CHECK(eggs.key == "egg_count");
  CHECK(eggs.id() == "egg-count");
  CHECK(eggs.part.empty());
  CHECK(eggs.group.empty());
  CHECK(options.of(&recipe.flour).id() == "meal");
}

TEST_CASE("a request is held to the ranges and choices that it lists") {
  CHECK_NOTHROW(check_options(Recipe{.oven = {250}, .flour = "rye", .sugar = 0.99}));
  CHECK_THROWS_WITH(check_options(Recipe{.oven = {251}}),
                    "error: --heat must be from 50 to 250, not 251");
  CHECK_THROWS_WITH(check_options(Recipe{.sugar = 1}),
                    "error: the sugar must be from 0 to below 1, not 1");
  CHECK_THROWS_WITH(
      check_options(Recipe{.flour = "weat"}),
      "error: --meal must be rye or wheat, not 'weat'\n  hint: did you mean 'wheat'?");
}

TEST_CASE("an unset option has its usual value, and a given one keeps its own") {
  CHECK(with_usual_values(Recipe()).egg_count == 3U);
  CHECK(with_usual_values(Recipe{.egg_count = 0}).egg_count == 0U);
  CHECK(chosen(Recipe(), &Recipe::flour) == 1);
  CHECK(chosen(Recipe{.flour = "rye"}, &Recipe::flour) == 0);
}

TEST_CASE("options are spelt as flags unless a front end says otherwise") {
  CHECK(option_setting("missing", "") == "--missing ''");
  CHECK(ask_for_option("date-order", {"dmy", "mdy", "ymd"}) == "give --date-order dmy, mdy or ymd");
}

}  // namespace lohmm::testing
