#include "jobs/frame/command_line.h"

#include <fmt/core.h>

#include <algorithm>

#include "jobs/frame/json.h"

namespace lohmm::jobs {
namespace {

template <class T>
std::string joined(const std::vector<T>& items) {
  std::string text;
  for (const T& item : items) {
    text += fmt::format("{}{}", &item == items.data() ? "" : ",", item);
  }
  return text;
}

std::string rule_of(const Binning& binning) {
  if (binning.edges) {
    return fmt::format("{}=edges:{}", binning.column, joined(*binning.edges));
  }
  const std::string method = binning.method == Binning().method ? "" : binning.method + ":";
  return fmt::format("{}={}{}", binning.column, method, binning.count);
}

class Line {
 public:
  explicit Line(std::string_view command) : text_("lohmm " + std::string(command)) {}

  void files(const std::vector<std::string>& names) {
    for (const std::string& name : names) {
      text_ += " " + shell_word(path_of(name));
    }
  }

  template <class T>
  void option(std::string_view flag, const T& value) {
    const std::string word = fmt::format("{}", value);
    // Apart, a value that begins with a dash would be taken for a flag.
    text_ += fmt::format(" {}{}{}", flag, word.starts_with('-') ? "=" : " ", shell_word(word));
  }

  void file_options(std::string_view flag, const std::vector<std::string>& names) {
    for (const std::string& name : names) {
      if (!name.empty()) {
        option(flag, path_of(name));
      }
    }
  }

  /// A flag for each field that differs from its default, but those named in `apart`. A field
  /// `a_b` is the flag `--a-b`.
  template <class Request>
  void fields(const Request& request, std::initializer_list<std::string_view> apart) {
    const Request defaults;
    auto key = keys_of<Request>().begin();
    const auto visit = [&](const auto& value, const auto& usual) {
      std::string name = *key++;
      if (std::find(apart.begin(), apart.end(), name) == apart.end()) {
        std::replace(name.begin(), name.end(), '_', '-');
        field("--" + name, value, usual);
      }
    };
    [&]<size_t... Index>(std::index_sequence<Index...>) {
      (visit(std::get<Index>(request.fields()), std::get<Index>(defaults.fields())), ...);
    }
    (std::make_index_sequence<std::tuple_size_v<decltype(request.fields())>>());
  }

  void limits(const Limits& limits) {
    const Limits usual;
    field("--max-file-size", limits.file_megabytes, usual.file_megabytes);
    field("--max-nesting", limits.nesting, usual.nesting);
    field("--max-states", limits.states, usual.states);
    field("--max-memory", limits.memory_megabytes, usual.memory_megabytes);
  }

  const std::string& text() const {
    return text_;
  }

 private:
  static std::string path_of(const std::string& name) {
    return name.starts_with('-') ? "./" + name : name;
  }

  template <class T>
  void field(const std::string& flag, const T& value, const T& usual) {
    if constexpr (std::is_same_v<T, ImportOptions> || std::is_same_v<T, AllpadOptions>) {
      fields(value, {});
    } else if constexpr (std::is_same_v<T, ClassifierOptions>) {
      fields(value, {"model"});
    } else if constexpr (is_optional<T>) {
      if (value) {
        given(flag, *value);
      }
    } else if constexpr (std::is_same_v<T, bool>) {
      text_ += value ? " " + flag : "";
    } else if constexpr (is_vector<T>) {
      for (const std::string& item : value) {
        option(flag, item);
      }
    } else if (value != usual) {
      option(flag, value);
    }
  }

  template <class T>
  void given(const std::string& flag, const T& value) {
    option(flag, value);
  }
  void given(const std::string& flag, const std::vector<std::string>& items) {
    // A last comma ends a last item that is empty.
    option(flag, joined(items) + (!items.empty() && items.back().empty() ? "," : ""));
  }
  void given(const std::string& /*flag*/, const std::vector<Binning>& bins) {
    for (const Binning& binning : bins) {
      option("--bin", rule_of(binning));
    }
    if (bins.empty()) {
      option("--bin", "");
    }
  }

  std::string text_;
};

/// A name beside `input`'s that is never the same.
std::string output_name(std::string_view input, std::string_view kind) {
  input.remove_prefix(input.rfind('/') + 1);  // npos + 1 is 0
  input.remove_prefix(std::min(input.find_first_not_of('-'), input.size()));
  const std::string_view stem = input.substr(0, input.rfind('.'));
  return fmt::format("{}{}{}.lohmm", stem, stem.empty() ? "" : "-", kind);
}

}  // namespace

std::string shell_word(std::string_view word) {
  constexpr std::string_view plain =
      "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789_-+.,/:=";
  if (!word.empty() && word[0] != '=' && word.find_first_not_of(plain) == std::string::npos) {
    return std::string(word);
  }
  std::string quoted = "'";
  for (const char letter : word) {
    quoted += letter == '\'' ? std::string("'\\''") : std::string(1, letter);
  }
  return quoted + "'";
}

std::string command_line(const TrainRequest& request, const Limits& limits) {
  Line line("train");
  line.files({request.model});
  line.files(request.data);
  line.file_options("--validation", request.validation);
  line.fields(request, {"model", "data", "validation"});
  line.limits(limits);
  line.option("-o", output_name(request.model, "trained"));
  return line.text();
}

std::string command_line(const TrainHiddenRequest& request, const Limits& limits) {
  TrainRequest second = request.train;
  second.model = fmt::format("hidden-{}.lohmm", request.hidden);
  Line line("init");
  line.files(second.data);
  line.fields(init_request_of(request), {"model", "data"});
  line.limits(limits);
  line.option("-o", second.model);
  return line.text() + " && " + command_line(second, limits);
}

std::string command_line(const SearchRequest& request, const Limits& limits) {
  Line line("search");
  line.files(request.data);
  line.file_options("--model", {request.model});
  if (request.model.empty()) {
    line.fields(request, {"model", "data"});
  } else {
    line.fields(request, {"model", "data", "remember", "hidden", "end"});
  }
  line.limits(limits);
  line.option("-o", output_name(request.model, "found"));
  return line.text();
}

std::string command_line(const EvaluateRequest& request, const Limits& limits) {
  // The command line refuses the settings of a way of splitting that is not in use.
  const EvaluateRequest usual;
  EvaluateRequest used = request;
  const bool splits_once = request.leave_one_out || !request.test.empty();
  used.folds = splits_once || request.per_class > 0 ? usual.folds : request.folds;
  used.repeats = splits_once ? usual.repeats : request.repeats;
  used.options.gamma = request.options.kernel == "linear" ? std::nullopt : request.options.gamma;

  Line line("classify evaluate");
  line.files(request.data);
  if (request.methods != usual.methods) {
    for (const std::string& method : request.methods) {
      line.option("--method", method);
    }
  }
  if (request.leave_one_out) {
    line.option("--folds", "loo");
  }
  line.file_options("--test", request.test);
  line.file_options("--model", {request.options.model});
  line.fields(used, {"data", "methods", "leave_one_out", "test"});
  line.limits(limits);
  return line.text();
}

std::string command_line(const LpadQueryRequest& request, const Limits& limits) {
  Line line("lpad query");
  line.files({request.program});
  for (const std::string& query : request.queries) {
    line.option("--query", query);
  }
  line.fields(request, {"program", "queries"});
  line.limits(limits);
  return line.text();
}

std::string command_line(const LpadSampleRequest& request, const Limits& limits,
                         const std::string& output) {
  Line line("lpad sample");
  line.files({request.program});
  line.option("-n", request.count);
  line.fields(request, {"program", "count"});
  line.limits(limits);
  line.file_options("-o", {output});
  return line.text();
}

std::string command_line(const LpadLearnRequest& request, const Limits& limits,
                         const std::string& output) {
  Line line("lpad learn");
  line.files(request.data);
  line.file_options("--test", request.test);
  line.file_options("--bias", {request.bias});
  line.fields(request, {"data", "test", "bias"});
  line.limits(limits);
  line.file_options("-o", {output});
  return line.text();
}

}  // namespace lohmm::jobs
