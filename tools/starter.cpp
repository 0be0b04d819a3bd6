// bin/wenobench of the archive. It starts lib/wenobench, which lies among its libraries. The loader alone
// would not find those in a chroot without /proc, nor say why it fails after this file was copied elsewhere.
// It may use nothing but the C library.

#include <sys/auxv.h>
#include <unistd.h>

#include <array>
#include <cerrno>
#include <climits>
#include <cstdio>
#include <cstdlib>
#include <cstring>

int main(int /*argc*/, char** argv) {
  std::array<char, PATH_MAX> bin{};
  std::array<char, PATH_MAX + 32> path{};
  // NOLINTNEXTLINE(performance-no-int-to-ptr)
  const auto* this_file = reinterpret_cast<const char*>(getauxval(AT_EXECFN));
  if (realpath(this_file, bin.data()) != nullptr) {
    *std::strrchr(bin.data(), '/') = '\0';
    std::snprintf(path.data(), path.size(), "%s/../lib", bin.data());
    if (access("/proc/self/exe", F_OK) != 0) setenv("LD_ORIGIN_PATH", path.data(), 1);
    std::snprintf(path.data(), path.size(), "%s/../lib/wenobench", bin.data());
    execv(path.data(), argv);
  }
  std::fprintf(
      stderr,
      "wenobench: cannot start '%s': %s; keep the unpacked folder together, and make a symbolic link to "
      "bin/wenobench in place of a copy\n",
      path.data(), std::strerror(errno));
  return 2;
}
