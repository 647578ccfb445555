#include "command.hpp"

int main(int argc, char** argv) {
  using namespace covsat::cli;
  return run_program({argv + 1, argv + argc}, [] {
    std::vector<Command> commands{
        generate_command(), info_command(),    verify_command(), update_command(),  locate_command(), convert_command(),
        pict_command(),     compete_command(), encode_command(), decode_command(),  maxsat_command(), solvers_command(),
        fetch_command(),    run_command(),     report_command(), package_command(), run_job_command()};
    commands.push_back(manual_command(commands));
    return commands;
  });
}
