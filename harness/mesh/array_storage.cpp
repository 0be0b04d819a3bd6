#include "harness/mesh/array_storage.hpp"

#include <sys/mman.h>

#include <cstring>
#include <new>

namespace wenobench {
namespace {

constexpr std::size_t stagger = 56;  // doubles: seven cache lines

}  // namespace

ArrayStorage::ArrayStorage(std::size_t length, int number)
    : bytes_((length + number * stagger) * sizeof(double)),
      mapping_(mmap(nullptr, bytes_, PROT_READ | PROT_WRITE, MAP_PRIVATE | MAP_ANONYMOUS, -1, 0)) {
  if (mapping_ == MAP_FAILED) throw std::bad_alloc();
#ifdef MADV_HUGEPAGE
  madvise(mapping_, bytes_, MADV_HUGEPAGE);
#endif
  // Touches the pages now, or the first step would pay for them, and a short run be timed wrongly.
  std::memset(mapping_, 0, bytes_);
  data_ = static_cast<double*>(mapping_) + number * stagger;
}

ArrayStorage::~ArrayStorage() { munmap(mapping_, bytes_); }

void ArrayStorage::release() const { madvise(mapping_, bytes_, MADV_DONTNEED); }

}  // namespace wenobench
