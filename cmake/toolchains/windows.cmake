set(CMAKE_SYSTEM_NAME Windows)
set(CMAKE_SYSTEM_PROCESSOR AMD64)
set(CMAKE_C_COMPILER x86_64-w64-mingw32-gcc-posix)
set(CMAKE_CXX_COMPILER x86_64-w64-mingw32-g++-posix)
set(CMAKE_RC_COMPILER x86_64-w64-mingw32-windres)
# GCC does not align the stack of Windows for AVX (its bug 54412), so no move may count on that.
set(CMAKE_CXX_FLAGS_INIT "-Wa,-muse-unaligned-vector-move -DNOMINMAX -DWIN32_LEAN_AND_MEAN")
