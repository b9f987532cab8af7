#pragma once

#include <algorithm>
#include <cstddef>
#include <string>
#include <string_view>

#include "jobs/frame/monitor.h"
#include "jobs/frame/workspace.h"

// A job's description is a type, declared beside its function and listed in jobs/all.h:
//
//     struct Train : PublicJob<"train", train> {};
//
// Its request, result and progress are those of the function. The request of a public job lists
// its options (logic/options.h).

namespace lohmm::jobs {

/// A string literal as the argument of a template.
template <size_t Size>
struct Literal {
  constexpr Literal(const char (&text)[Size]) {  // NOLINT: it must take a literal as it stands
    std::copy_n(text, Size, letters);
  }

  char letters[Size]{};  // NOLINT: only a plain array may be such an argument everywhere
};

/// The progress of a job that reports none.
struct NoProgress {};

template <class Function>
struct JobTypes;

template <class TheRequest, class TheResult>
struct JobTypes<TheResult (*)(Workspace&, const TheRequest&)> {
  using Request = TheRequest;
  using Result = TheResult;
  using Progress = NoProgress;
  static constexpr bool reports_progress = false;
};

template <class TheRequest, class TheResult, class TheProgress>
struct JobTypes<TheResult (*)(Workspace&, const TheRequest&, const Monitor<TheProgress>&, bool)> {
  using Request = TheRequest;
  using Result = TheResult;
  using Progress = TheProgress;
  static constexpr bool reports_progress = true;
};

/// A job for the page alone. It may change in any release.
template <Literal Name, auto Function>
struct PageJob : JobTypes<decltype(Function)> {
  using Types = JobTypes<decltype(Function)>;
  static constexpr std::string_view name = Name.letters;
  static constexpr bool is_public = false;

  /// `snapshots` is for a caller that may have to kill the job: progress then has the best so far.
  static typename Types::Result run(Workspace& workspace, const typename Types::Request& request,
                                    const Monitor<typename Types::Progress>& monitor,
                                    bool snapshots) {
    if constexpr (Types::reports_progress) {
      return Function(workspace, request, monitor, snapshots);
    } else {
      return Function(workspace, request);
    }
  }
};

/// A job that is also a command, and part of the C++ and JavaScript libraries.
template <Literal Name, auto Function, Literal Command = Name>
struct PublicJob : PageJob<Name, Function> {
  using Request = typename PageJob<Name, Function>::Request;
  static constexpr bool is_public = true;

  /// As it is typed: "lpad query" for "lpad_query".
  static std::string command() {
    std::string words = Command.letters;
    std::replace(words.begin(), words.end(), '_', ' ');
    return words;
  }

  // For the line to copy. A job may declare its own.

  /// A name to give -o; empty for none.
  static std::string output_name(const Request& /*request*/) {
    return {};
  }
  /// Without the settings that have no effect, and that the command would refuse.
  static Request in_use(Request request) {
    return request;
  }
};

template <class... Jobs>
struct JobList {
  /// Calls `visit` with an object of each job's type.
  template <class Visit>
  static void for_each(Visit visit) {
    (visit(Jobs()), ...);
  }
};

}  // namespace lohmm::jobs
