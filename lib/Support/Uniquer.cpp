//===- Uniquer.cpp - MLIR's table of attributes, without locks to read ----===//
//
// Import makes an attribute for each name and each source line. MLIR's own
// table keeps a second copy for each thread and takes a lock on every miss
// there. A tool that links MLIR statically links this file first, and so gets
// it in place of MLIR's StorageUniquer.cpp. JVMStatic.cmake lists the releases
// that it was checked against.
//
//===----------------------------------------------------------------------===//

#include "jvm/Support/ConcurrentSet.h"
#include "mlir/Support/StorageUniquer.h"
#include "mlir/Support/ThreadLocalCache.h"

#include <deque>

using namespace mlir;
using Storage = StorageUniquer::BaseStorage;
using Allocator = StorageUniquer::StorageAllocator;

/// Kinds are registered while a dialect loads, when no other thread runs.
struct detail::StorageUniquerImpl {
  /// The instances of one class of attribute or type.
  struct Kind {
    jvm::ConcurrentSet<Storage *> instances;
    function_ref<void(Storage *)> destroy;
  };

  ~StorageUniquerImpl() {
    for (const auto &[id, kind] : kinds)
      if (kind->destroy)
        kind->instances.forEach(kind->destroy);
  }

  Allocator &getAllocator() {
    Allocator *&own = *threadAllocator;
    if (!own) {
      std::scoped_lock lock(allocatorMutex);
      own = &allocators.emplace_back();
    }
    return *own;
  }

  DenseMap<TypeID, std::unique_ptr<Kind>> kinds;
  DenseMap<TypeID, Storage *> singletons;

  ThreadLocalCache<Allocator *> threadAllocator;
  /// They outlive their threads.
  std::deque<Allocator> allocators;
  std::mutex allocatorMutex, mutationMutex;
};

StorageUniquer::StorageUniquer()
    : impl(std::make_unique<detail::StorageUniquerImpl>()) {}

StorageUniquer::~StorageUniquer() = default;

/// A lock that no other thread wants costs too little to leave out.
void StorageUniquer::disableMultithreading(bool) {}

void StorageUniquer::registerParametricStorageTypeImpl(
    TypeID id, function_ref<void(BaseStorage *)> destructorFn) {
  if (auto &kind = impl->kinds[id]; !kind) {
    kind = std::make_unique<detail::StorageUniquerImpl::Kind>();
    kind->destroy = destructorFn;
  }
}

bool StorageUniquer::isParametricStorageInitialized(TypeID id) {
  return impl->kinds.contains(id);
}

Storage *StorageUniquer::getParametricStorageTypeImpl(
    TypeID id, unsigned hashValue,
    function_ref<bool(const BaseStorage *)> isEqual,
    function_ref<BaseStorage *(StorageAllocator &)> ctorFn) {
  auto &instances = impl->kinds.at(id)->instances;
  if (Storage *const *known = instances.find(hashValue, isEqual))
    return *known;
  Allocator &allocator = impl->getAllocator();
  return instances.insert(hashValue, isEqual,
                          [&] { return ctorFn(allocator); });
}

void StorageUniquer::registerSingletonImpl(
    TypeID id, function_ref<BaseStorage *(StorageAllocator &)> ctorFn) {
  impl->singletons.try_emplace(id, ctorFn(impl->getAllocator()));
}

bool StorageUniquer::isSingletonStorageInitialized(TypeID id) {
  return impl->singletons.contains(id);
}

Storage *StorageUniquer::getSingletonImpl(TypeID id) {
  return impl->singletons.at(id);
}

LogicalResult StorageUniquer::mutateImpl(
    TypeID, BaseStorage *,
    function_ref<LogicalResult(StorageAllocator &)> mutationFn) {
  std::scoped_lock lock(impl->mutationMutex);
  return mutationFn(impl->getAllocator());
}
