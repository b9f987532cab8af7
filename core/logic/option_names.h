#pragma once

#include <string>
#include <string_view>
#include <vector>

// A diagnostic names an option by its id, such as "max-states", through the functions here. The
// front end that runs the job decides the spelling: a flag, unless it says otherwise.

namespace lohmm {

/// While one lasts, it spells the options in its thread's diagnostics.
class OptionSpelling {
 public:
  OptionSpelling();
  OptionSpelling(const OptionSpelling&) = delete;
  OptionSpelling& operator=(const OptionSpelling&) = delete;
  virtual ~OptionSpelling();

  virtual std::string name(std::string_view id) const = 0;
  virtual std::string setting(std::string_view id, std::string_view value) const = 0;
  virtual std::string request(std::string_view id,
                              const std::vector<std::string>& values) const = 0;
  virtual std::string none() const = 0;

 private:
  const OptionSpelling* outer_;
};

/// "--max-states"
std::string option_name(std::string_view id);

/// "--format text". An empty value is none.
std::string option_setting(std::string_view id, std::string_view value);

/// "give --step-columns", or with the values to choose from, "give --decimal point or comma".
std::string ask_for_option(std::string_view id, const std::vector<std::string>& values = {});

/// How a user says "no column": ''.
std::string no_value();

}  // namespace lohmm
