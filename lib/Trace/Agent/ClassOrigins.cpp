//===- ClassOrigins.cpp - Where the bytes of a class come from ------------===//
//
// The JDK's own loaders read files. Any other code that defines a class may
// have read it from one too. That counts as possible if the JVM has opened a
// file or a zip entry that is named after the class, or the thread has opened
// any class file since its last definition.
//
//===----------------------------------------------------------------------===//

#include "ClassOrigins.h"

#include "ClassBytes.h"
#include "Log.h"
#include "Reflection.h"

#include <algorithm>
#include <mutex>
#include <unordered_set>
#include <utility>

namespace mlir::jvm::trace {
namespace {
/// The class files that were opened, without folder and extension.
struct OpenedFiles {
  std::mutex mutex;
  std::unordered_set<std::string> stems;
};

enum class Definer : uint8_t {
  /// Only passes bytes on, so its caller decides.
  Relay,
  FileLoader,
  /// Reads files, unless its URLs have a handler of the program's.
  URLLoader,
  /// Makes proxies or accessors.
  Generator,
  /// Has a hook of its own, or defines classes of the JDK.
  Ignored,
  Program,
};
} // namespace

/// By the start of the descriptor of the class that calls `defineClass`.
static constexpr std::pair<std::string_view, Definer> definers[] = {
    {"Ljava/lang/ClassLoader;", Definer::Relay},
    {"Ljava/lang/System$", Definer::Relay},
    {"Ljava/security/SecureClassLoader;", Definer::Relay},
    {"Ljdk/internal/misc/Unsafe;", Definer::Relay},
    {"Ljdk/internal/loader/", Definer::FileLoader},
    {"Ljava/net/URLClassLoader;", Definer::URLLoader},
    {"Ljava/lang/reflect/Proxy$", Definer::Generator},
    {"Ljdk/internal/reflect/ClassDefiner", Definer::Generator},
    {"Ljava/lang/invoke/MethodHandles$Lookup", Definer::Ignored},
    {"Ljava/lang/invoke/ClassSpecializer", Definer::Ignored},
    {"Lsun/reflect/misc/MethodUtil;", Definer::Ignored},
};

static thread_local bool hasOpenedClassFile;

static OpenedFiles &getOpenedFiles() {
  static OpenedFiles &files = *new OpenedFiles;
  return files;
}

/// `C` for both `a/b/C` and `a.b.C`.
static std::string getStem(std::string_view name) {
  return std::string(name.substr(name.find_last_of("/.") + 1));
}

static void noteOpened(std::string_view path) {
  constexpr std::string_view extension = ".class";
  if (!path.ends_with(extension))
    return;
  path.remove_suffix(extension.size());
  hasOpenedClassFile = true;
  OpenedFiles &files = getOpenedFiles();
  std::lock_guard lock(files.mutex);
  files.stems.insert(getStem(path));
}

static bool wasOpened(std::string_view className) {
  OpenedFiles &files = getOpenedFiles();
  std::lock_guard lock(files.mutex);
  return files.stems.contains(getStem(className));
}

static std::string getBytes(const Inspector &vm, jobject object) {
  auto array = static_cast<jbyteArray>(object);
  std::string bytes(array ? vm->GetArrayLength(array) : 0, '\0');
  if (array)
    vm->GetByteArrayRegion(array, 0, bytes.size(),
                           reinterpret_cast<jbyte *>(bytes.data()));
  return bytes;
}

void onFileName(const Inspector &vm, jobject name, jobject) {
  noteOpened(vm.getText(name));
}

void onPath(const Inspector &vm, jobject path, jobject) {
  std::string type = vm.getTypeOf(path);
  if (type == "Lsun/nio/fs/UnixPath;" || type == "Ljdk/nio/zipfs/ZipPath;")
    noteOpened(getBytes(vm, vm.getField(path, "path", "[B")));
}

void recordDefinition(const Inspector &vm, std::string_view bytes) {
  Cursor in{bytes};
  if (!in.take(8).starts_with("\xca\xfe\xba\xbe"))
    return;
  PoolView pool(in, in.read(2));
  in.take(2);
  std::string_view name = pool.getClassName(in.read(2));
  bool mayBeFile = std::exchange(hasOpenedClassFile, false) || wasOpened(name);
  if (!in.isTruncated)
    record(mayBeFile ? Fact::DefinedOrLoaded : Fact::Defined,
           {std::string(bytes), vm.findRequester()});
}

void onClassBytes(const Inspector &vm, jobject bytes, jobject) {
  if (!isCalledByPlumbing(vm))
    recordDefinition(vm, getBytes(vm, bytes));
}

static bool isInJDK(const Inspector &vm, jobject loader,
                    const std::string &name) {
  size_t end = name.rfind('/');
  jobject module = nullptr;
  if (end == name.npos ||
      jvmti->GetNamedModule(loader, name.substr(0, end).c_str(), &module) ||
      !module)
    return false;
  return vm.isJDKLoader(loader) ||
         vm.getTextField(module, "name").starts_with("jdk.");
}

void recordLoadedClass(const Inspector &vm, jobject loader,
                       const std::string &name) {
  if (isInJDK(vm, loader, name))
    return;
  hasOpenedClassFile = false;
  record(Fact::Loaded, {name});
}

static Definer findDefiner(const Inspector &vm) {
  for (const Frame &frame : Frame::getStack()) {
    // This loads from an archive of class data.
    if (frame.isNative() && frame.getName() == "findLoadedClass0")
      return Definer::FileLoader;
    std::string owner = frame.getOwner(vm);
    const auto *row = std::ranges::find_if(
        definers, [&](auto &row) { return owner.starts_with(row.first); });
    if (row == std::end(definers))
      break;
    if (row->second != Definer::Relay)
      return row->second;
  }
  return Definer::Program;
}

void recordNewClass(const Inspector &vm, jobject loader,
                    const std::string &name, std::string_view bytes) {
  // The boot loader has no frames, so the stack is that of whoever needs the
  // class. Proxies are the only classes that reach it here from memory.
  if (!loader && !getStem(name).starts_with("$Proxy"))
    return recordLoadedClass(vm, loader, name);
  switch (findDefiner(vm)) {
  case Definer::URLLoader:
    if (!wasOpened(name))
      return record(Fact::DefinedOrLoaded,
                    {std::string(bytes), vm.findRequester()});
    [[fallthrough]];
  case Definer::FileLoader:
    return recordLoadedClass(vm, loader, name);
  case Definer::Generator:
    return record(Fact::Generated, {name});
  case Definer::Program:
    return recordDefinition(vm, bytes);
  case Definer::Relay:
  case Definer::Ignored:
    return;
  }
}

} // namespace mlir::jvm::trace
