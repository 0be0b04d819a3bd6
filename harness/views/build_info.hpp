#pragma once

namespace wenobench {

/// How this program was built. cmake/build_info.cmake writes the definition.
struct BuildInfo {
  const char* version;
  const char* commit;  ///< ends in "-dirty" if files were changed; "unknown" outside a git checkout
  const char* compiler;
  const char* build_type;
  const char* flags;
};

BuildInfo build_info();

}  // namespace wenobench
