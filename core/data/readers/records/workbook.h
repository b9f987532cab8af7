#pragma once

#include <string>
#include <vector>

#include "data/bytes/zip.h"

namespace lohmm {

/// What the sheets of an xlsx file share. Throws InputError.
class Workbook {
 public:
  struct Sheet {
    std::string name;
    std::string path;  ///< In the archive.
    bool is_hidden = false;
  };

  Workbook(Source file, const Limits& limits);

  /// A cell as text, from its attributes `t` and `s` and its value. Dates are as in ISO 8601.
  std::string cell_text(std::string_view type, std::string_view style, std::string value) const;

  ZipArchive archive;
  std::vector<Sheet> sheets;

 private:
  /// What a number stands for, by the format that it is shown in.
  enum class Shown : uint8_t { number, date, time, date_and_time };

  template <class Open, class Text>
  void read_part(const std::string& path, Open open, Text text);
  void read_sheets();
  void read_strings();
  void read_styles();
  static Shown shown_by(std::string_view format_code);
  static Shown shown_by_built_in(int64_t format);
  std::string moment(double days, Shown shown) const;

  std::string_view name_;
  Limits limits_;
  std::vector<std::string> strings_;
  std::vector<Shown> styles_;
  bool counts_from_1904_ = false;
};

}  // namespace lohmm
