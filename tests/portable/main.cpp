// The commands of the portable core, linked with nothing else and with the system file that assumes least.
#include "command.hpp"

int main(int argc, char** argv) {
  using namespace covsat::cli;
  return run_program({argv + 1, argv + argc}, [] {
    return std::vector{generate_command(), info_command(),   verify_command(),
                       update_command(),   locate_command(), pict_command()};
  });
}
