#include "cli/command.h"

namespace lohmm::cli {

std::unique_ptr<Command> describe_command();
std::unique_ptr<Command> convert_command();
std::unique_ptr<Command> init_command();
std::unique_ptr<Command> translate_command();
std::unique_ptr<Command> check_command();
std::unique_ptr<Command> train_command();
std::unique_ptr<Command> search_command();
std::unique_ptr<Command> score_command();
std::unique_ptr<Command> assess_command();
std::unique_ptr<Command> decode_command();
std::unique_ptr<Command> sample_command();
std::unique_ptr<Command> fisher_command();
std::unique_ptr<Command> classify_evaluate_command();
std::unique_ptr<Command> classify_train_command();
std::unique_ptr<Command> classify_predict_command();
std::unique_ptr<Command> prism_command();
std::unique_ptr<Command> lpad_query_command();
std::unique_ptr<Command> lpad_sample_command();
std::unique_ptr<Command> lpad_score_command();
std::unique_ptr<Command> lpad_learn_command();

std::vector<std::unique_ptr<Command>> all_commands() {
  std::vector<std::unique_ptr<Command>> commands;
  commands.push_back(describe_command());
  commands.push_back(convert_command());
  commands.push_back(init_command());
  commands.push_back(translate_command());
  commands.push_back(check_command());
  commands.push_back(train_command());
  commands.push_back(search_command());
  commands.push_back(score_command());
  commands.push_back(assess_command());
  commands.push_back(decode_command());
  commands.push_back(sample_command());
  commands.push_back(fisher_command());
  commands.push_back(classify_evaluate_command());
  commands.push_back(classify_train_command());
  commands.push_back(classify_predict_command());
  commands.push_back(prism_command());
  commands.push_back(lpad_query_command());
  commands.push_back(lpad_sample_command());
  commands.push_back(lpad_score_command());
  commands.push_back(lpad_learn_command());
  return commands;
}

}  // namespace lohmm::cli
