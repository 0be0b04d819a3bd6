#pragma once
// What the program asks of the machine that it runs on.

#include <filesystem>
#include <string>

namespace wenobench {

/// The processor's model as the system names it, or "unknown".
std::string cpu_name();

/// Seconds on a clock that never jumps.
double monotonic_seconds();

/// $XDG_CACHE_HOME/wenobench, or ~/.cache/wenobench; empty if the user has no home. It may not exist yet.
std::filesystem::path cache_folder();

}  // namespace wenobench
