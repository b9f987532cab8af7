#include <catch2/catch.hpp>

#include "data/readers/packing.h"
#include "data/readers/reading.h"

namespace lohmm::testing {
namespace {

/// `latin` has one byte a letter.
std::string utf16(std::string_view latin, bool little_endian) {
  std::string bytes;
  for (const char letter : latin) {
    bytes += little_endian ? std::string{letter, '\0'} : std::string{'\0', letter};
  }
  return bytes;
}

}  // namespace

TEST_CASE("plain text holds bare tokens, or atoms as the papers print them") {
  CHECK(read_text("a.txt", "the cat 007 7 _\n\n% a comment\nIt's").sequences ==
        Texts{"the cat '007' 7 _", "'It''s'"});
  CHECK(read_text("a.txt", "emacs(a.tex), ls, mv(new*, /tmp, 2), he(h(right, X), _).\nls")
            .sequences == Texts{"emacs('a.tex') ls mv('new*','/tmp',2) he(h(right,'X'),_)", "ls"});
  const Reading broken = read_text("a.txt", "ls\nls cd(src\n");
  CHECK(broken.refused);
  CHECK_THAT(broken.remarks.at(0), Catch::StartsWith("2:4: this is no atom"));
}

TEST_CASE("encodings, line ends and gzip give the same sequences") {
  const std::string clean = "gr\xC3\xBCn rot\nblau\n";
  const std::string latin = "gr\xFCn rot\r\nblau\r\n";
  for (const std::string& bytes :
       {"\xEF\xBB\xBF" + clean, latin, std::string("gr\xC3\xBCn rot\rblau"),
        "\xFF\xFE" + utf16(latin, true), "\xFE\xFF" + utf16(latin, false), utf16(latin, true),
        gzip(clean), gzip("gr\xC3\xBCn rot\n") + gzip("blau\n")}) {
    CHECK(read_text("a.txt", bytes).sequences == Texts{"gr\xC3\xBCn rot", "blau"});
  }
}

TEST_CASE("files that are cut short, no text or past a limit are refused") {
  const auto reason = [](std::string_view bytes, const Limits& limits = {}) {
    const Reading reading = read_text("file", bytes, {}, limits);
    return reading.refused ? reading.remarks.at(0) : "";
  };
  CHECK_THAT(reason(gzip("a b c\n").substr(0, 14)), Catch::Contains("gzip"));
  CHECK_THAT(reason("{\"events\": []}"), Catch::Contains("has no lists or records"));
  CHECK_THAT(reason("%PDF-1.7\n"), Catch::Contains("PDF"));
  const std::string large(3'000'000, 'a');
  CHECK_THAT(reason(large, {.file_megabytes = 1}), Catch::Contains("larger than 1 MB"));
  CHECK_THAT(reason(gzip(large), {.file_megabytes = 1}), Catch::Contains("1 MB after gunzip"));
  CHECK_THAT(reason("f(f(f(f(a))))", {.nesting = 3}), Catch::Contains("nested more than 3 deep"));
  std::string many;
  for (int line = 0; line < 100'000; ++line) {
    many += "a b c\n";
  }
  CHECK_THAT(reason(many, {.memory_megabytes = 1}), Catch::Contains("1 MB"));
}

TEST_CASE("composed and decomposed accents are one value") {
  CHECK(read_sample("nfd.txt").sequences == Texts{"café tea café"});
}

TEST_CASE("one stray byte leaves the rest of a UTF-8 file as it is") {
  CHECK(read_text("a.txt", "grün für\ngr\xFCn süß\n").sequences == Texts{"grün für", "grün süß"});
}

// In WebAssembly the decoder is the engine's, and a browser test tries it.
#ifndef __EMSCRIPTEN__
TEST_CASE("an encoding can be named") {
  CHECK(read_text("a.txt", "\xE4\xE0 \xED\xE5\xF2", {.encoding = "windows-1251"}).sequences ==
        read_text("a.txt", "да нет").sequences);
  CHECK(read_text("a.txt", "\x93\xFA \x96\x7B", {.encoding = "shift_jis"}).sequences ==
        read_text("a.txt", "日 本").sequences);
  const Reading unknown = read_text("a.txt", "a b", {.encoding = "klingon"});
  CHECK(unknown.refused);
  CHECK(unknown.says("klingon"));
}
#endif

}  // namespace lohmm::testing
