#include "logic/reader.h"

#include "logic/characters.h"
#include "logic/option_names.h"

#include <algorithm>

namespace lohmm {
namespace {

constexpr int clause_priority = 1200;

}  // namespace

Reader::Reader(Terms& terms, Remarks& remarks, ReadOptions options)
    : terms_(terms),
      remarks_(remarks),
      options_(options),
      text_(remarks.source().text),
      tokenizer_(terms, text_) {
  if (static_cast<uint32_t>(text_.size()) != text_.size()) {
    remarks_.error({}, "the file is larger than 4 GB", "split it into several files");
  } else {
    advance(true);
  }
}

void Reader::advance(bool operand_follows) {
  previous_ = token_;
  token_ = tokenizer_.next(operand_follows);
}

bool Reader::next(Clause& clause) {
  while (token_.kind != TokenKind::end_of_text && !remarks_.overflows()) {
    if (read_clause(clause)) {
      return true;
    }
  }
  return false;
}

bool Reader::only_term(Clause& clause) {
  options_.last_stop_is_optional = true;
  if (!read_clause(clause)) {
    return false;
  }
  if (token_.kind != TokenKind::end_of_text) {
    fail({token_.span, "expected only one term, but found " + describe_token(), {}});
    return false;
  }
  return true;
}

bool Reader::read_clause(Clause& clause) {
  const size_t begin = token_.span.begin;
  const std::string_view passed = text_.substr(line_counted_to_, begin - line_counted_to_);
  line_ += static_cast<size_t>(std::count(passed.begin(), passed.end(), '\n'));
  line_counted_to_ = begin;

  clause_ = &clause;
  clause.nodes_.clear();
  clause.variable_names_.clear();
  clause.line_ = line_;
  if (!variables_.empty()) {
    variables_ = decltype(variables_)();  // clear() would sweep the largest table so far each time
  }
  frames_.assign(1, {Awaiting::clause, clause_priority});
  Step step = Step::operand;
  while (step == Step::operand || step == Step::follower) {
    step = step == Step::operand ? read_operand() : read_follower();
  }
  clause.span_ = {begin, previous_.span.end};
  return step == Step::done;
}

void Reader::add_node(Clause::Shape shape, uint32_t value, uint32_t arity, Span span) {
  auto& nodes = clause_->nodes_;
  auto first = static_cast<uint32_t>(nodes.size());
  for (uint32_t part = 0; part < arity; ++part) {
    first = nodes[first - 1].first;
  }
  nodes.push_back({value, arity, first, static_cast<uint32_t>(span.begin),
                   static_cast<uint32_t>(span.end), shape});
  priority_ = 0;
}

void Reader::add_variable() {
  auto& names = clause_->variable_names_;
  auto index = static_cast<uint32_t>(names.size());
  if (spelling() != "_") {
    index = variables_.try_emplace(spelling(), index).first->second;
  }
  if (index == names.size()) {
    names.emplace_back(spelling());
  }
  add_node(Clause::Shape::variable, index, 0, token_.span);
}

Reader::Step Reader::open(const Frame& frame) {
  if (frames_.size() > options_.max_depth) {
    return fail(
        {previous_.span,
         "this term is nested more than " + std::to_string(options_.max_depth) + " deep",
         "a list may have any length; or raise the limit with " + option_name("max-nesting")});
  }
  frames_.push_back(frame);
  return Step::operand;
}

/// Finishes the innermost open term, whose last part and last token have been read.
Reader::Step Reader::close(Clause::Shape shape) {
  const Frame& frame = frames_.back();
  add_node(shape, id_of(frame.name), frame.parts + 1, {frame.begin, previous_.span.end});
  priority_ = frame.priority;
  frames_.pop_back();
  return Step::follower;
}

Reader::Step Reader::read_operand() {
  if (options_.strings_are_codes && spelling().starts_with('"') &&
      token_.kind == TokenKind::quoted) {
    std::vector<Term> codes;
    for (const uint32_t code : code_points(terms_.name(token_.term))) {
      codes.push_back(terms_.integer(code));
    }
    add_node(Clause::Shape::constant, id_of(terms_.list(codes)), 0, token_.span);
    advance(false);
    return Step::follower;
  }
  if (token_.kind == TokenKind::name || token_.kind == TokenKind::quoted) {
    return read_name();
  }
  if (token_.kind == TokenKind::variable) {
    add_variable();
  } else if (token_.kind == TokenKind::number) {
    add_node(Clause::Shape::constant, id_of(token_.term), 0, token_.span);
  } else {
    return starts_operand() ? read_bracket() : fail(missing_operand());
  }
  advance(false);
  return Step::follower;
}

bool Reader::starts_operand() const {
  switch (token_.kind) {
    case TokenKind::punctuation:
      return token_.punctuation == '(' || token_.punctuation == '[' || token_.punctuation == '{';
    case TokenKind::name:
      return infix_here().priority == 0 || touches('(') ||
             options_.operators->prefix(spelling()).priority > 0;
    default:
      return token_.kind == TokenKind::quoted || token_.kind == TokenKind::variable ||
             token_.kind == TokenKind::number;
  }
}

Reader::Step Reader::read_name() {
  const Token name = token_;
  if (touches('(')) {
    advance(false);
    advance(true);
    return open(
        {Awaiting::argument, argument_priority, 0, name.term, 0, name.span.begin, name.span.end});
  }
  const Operator prefix = options_.operators->prefix(spelling());
  advance(prefix.priority > 0);
  if (prefix.priority > 0 && starts_operand()) {
    // Like most Prologs, let a loose prefix operator stand where a tighter term is due.
    const int loosest = frames_.back().loosest;
    return open({Awaiting::prefix, std::min(prefix.right, loosest),
                 std::min(prefix.priority, loosest), name.term, 0, name.span.begin});
  }
  add_node(Clause::Shape::constant, id_of(name.term), 0, name.span);
  return Step::follower;
}

Reader::Step Reader::read_bracket() {
  const char bracket = token_.punctuation;
  const size_t begin = token_.span.begin;
  advance(true);
  if (bracket == '(') {
    return open({Awaiting::group, clause_priority, 0, {}, 0, begin, begin});
  }
  const bool is_list = bracket == '[';
  const Term empty = is_list ? known::nil : terms_.atom("{}");
  if (token_.punctuation == (is_list ? ']' : '}')) {
    add_node(Clause::Shape::constant, id_of(empty), 0, {begin, token_.span.end});
    advance(false);
    return Step::follower;
  }
  return is_list ? open({Awaiting::item, argument_priority, 0, known::cons, 0, begin, begin})
                 : open({Awaiting::braces, clause_priority, 0, empty, 0, begin, begin});
}

Operator Reader::infix_here() const {
  const bool may_be = token_.kind == TokenKind::name ||
                      (token_.punctuation == ',' && frames_.back().loosest > argument_priority);
  return may_be ? options_.operators->infix(spelling()) : Operator{};
}

/// A term has just been read: it is the left operand of what follows, or a part of an open term.
Reader::Step Reader::read_follower() {
  Frame& frame = frames_.back();
  const Operator infix = infix_here();
  if (infix.priority > 0 && infix.priority <= frame.loosest && priority_ <= infix.left) {
    const Term name = terms_.atom(spelling());
    advance(true);
    return open(
        {Awaiting::infix, infix.right, infix.priority, name, 1, clause_->nodes_.back().begin});
  }
  switch (frame.awaiting) {
    case Awaiting::infix:
      return close(Clause::Shape::infix);
    case Awaiting::prefix:
      return close(Clause::Shape::compound);
    case Awaiting::clause:
      if (token_.kind == TokenKind::full_stop ||
          (options_.last_stop_is_optional && token_.kind == TokenKind::end_of_text)) {
        advance(true);
        return Step::done;
      }
      return misplaced_follower();
    default:
      return read_separator(frame);
  }
}

Reader::Step Reader::read_separator(Frame& frame) {
  const char mark = token_.punctuation;
  const bool in_items = frame.awaiting == Awaiting::item;
  if ((mark == ',' && (in_items || frame.awaiting == Awaiting::argument)) ||
      (mark == '|' && in_items)) {
    frame.awaiting = mark == '|' ? Awaiting::tail : frame.awaiting;
    ++frame.parts;
    advance(true);
    return Step::operand;
  }
  if (mark == ']' && (in_items || frame.awaiting == Awaiting::tail)) {
    if (in_items) {
      add_node(Clause::Shape::constant, id_of(known::nil), 0, token_.span);
      ++frame.parts;
    }
    advance(false);
    return close(Clause::Shape::list);
  }
  if ((mark == ')' && frame.awaiting == Awaiting::argument) ||
      (mark == '}' && frame.awaiting == Awaiting::braces)) {
    advance(false);
    return close(Clause::Shape::compound);
  }
  if (mark != ')' || frame.awaiting != Awaiting::group) {
    return misplaced_follower();
  }
  Clause::Entry& inner = clause_->nodes_.back();
  inner.begin = static_cast<uint32_t>(frame.begin);
  inner.end = static_cast<uint32_t>(token_.span.end);
  inner.shape = inner.shape == Clause::Shape::infix ? Clause::Shape::compound : inner.shape;
  priority_ = 0;
  frames_.pop_back();
  advance(false);
  return Step::follower;
}

Term read_term(Terms& terms, std::string_view text, ReadOptions options) {
  Remarks remarks({{}, text});
  Clause clause;
  if (!Reader(terms, remarks, options).only_term(clause)) {
    throw InputError(remarks.diagnostics());
  }
  return clause.term(terms, clause.root());
}

}  // namespace lohmm
