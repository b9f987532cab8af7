#include "learn/hidden/strings.h"

namespace lohmm::learn {

void Strings::add(std::span<const uint32_t> symbols, float more) {
  const auto [id, is_new] = distinct.intern(symbols);
  if (is_new) {
    copies.push_back(0);
    length += symbols.size();
  }
  copies[id] += more;
  events += static_cast<double>(symbols.size()) * more;
}

std::vector<Strings> deal_strings(const Corpus& corpus, const std::function<bool(uint8_t)>& chosen,
                                  size_t count) {
  constexpr size_t longest = 2000;
  const auto opening = static_cast<uint32_t>(corpus.symbols.size());
  std::vector<Strings> parts(count);
  std::vector<uint32_t> string;
  size_t dealt = 0;
  const auto cut = [&] {
    if (!string.empty()) {
      parts[dealt++ % count].add(string, 1);
      string.clear();
    }
  };
  for (size_t event = 0; event < corpus.size(); ++event) {
    const bool is_wanted = chosen(corpus.fold_of[event]) && corpus.at(event).is_complete;
    if (!is_wanted || corpus.position[event] == 0 || string.size() == longest) {
      cut();
    }
    if (is_wanted && corpus.position[event] == 0) {
      string.push_back(opening);
    }
    if (is_wanted) {
      string.push_back(corpus.symbol_of[event]);
    }
  }
  cut();
  return parts;
}

Strings joined(std::span<const Strings> parts) {
  Strings all;
  for (const Strings& part : parts) {
    for (uint32_t id = 0; id < part.distinct.size(); ++id) {
      all.add(part.distinct[id], part.copies[id]);
    }
  }
  return all;
}

}  // namespace lohmm::learn
