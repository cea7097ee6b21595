//===- Services.cpp - The providers that ServiceLoader finds --------------===//

#include "jvm/Java/Services.h"

#include "jvm/Support/Text.h"
#include "jvm/Support/TextFile.h"

using namespace llvm;

namespace mlir::jvm::java {

StringRef getListedService(StringRef entry) {
  return entry.consume_front(serviceListFolder) && !entry.contains('/')
             ? entry
             : StringRef();
}

std::vector<StringRef> parseServiceList(StringRef text) {
  // `String.trim` removes every control character.
  auto isBlank = [](unsigned char c) { return c <= ' '; };
  std::vector<StringRef> names;
  for (StringRef line : splitLines(text)) {
    line = line.split('#').first.drop_while(isBlank);
    while (!line.empty() && isBlank(line.back()))
      line = line.drop_back();
    if (!line.empty())
      names.push_back(line);
  }
  return names;
}

Expected<ServiceProviders> readServiceProviders(ArrayRef<Resource> resources) {
  ServiceProviders services;
  std::map<std::pair<std::string, std::string>, size_t> positions;
  auto add = [&](const std::string &service,
                 const std::string &name) -> ServiceProvider & {
    std::vector<ServiceProvider> &providers = services[service];
    auto [found, isNew] =
        positions.try_emplace({service, name}, providers.size());
    if (isNew)
      providers.push_back({name});
    return providers[found->second];
  };

  for (const Resource &resource : resources) {
    if (resource.name != "module-info.class")
      continue;
    // With a damaged descriptor, an archive runs only on the class path.
    auto file =
        expectedToOptional(resource.archive->readClass(*resource.entry));
    if (auto module = file ? expectedToOptional(ModuleDescriptor::parse(*file))
                           : std::nullopt)
      for (const auto &[service, providers] : module->provisions)
        for (const std::string &name : providers)
          add(service, name).isInModule = true;
  }
  for (const Resource &resource : resources) {
    StringRef service = getListedService(resource.name);
    if (service.empty())
      continue;
    auto content = resource.archive->read(*resource.entry);
    if (!content)
      return content.takeError();
    for (StringRef name : parseServiceList((*content)->getBuffer()))
      add(toInternalName(service), toInternalName(name)).isListed = true;
  }
  return services;
}

} // namespace mlir::jvm::java
