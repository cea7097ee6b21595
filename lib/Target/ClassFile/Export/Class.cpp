//===- Class.cpp - A jvm.class to a class file ----------------------------===//

#include "Class.h"

#include "../Schema.h"
#include "Loading.h"
#include "jvm/Dialect/Annotations.h"
#include "jvm/Dialect/Symbols.h"
#include "jvm/Support/Error.h"

#include <deque>

namespace mlir::jvm::exporter {
namespace {

struct MethodExport {
  MethodOp op;
  /// Absent if the method has no code, or keeps its original code.
  std::optional<Body> body;
  /// The Code attributes.
  StringRef originalCode;
  AssembledCode code;
};

class ClassExporter {
public:
  ClassExporter(ClassOp op, const TypeSystem &types, const ClassFile *original)
      : op(op), types(types), original(original), loaded(op, types, original) {}

  llvm::Expected<ExportedClass> run();

private:
  llvm::Error prepare(MethodExport &method);
  llvm::Error fallBack(MethodExport &method, llvm::Error cause);
  llvm::Error startPool();
  llvm::Error assembleMethods();
  template <typename Op>
  llvm::Error writeMember(Op member, AttributeWriter &attributes,
                          ByteWriter &out);
  llvm::Error writeMembers(ByteWriter &out);
  ByteWriter listClasses(ArrayAttr names);
  llvm::Error writeClass();
  void count();

  ClassOp op;
  const TypeSystem &types;
  const ClassFile *original;
  LoadedClasses loaded;
  std::deque<MethodExport> methods;
  ConstantExporter constants;
  ExportedClass result;
};

} // namespace

llvm::Error ClassExporter::fallBack(MethodExport &method, llvm::Error cause) {
  llvm::Error error =
      inContext(method.op.getMember().getDottedName(), std::move(cause));
  if (method.originalCode.empty())
    return error;
  if (method.op->hasAttr(inlinedKey) &&
      Settings::read(op->getParentOfType<ModuleOp>()).world != World::Open)
    return makeError(llvm::toString(std::move(error)) +
                     "; its original code has calls that other methods may no "
                     "longer expect, so leave out inline");
  method.body.reset();
  result.fallbacks.push_back(llvm::toString(std::move(error)));
  return llvm::Error::success();
}

/// Runs the stages that need no constant pool.
llvm::Error ClassExporter::prepare(MethodExport &method) {
  llvm::Expected<Body> lowered = lowerMethod(method.op, op);
  if (!lowered)
    return inContext(method.op.getMember().getDottedName(),
                     lowered.takeError());
  Body &body = method.body.emplace(std::move(*lowered));
  simplifyBody(body);
  if (llvm::Error error = inferTypes(body, types, loaded))
    return fallBack(method, std::move(error));
  if (llvm::Error error = castWhereChecksWouldLoad(body, types, loaded))
    return fallBack(method, std::move(error));
  bindDirectCalls(body, types, loaded);
  expandGuardedCalls(body, types, loaded);
  isolateUnloadedTypes(body, loaded);
  scheduleStack(body);
  coverMonitors(body);
  allocateSlots(body);
  clearDeadSlots(body, method.originalCode, original);
  return llvm::Error::success();
}

/// Original code and unknown attributes index the original pool, so then that
/// comes first. Otherwise the constants that are loaded most often do.
llvm::Error ClassExporter::startPool() {
  constants = {};
  auto kept = dyn_cast_or_null<StringAttr>(findMetadata(op, poolKey));
  if (!result.fallbacks.empty()) {
    if (kept && kept != original->pool.getBytes())
      return makeError("the input has changed since it was imported");
    const auto *table = findAttribute(original->attributes, "BootstrapMethods");
    return constants.pool.adopt(original->pool.getBytes(),
                                table ? table->bytes : "");
  }
  if (kept) {
    auto table = dyn_cast_or_null<StringAttr>(findMetadata(op, bootstrapKey));
    return constants.pool.adopt(kept, table ? table.strref() : "");
  }

  llvm::MapVector<Attribute, unsigned> loads;
  for (MethodExport &method : methods) {
    if (!method.body)
      continue;
    for (const BasicBlock &block : method.body->blocks) {
      for (const Action &action : block.actions) {
        Attribute constant;
        if (ValueId read = action.getRead())
          constant = (*method.body)[read].constant;
        else if (action.step && action.step->opcode == Opcode::Ldc)
          constant = action.step->subject;
        if (constant && !getImmediateForm(constant))
          ++loads[constant];
      }
    }
  }
  auto sorted = loads.takeVector();
  llvm::stable_sort(sorted, [](auto a, auto b) { return a.second > b.second; });
  constants.preferForLdc(llvm::to_vector(llvm::make_first_range(sorted)));
  return llvm::Error::success();
}

/// A new fallback changes the pool, so the others are assembled again.
llvm::Error ClassExporter::assembleMethods() {
  for (size_t known = SIZE_MAX; known != result.fallbacks.size();) {
    known = result.fallbacks.size();
    if (llvm::Error error = startPool())
      return inContext("class " + op.getSymName(), std::move(error));
    for (MethodExport &method : methods)
      if (method.body)
        if (llvm::Error cause =
                assembleCode(*method.body, constants).moveInto(method.code))
          if (llvm::Error error = fallBack(method, std::move(cause)))
            return error;
  }
  return llvm::Error::success();
}

template <typename Op>
llvm::Error ClassExporter::writeMember(Op member, AttributeWriter &attributes,
                                       ByteWriter &out) {
  if (llvm::Error error =
          writeMetadata(member.getMetadataAttr(), constants, attributes))
    return inContext(member.getMemberName(), std::move(error));
  out.u2(member.getFlags());
  out.u2(constants.pool.addUtf8(member.getMemberName()));
  out.u2(constants.pool.addUtf8(member.getDescriptor()));
  attributes.write(out);
  return llvm::Error::success();
}

llvm::Error ClassExporter::writeMembers(ByteWriter &out) {
  auto fields = llvm::to_vector(op.getOps<FieldOp>());
  if (std::max(fields.size(), methods.size()) > 0xFFFF)
    return makeError("has over 65535 fields or methods");
  out.u2(fields.size());
  for (FieldOp field : fields) {
    AttributeWriter attributes(constants.pool);
    if (Attribute value = field.getValueAttr())
      attributes.addIndex("ConstantValue", constants.addConstant(value));
    if (llvm::Error error = writeMember(field, attributes, out))
      return error;
  }
  out.u2(methods.size());
  for (MethodExport &method : methods) {
    AttributeWriter attributes(constants.pool);
    if (!method.op.getBody().empty())
      attributes.add("Code", method.body ? StringRef(method.code.attribute)
                                         : method.originalCode);
    if (llvm::Error error = writeMember(method.op, attributes, out))
      return error;
  }
  return llvm::Error::success();
}

ByteWriter ClassExporter::listClasses(ArrayAttr names) {
  ByteWriter list;
  list.u2(names ? names.size() : 0);
  if (names)
    for (StringRef name : names.getAsValueRange<StringAttr>())
      list.u2(constants.pool.addClass(name));
  return list;
}

llvm::Error ClassExporter::writeClass() {
  ConstantPoolWriter &pool = constants.pool;
  ByteWriter rest;
  rest.u2(op.getFlags());
  rest.u2(pool.addClass(op.getSymName()));
  rest.u2(op.getSuperclass() ? pool.addClass(*op.getSuperclass()) : 0);
  rest.append(listClasses(op.getInterfacesAttr()).getBytes());
  if (llvm::Error error = writeMembers(rest))
    return error;

  AttributeWriter attributes(pool);
  if (std::optional<StringRef> file = op.getSourceFile())
    attributes.addIndex("SourceFile", pool.addUtf8(*file));
  if (std::optional<StringRef> host = op.getNestHost())
    attributes.addIndex("NestHost", pool.addClass(*host));
  if (ArrayAttr members = op.getNestMembersAttr())
    attributes.add("NestMembers", listClasses(members).getBytes());
  if (ArrayAttr permitted = op.getPermittedSubclassesAttr())
    attributes.add("PermittedSubclasses", listClasses(permitted).getBytes());
  if (llvm::Error error =
          writeMetadata(op.getMetadataAttr(), constants, attributes))
    return error;
  if (std::string table = pool.getBootstrapMethods(); !table.empty())
    attributes.add("BootstrapMethods", table);
  attributes.write(rest);

  ByteWriter out;
  out.u4(0xCAFEBABE);
  out.u2(op.getMinorVersion());
  out.u2(op.getMajorVersion());
  if (llvm::Error error = pool.write(out))
    return error;
  out.append(rest.getBytes());
  result.bytes = out.take();
  return llvm::Error::success();
}

void ClassExporter::count() {
  ExportStatistics &statistics = result.statistics;
  statistics.classes = 1;
  statistics.fallbacks = result.fallbacks.size();
  for (MethodExport &method : methods) {
    ByteReader header(method.originalCode);
    header.take(4);
    uint32_t originalSize = header.u4();
    statistics.methods += !method.op.getBody().empty();
    statistics.inputCodeBytes += originalSize;
    statistics.codeBytes += method.body ? method.code.size : originalSize;
    auto dropped =
        dyn_cast_or_null<ArrayAttr>(findMetadata(method.op, droppedKey));
    if (dropped && method.body)
      for (Attribute name : dropped)
        if (auto text = dyn_cast<StringAttr>(name))
          result.dropped.push_back(text);
  }
}

llvm::Expected<ExportedClass> ClassExporter::run() {
  DenseMap<std::pair<StringRef, StringRef>, const MemberInfo *> originals;
  if (original)
    for (const MemberInfo &method : original->methods)
      originals[{method.name, method.descriptor}] = &method;
  for (MethodOp source : op.getOps<MethodOp>()) {
    MethodExport &method = methods.emplace_back(MethodExport{source});
    if (source.getBody().empty())
      continue;
    const MemberInfo *old =
        originals.lookup({source.getMemberName(), source.getDescriptor()});
    if (const auto *code =
            old ? findAttribute(old->attributes, "Code") : nullptr)
      method.originalCode = code->bytes;
    loaded.readFirst(old);
    if (llvm::Error error = prepare(method))
      return error;
  }
  if (llvm::Error error = assembleMethods())
    return error;
  if (llvm::Error error = writeClass())
    return inContext("class " + op.getSymName(), std::move(error));
  count();
  return std::move(result);
}

llvm::Expected<ExportedClass> exportClass(ClassOp op, const TypeSystem &types,
                                          const ClassFile *original) {
  return ClassExporter(op, types, original).run();
}

} // namespace mlir::jvm::exporter
