#include "support/machine.hpp"

#ifdef __APPLE__
#include <sys/sysctl.h>
#endif

#include <array>
#include <chrono>
#include <fstream>

#include "support/names.hpp"
#include "support/process.hpp"

namespace wenobench {

std::string cpu_name() {
#ifdef __APPLE__
  std::array<char, 256> name{};
  std::size_t room = name.size() - 1;
  if (sysctlbyname("machdep.cpu.brand_string", name.data(), &room, nullptr, 0) == 0) return name.data();
#else
  std::ifstream info("/proc/cpuinfo");
  for (std::string line; std::getline(info, line);) {
    if (line.starts_with("model name")) return std::string(trimmed(line.substr(line.find(':') + 1)));
  }
#endif
  return "unknown";
}

double monotonic_seconds() {
  return std::chrono::duration<double>(std::chrono::steady_clock::now().time_since_epoch()).count();
}

std::filesystem::path cache_folder() {
  const std::filesystem::path cache = environment_variable("XDG_CACHE_HOME"),
                              home = environment_variable("HOME");
  if (cache.is_absolute()) return cache / "wenobench";
  if (home.is_absolute()) return home / ".cache" / "wenobench";
  return {};
}

}  // namespace wenobench
