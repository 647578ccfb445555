// Holds a file open as Excel does, until its standard input ends.
#include <windows.h>

#include <cstdio>

int main(int /*count*/, char** words) {
  if (CreateFileA(words[1], GENERIC_READ | GENERIC_WRITE, FILE_SHARE_READ, nullptr, OPEN_EXISTING, 0, nullptr) ==
      INVALID_HANDLE_VALUE)
    return 1;
  std::puts("held");
  std::fflush(stdout);
  std::getchar();
}
