#include "data/readers/table/column_names.h"

#include <algorithm>
#include <array>

#include "data/numbers.h"
#include "data/readers/table/timestamps.h"
#include "data/words.h"

namespace lohmm::table {
namespace {

/// By role, folded.
constexpr std::array<std::string_view, 21> usual_names{
    "caseid case caseconceptname casenumber caseno casekey traceid trace sequenceid seqid "
    "sessionid session fallid fall fallnummer patientid patient ticketid ticket orderid userid "
    "user customerid customer studentid student subjectid subject personid person participant "
    "id sid",
    "activity activityname conceptname eventname event eventtype action task command "
    "aktivit\xC3\xA4t state status page",
    "timestamp timetimestamp datetime eventtime starttimestamp starttime completetimestamp "
    "completetime endtimestamp endtime zeitstempel date datum time zeit ts position order index "
    "step t year",
    "label class fold family",
    "ss dssp ss8 sst8 ss3 sst3 secondarystructure",
    "activityid activitytype activitycode activitylabel eventid eventcode eventtemplate eventlabel "
    "actionname actiontype taskname statename verb behavior behaviour",
    "begin beginning start from onset startyear startage startmonth age wave period timepoint "
    "timestep stepnumber occasion visit visitnumber sequence seq sequencenumber seqno seqnum "
    "eventnumber eventorder turn rank epoch unixtime millis createdat timecreated when semester",
    "month week day quarter hour trial round",
    "labels target y category group outcome",
    "name accession entry key identifier",
    "unnamed0 unnamed01 index level0 x 1 row rowid rownumber rownames lineid line no nr",
    "sequence seq sequences peptide path paths variant variants trace journey events activities "
    "actions states steps tokens words sts sps dna rna protein aaseq aa pattern clickstream text",
    "count counts freq frequency occurrences n cases weight weights wt",
    "count counts freq frequency occurrences n cases",
    "lifecycle lifecycletransition lifecycleid",
    "end stop to until endyear endage endmonth",
    "level loglevel severity",
    "sentence sentenceid sentenceidx sentenceno sentencenumber sentid sent",
    "word token form words tokens",
    "upos pos postag upostag partofspeech",
    "tag ner nertag label labels tags entity",
};

}  // namespace

std::vector<size_t> columns_named_for(Role role, const std::vector<std::string>& names) {
  const std::string usual = " " + std::string(usual_names.at(static_cast<size_t>(role))) + " ";
  std::vector<std::pair<size_t, size_t>> ranked;
  for (size_t column = 0; column < names.size(); ++column) {
    const size_t rank = usual.find(" " + fold_name(names[column]) + " ");
    if (rank != std::string::npos) {
      ranked.emplace_back(rank, column);
    }
  }
  std::sort(ranked.begin(), ranked.end());
  std::vector<size_t> columns;
  columns.reserve(ranked.size());
  for (const auto& [rank, column] : ranked) {
    columns.push_back(column);
  }
  return columns;
}

bool looks_like_id(std::string_view name) {
  constexpr auto endings =
      std::to_array<std::string_view>({"_id", ".id", " id", "-id", ":id", "Id", "_ID", ".ID", " ID",
                                       "-ID", "_no", "No", "_key", "_uuid"});
  const bool has_ending = std::any_of(endings.begin(), endings.end(), [&](std::string_view ending) {
    return name.size() > ending.size() && name.ends_with(ending);
  });
  const bool ends_in_capitals =
      name.size() > 2 && name.ends_with("ID") && name[name.size() - 3] >= 'a';
  const std::vector<std::string> own{std::string(name)};
  return (has_ending || ends_in_capitals) && columns_named_for(Role::row_number, own).empty() &&
         columns_named_for(Role::later_activity, own).empty() &&
         columns_named_for(Role::lifecycle, own).empty();
}

size_t count_named_roles(const std::vector<std::string>& names) {
  size_t count = 0;
  for (const Role role : {Role::id, Role::activity, Role::time, Role::label, Role::structure}) {
    count += columns_named_for(role, names).empty() ? 0 : 1;
  }
  return count;
}

std::vector<size_t> columns_called(std::string_view name, const std::vector<std::string>& names) {
  const std::string folded = fold_name(name);
  std::vector<size_t> exact;
  std::vector<size_t> alike;
  for (size_t column = 0; column < names.size(); ++column) {
    if (names[column] == name) {
      exact.push_back(column);
    } else if (!folded.empty() && fold_name(names[column]) == folded) {
      alike.push_back(column);
    }
  }
  if (!exact.empty() || !alike.empty()) {
    return exact.empty() ? alike : exact;
  }
  const int64_t number = parse_plain_integer(name).value_or(0);
  if (number >= 1 && static_cast<uint64_t>(number) <= names.size()) {
    return {static_cast<size_t>(number - 1)};
  }
  return {};
}

std::string series_of(std::string_view name) {
  const std::string folded = fold_name(name);
  std::string series;
  for (auto begin = folded.begin(); begin != folded.end();) {
    const bool is_number = is_ascii_digit(*begin);
    const auto end = std::find_if(begin, folded.end(),
                                  [&](char letter) { return is_ascii_digit(letter) != is_number; });
    const std::string word(begin, end);
    series += is_number || month_named(word) ? "#" : word;
    begin = end;
  }
  return series.find('#') == std::string::npos ? "" : series;
}

}  // namespace lohmm::table
