// The entry for the CT-Competition: `covsat-entry STRENGTH MODEL`.
#include "frontends/cli/dispatch.hpp"

int main(int argc, char** argv) {
  using namespace covsat::cli;
  std::vector<std::string> words{"compete"};
  words.insert(words.end(), argv + 1, argv + argc);
  return run_program(words, [] { return std::vector{compete_command()}; });
}
