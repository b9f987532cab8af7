#include <catch2/catch.hpp>

#include "data/readers/reading.h"
#include "data/readers/shell/paths.h"

using namespace lohmm;
using namespace lohmm::testing;
using namespace std::string_literals;

namespace {

const ImportOptions paths{.shell_form = "paths"};

Texts bash(std::string_view text, const ImportOptions& options = {}) {
  return read_text(".bash_history", text, options).sequences;
}

std::string traced(const std::string& command, const std::string& directory = "/u/ann") {
  return "C " + command + "\nD " + directory + "\nA NIL\nH NIL\nX NIL\n\n";
}

const std::string login = "S Mon Jan  5 09:00:00 1987\nE NIL\n\n";

}  // namespace

TEST_CASE("a command line gives its first command and that command's first operand") {
  const auto [line, atom] = GENERATE(table<std::string, std::string>({
      {"ls", "cmd(ls,none)"},
      {"ls -l --all src doc", "cmd(ls,src)"},
      {"rm -- -f", "cmd(rm,'-f')"},
      {"cd -", "cmd(cd,-)"},
      {"mkdir 007", "cmd(mkdir,'007')"},
      {"vi 'my notes'", "cmd(vi,'my notes')"},
      {"vi my\\ notes", "cmd(vi,'my notes')"},
      {R"(echo "a \"b\" | c")", R"(cmd(echo,'a "b" | c'))"},
      {"echo 'never closed", "cmd(echo,'never closed')"},
      {"who|wc -l x", "cmd(who,none)"},
      {"make 2>&1 > log all", "cmd(make,all)"},
      {"sort <in &>out", "cmd(sort,none)"},
      {"CC=clang LANG=C make test", "cmd(make,test)"},
      {"(cd src; make)", "cmd(cd,src)"},
      {"kill $(pgrep -x (a) b) c", "cmd(kill,'$(pgrep -x (a) b)')"},
      {"vi `which a` b", "cmd(vi,'`which a`')"},
      {"ls # a comment", "cmd(ls,none)"},
      {"vi a#b", "cmd(vi,'a#b')"},
      {"#12", "cmd(none,none)"},
  }));
  CAPTURE(line);
  CHECK(bash(line) == Texts{atom});
}

TEST_CASE("paths are made absolute") {
  CHECK(absolute_path("a/./b//c/", "/w", "/h") == "/w/a/b/c");
  CHECK(absolute_path("../../../x", "/w/v", "/h") == "/x");
  CHECK(absolute_path("..", "/w", "/h") == "/");
  CHECK(absolute_path("x", "/", "/h") == "/x");
  CHECK(absolute_path("~/a", "/w", "/h") == "/h/a");
  CHECK(absolute_path("$HOME", "/w", "/h") == "/h");
  CHECK(absolute_path("~bob/a/..", "/w", "/h") == "~bob");
  CHECK(absolute_path("../../x", "~", "~") == "~/../../x");
}

TEST_CASE("bash history without times is split after each exit, and follows cd") {
  const std::string history =
      "mkdir -p a && cd a\ncp x y ../b\n(cd /tmp; ls)\nls\ncd /etc\ncd -\nmv x\nexit\n\nls a\ncd";
  CHECK(bash(history, paths) ==
        Texts{"mkdir('~/a') cp('~/a/x','~/b') cd('/tmp') ls('~/a') cd('/etc') cd('~/a') com com",
              "ls('~/a') cd(~)"});
  CHECK(bash("cd a\nmake x\n", {.shell_form = "directory"}) == Texts{"cmd(cd,~) cmd(make,'~/a')"});
  CHECK(read_text(".bash_history", "ls\n", {.pause = 60}).remarks.size() == 1);
}

TEST_CASE("bash history with times is split at pauses") {
  const std::string history =
      "#1700000000\nls\n#1700001799\nfor f in a\ndo wc $f\ndone\n#1700003599\npwd\n"
      "#1600000000\nwho\n";
  const Reading reading = read_text("h", history);
  CHECK(reading.format == "bash");
  CHECK(reading.sequences == Texts{"cmd(ls,none) cmd(for,f)", "cmd(pwd,none)", "cmd(who,none)"});
  CHECK(reading.ids == Texts{"h:1", "h:2", "h:3"});
  CHECK(reading.remarks == Texts{"5:1: lines like this continue the command above (2 in all)"});
  CHECK(reading.options.pause == 1800);
  CHECK(bash(history, {.pause = 60}).size() == 4);
  CHECK(bash(history, {.pause = 0}).size() == 1);
}

TEST_CASE("commands are told from lines of bare tokens") {
  CHECK(read_text("h.txt", "cd src\nls -l\nvim a.c\n./a.out\n").format == "bash");
  CHECK(read_text("h.txt", "ls cd vi\ncd ls\nvi ls ls\n").format != "bash");
  CHECK(read_text("h.txt", "cat dog\ncat bird\n").format != "bash");
}

TEST_CASE("zsh history has durations and commands of several lines") {
  const Reading reading = read_text("h",
                                    ": 1700000000:3000;make \\\\\n  all\n"
                                    ": 1700003010:0;echo 'a\\\nb'\n"
                                    ": 1700003020:0;ls \\\n"
                                    ": 1700009000:0;pwd");
  CHECK(reading.format == "zsh");
  CHECK(reading.sequences ==
        Texts{"cmd(make,all) cmd(echo,'a\\nb') cmd(ls,none)", "cmd(pwd,none)"});
  CHECK(read_text(".zsh_history", "echo a\\\nb\nls\n").sequences ==
        Texts{"cmd(echo,a) cmd(ls,none)"});
}

TEST_CASE("zsh's metafied bytes are restored, and plain UTF-8 is left alone") {
  // Ü is C3 9C, and ダ is E3 83 80.
  CHECK(read_text("h", ": 1700000000:0;vi \xC3\x83\xBC\xE3\x83\xA3\x80\n").sequences ==
        Texts{"cmd(vi,'Üダ')"});
  CHECK(read_text("h", ": 1700000000:0;vi Üダ\n").sequences == Texts{"cmd(vi,'Üダ')"});
}

TEST_CASE("a Greenberg trace gives a sequence a login, even an empty one") {
  const std::string trace = login + traced("mkdir ~/a", "/u/ann/b") + traced("") + login + login +
                            traced("cd") + login + traced("ls -F") + traced("mv a ..", "/tmp/t");
  const Reading reading = read_text("user-1", trace);
  CHECK(reading.format == "greenberg");
  CHECK(reading.sequences ==
        Texts{"cmd(mkdir,'~/a') cmd(none,none)", "", "cmd(cd,none)", "cmd(ls,none) cmd(mv,a)"});
  CHECK(reading.ids == Texts{"user-1:1", "user-1:2", "user-1:3", "user-1:4"});
  CHECK(read_text("t", trace, paths).sequences ==
        Texts{"mkdir('/u/ann/a') com", "", "cd('/u/ann')", "ls('/u/ann') mv('/tmp/t/a','/tmp')"});
  CHECK(read_text("t", trace, {.shell_form = "directory"}).sequences.back() ==
        "cmd(ls,'/u/ann') cmd(mv,'/tmp/t')");
}

TEST_CASE("line noise in a trace stays within its command") {
  const Reading reading = read_text("t", login + traced("\rls x\0y \xFF\rz"s) + traced("who"));
  CHECK(reading.sequences == Texts{"cmd(ls,x) cmd(who,none)"});
}

TEST_CASE("a trace with a stray line is refused") {
  const Reading reading = read_text("t", login + "who\n");
  CHECK(reading.refused);
  CHECK(reading.remarks ==
        Texts{"4:1: expected S, E, C, D, A, H or X and a space at the start of the line"});
  CHECK(read_text("t", traced("ls"), {.format = "greenberg"}).remarks ==
        Texts{"1:1: this command is in no login"});
}

TEST_CASE("the filter keeps a command and those after it, and drops logins without it") {
  std::string trace = login + traced("ls") + login + traced("who") + traced("mkdir /a");
  for (int count = 0; count < 11; ++count) {
    trace += traced("who");
  }
  trace += traced("mkdir /b") + login + traced("ls");
  const Reading reading = read_text("t", trace, {.shell_form = "paths", .keep_after = "mkdir"});
  CHECK(reading.sequences ==
        Texts{"mkdir('/a') com com com com com com com com com com mkdir('/b')"});
  CHECK(reading.ids == Texts{"t:2"});
  CHECK(read_text("t", trace, {.shell_form = "paths", .keep_after = "mkdir", .keep_next = 1})
            .sequences == Texts{"mkdir('/a') com mkdir('/b')"});
}

TEST_CASE("long paths count towards the memory limit") {
  std::string history = "cd " + std::string(4000, 'a') + "\n";
  for (int number = 0; number < 1000; ++number) {
    history += "ls " + std::to_string(number) + "\n";
  }
  CHECK(read_text(".bash_history", history, paths, {.memory_megabytes = 1}).remarks ==
        Texts{"0:0: the paths in '.bash_history' need more than 1 MB"});
}

TEST_CASE("fish, PowerShell and the output of history") {
  CHECK(read_sample("fish_history").sequences ==
        Texts{"cmd(cd,src) cmd(make,test) cmd(git,status)"});
  CHECK(read_sample("history-output.txt").sequences ==
        Texts{"cmd(ls,none) cmd(cd,src) cmd(make,none) cmd(git,status)"});
  CHECK(read_sample("ConsoleHost_history.txt").sequences ==
        Texts{R"(cmd(ls,none) cmd(cd,'C:\\Work\\demo') cmd(git,status) cmd(cd,'.\\src\\') )"
              "cmd(git,pull) cmd(ls,none)"});
  const std::string timed = "  1  2024-03-01 09:00:00 ls\n  2  2024-03-01 12:00:00 make\n";
  CHECK(read_text("a.txt", timed).sequences == Texts{"cmd(ls,none)", "cmd(make,none)"});
}

TEST_CASE("in a partly timed history, a whole command is no part of the one above") {
  CHECK(read_sample("mixed.bash_history").sequences ==
        Texts{"cmd(ls,none) cmd(cd,src) cmd(make,none) cmd(git,status) cmd(vim,'a.c') "
              "cmd(make,none)"});
}

TEST_CASE("assignments, groups and redirections are neither commands nor arguments") {
  CHECK(read_sample("syntax_bash_history").sequences ==
        Texts{"cmd(none,none) cmd(make,none) cmd(make,none) cmd(ls,none)"});
}
