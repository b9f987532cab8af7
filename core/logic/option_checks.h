#pragma once

#include <cstddef>
#include <string>
#include <vector>

#include "logic/options.h"

// How a job holds a request to its description.

namespace lohmm {

/// "a, b or c"
std::string alternatives(const std::vector<Option::Choice>& choices);

/// The index of `value` among `choices`, or an InputError that names `what` and them.
size_t choice_of(const std::string& what, const std::string& value,
                 const std::vector<Option::Choice>& choices);

/// The same for an option's own value.
size_t choice_of(const BoundOption& option);

/// Throws InputError for the first value that is out of its range, or none of its choices.
void check_values(const OptionList& options);

/// Gives each unset option its `usual` value, if it has one.
void fill_in_usual(const OptionList& options);

template <class Request>
void check_options(Request request) {
  check_values(OptionList(request));
}

/// The index of a field's value among its choices.
template <class Request, class Field>
size_t chosen(Request request, Field Request::*field) {
  return choice_of(OptionList(request).of(&(request.*field)));
}

template <class Request>
Request with_usual_values(Request request) {
  fill_in_usual(OptionList(request));
  return request;
}

}  // namespace lohmm
