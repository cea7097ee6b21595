//===- DefinedClasses.cpp - The classes that one JVM made from bytes ------===//

#include "DefinedClasses.h"

#include "MetadataFile.h"
#include "jvm/ClassFile/ClassFile.h"
#include "jvm/ClassFile/Descriptor.h"
#include "jvm/Support/Error.h"
#include "jvm/Support/Text.h"
#include "llvm/ADT/SetVector.h"

using namespace llvm;

namespace mlir::jvm::trace {

std::string toJSONName(StringRef name, StringRef member) {
  std::string text = toDottedName(name);
  if (!member.empty())
    text += "." + member.str();
  return json::isUTF8(text) ? text : json::fixUTF8(text);
}

static std::string spellMember(StringRef name, StringRef descriptor) {
  return (name + (descriptor.starts_with("(") ? "" : ":") + descriptor).str();
}

/// `ClassFile::parse` would refuse the class files of a JDK newer than we are.
Expected<std::string> DefinedClasses::add(StringRef bytes, StringRef definer) {
  ByteReader reader(bytes);
  reader.take(8);
  ConstantPool pool;
  if (Error error = ConstantPool::parse(reader).moveInto(pool))
    return error;
  reader.u2();
  StringRef name = pool[reader.u2()].text;
  Class type;
  type.supertypes.push_back(pool[reader.u2()].text.str());
  for (unsigned count = reader.u2(); count--;)
    type.supertypes.push_back(pool[reader.u2()].text.str());
  for (bool areMethods : {false, true})
    for (unsigned count = reader.u2(); count--;) {
      unsigned flags = reader.u2();
      StringRef member = pool[reader.u2()].text;
      StringRef descriptor = pool[reader.u2()].text;
      AttributeInfos attributes;
      if (Error error = readAttributes(reader, pool, attributes))
        return error;
      hasNatives |= areMethods && (flags & AccNative);
      if (!(flags & AccAbstract))
        type.members.insert(spellMember(member, descriptor));
    }
  if (reader.truncated() || name.empty() || is_contained(type.supertypes, ""))
    return makeError("the class file is malformed");
  classes[name].push_back(std::move(type));

  StringRef origin = getOrigin(definer);
  definers.try_emplace(name, origin);
  StringSet<> named, results;
  bool makesLambdas = false, hasMarkers = false;
  auto addNamed = [&](StringRef descriptor) {
    if (StringRef element = getTypeName(descriptor.ltrim('['));
        !element.empty())
      named.insert(element);
  };
  for (unsigned index = 1; index < pool.size(); ++index) {
    const Constant &entry = pool[index];
    if (entry.tag == ConstantTag::Class) {
      addNamed(getDescriptor(entry.text));
    } else if (entry.tag == ConstantTag::MethodType) {
      MethodDescriptor signature = MethodDescriptor::split(entry.text);
      for_each(signature.parameters, addNamed);
      addNamed(signature.result);
    } else if (entry.tag == ConstantTag::InvokeDynamic) {
      results.insert(getTypeName(
          MethodDescriptor::split(pool.getNameAndType(entry).second).result));
    } else if (entry.tag >= ConstantTag::Fieldref &&
               entry.tag <= ConstantTag::InterfaceMethodref) {
      StringRef owner = pool[entry.first].text;
      auto [member, descriptor] = pool.getNameAndType(entry);
      makesLambdas |= owner == "java/lang/invoke/LambdaMetafactory";
      hasMarkers |= member == "altMetafactory";
      (entry.tag == ConstantTag::Fieldref ? fields : methods)
          .emplace(owner.starts_with("[") ? "java/lang/Object" : owner,
                   spellMember(member, descriptor));
    }
  }
  namedClasses[origin].insert_range(named.keys());
  // Its lambdas are classes too. Any class that it names may be a marker.
  if (makesLambdas)
    lambdaInterfaces.insert_range(results.keys());
  if (hasMarkers)
    lambdaInterfaces.insert_range(named.keys());
  return name.str();
}

StringRef DefinedClasses::getOrigin(StringRef name) const {
  // A hidden class has a suffix after its name.
  auto found = definers.find(name.split('.').first);
  return found == definers.end() ? name : StringRef(found->second);
}

void DefinedClasses::findOwners(StringRef name, StringRef member,
                                StringSet<> &seen,
                                std::set<std::string> &owners) const {
  if (!seen.insert(name).second)
    return;
  if (!isTransient(name))
    owners.emplace(name);
  auto found = classes.find(name);
  if (found != classes.end())
    for (const Class &type : found->second)
      if (!type.members.contains(member))
        for (const std::string &supertype : type.supertypes)
          findOwners(supertype, member, seen, owners);
}

std::set<std::string>
DefinedClasses::getLastingInterfaces(StringRef name) const {
  StringSet<> seen = {"java/lang/Object"};
  std::set<std::string> interfaces;
  findOwners(name, "", seen, interfaces);
  return interfaces;
}

/// A call through a defined interface may also select a method that a class
/// which implements it inherits from elsewhere, so the search starts at each.
std::set<std::string>
DefinedClasses::getOwners(StringRef name, StringRef member,
                          const StringMap<StringSet<>> &subtypes) const {
  SetVector<StringRef> starts;
  starts.insert(name);
  if (classes.contains(name) && !member.starts_with("<"))
    for (size_t index = 0; index < starts.size(); ++index)
      if (auto found = subtypes.find(starts[index]); found != subtypes.end())
        starts.insert_range(found->second.keys());
  StringSet<> seen;
  std::set<std::string> owners;
  for (StringRef start : starts)
    findOwners(start, member, seen, owners);
  return owners;
}

void DefinedClasses::summarize(json::Object &summary) const {
  StringMap<StringSet<>> subtypes;
  for (const auto &[name, types] : classes)
    for (const Class &type : types)
      for (const std::string &supertype : type.supertypes)
        subtypes[supertype].insert(name);
  for (StringRef name : classes.keys())
    if (isTransient(name))
      getList(summary, "names").push_back(toJSONName(name));
  for (StringRef name : subtypes.keys())
    if (!isTransient(name))
      getList(summary, "supertypes").push_back(toJSONName(name));
  for (StringRef name : lambdaInterfaces.keys())
    if (!name.empty() && name != "java/lang/String" && !isTransient(name))
      getList(summary, "supertypes").push_back(toJSONName(name));
  for (const auto &[definer, names] : namedClasses)
    for (StringRef name : names.keys())
      if (!isTransient(name))
        getList(summary, "classes").push_back(toJSONName(name));
  for (const auto &[name, member] : methods)
    for (const std::string &owner : getOwners(name, member, subtypes))
      getList(summary, "methods").push_back(toJSONName(owner, member));
  for (const auto &[name, member] : fields)
    for (const std::string &owner : getOwners(name, member, /*subtypes=*/{}))
      getList(summary, "fields").push_back(toJSONName(owner, member));
  if (hasNatives)
    summary["hasNatives"] = true;
}

} // namespace mlir::jvm::trace
