//===- Assembly.cpp - The linked module -----------------------------------===//

#include "Assembly.h"

#include "jvm/Dialect/Claims.h"
#include "mlir/Dialect/ControlFlow/IR/ControlFlowOps.h"
#include "mlir/IR/PatternMatch.h"
#include "mlir/Transforms/RegionUtils.h"

namespace mlir::jvm::linker {

namespace {

class Assembler {
public:
  Assembler(CodeBase &code, Heap &heap, const Initializers &initializers,
            const Reachability &reachability)
      : code(code), program(code.getProgram()), heap(heap),
        initializers(initializers), reachability(reachability),
        builder(code.getContext()) {}

  void run();

private:
  void need(const Class *type);
  void cutDeadCode(Region &body);
  void restateClaims(InvokeOp op);
  void finishBody(const Method &method);
  MethodOp buildMethod(const Method &method);
  FieldOp buildField(const Field &field);
  ClassOp buildClass(const Class &type);
  Attribute encode(Datum value);
  Attribute encodeSlots(HeapObject &object);
  ArrayAttr encodeHeap();

  CodeBase &code;
  Program &program;
  Heap &heap;
  const Initializers &initializers;
  const Reachability &reachability;
  OpBuilder builder;
  llvm::SetVector<const Class *> classes;
  DenseMap<HeapObject *, int64_t> indices;
};

} // namespace

void Assembler::need(const Class *type) {
  while (type && type->element)
    type = type->element;
  if (!type || type->isArray())
    return;
  for (; type && classes.insert(type); type = type->superclass)
    classes.insert_range(type->allInterfaces);
}

//===----------------------------------------------------------------------===//
// Code
//===----------------------------------------------------------------------===//

/// Replaces the ops from `first` on by a throw, which can never run.
static void cutFrom(Block &block, Block::iterator first) {
  Location loc = block.back().getLoc();
  auto dead = llvm::to_vector(
      llvm::make_pointer_range(llvm::make_range(first, block.end())));
  for (Operation *op : llvm::reverse(dead)) {
    op->dropAllDefinedValueUses();
    op->erase();
  }
  auto builder = OpBuilder::atBlockEnd(&block);
  ThrowOp::create(
      builder, loc,
      NullOp::create(builder, loc, RefType::get(builder.getContext())), -1);
}

void Assembler::cutDeadCode(Region &body) {
  for (Block &block : body) {
    if (!reachability.isReachable(&block)) {
      cutFrom(block, block.begin());
      continue;
    }
    auto last = llvm::find_if(
        block, [&](Operation &op) { return reachability.halts(&op); });
    if (last != block.end()) {
      cutFrom(block, std::next(last));
      continue;
    }
    auto branch = dyn_cast<cf::CondBranchOp>(block.back());
    if (!branch)
      continue;
    bool yes = reachability.isTaken(&block, branch.getTrueDest());
    if (yes == reachability.isTaken(&block, branch.getFalseDest()))
      continue;
    OpBuilder before(branch);
    cf::BranchOp::create(before, branch.getLoc(),
                         yes ? branch.getTrueDest() : branch.getFalseDest(),
                         yes ? branch.getTrueDestOperands()
                             : branch.getFalseDestOperands());
    branch.erase();
  }
  IRRewriter rewriter(code.getContext());
  (void)eraseUnreachableBlocks(rewriter, body);
}

/// Gives a dispatched call one claim: the targets that both the instances of
/// the closed world and the earlier claims allow. Those know nothing of the
/// runtime's own classes. Lambdas are plain classes now.
void Assembler::restateClaims(InvokeOp op) {
  constexpr size_t mostTargets = 8;
  Call call = code.getSite(op).call;
  auto name = [&](const Method &target) {
    return TargetAttr::get(op.getContext(), target.getAttr(op.getContext()),
                           nullptr, 0);
  };
  KnownTargets earlier = getKnownTargets(getClaims(op), World::Closed);
  op.removeClaimsAttr();
  op.removeGuardedAttr();
  if (TargetAttr direct = op.getDirectAttr()) {
    if (const Method *target = program.resolveTarget(direct, call)) {
      need(target->owner);
      op.setDirectAttr(name(*target));
    } else {
      op.removeDirectAttr();
      op.setTestInterface(false);
    }
  }

  const Selector *selector = reachability.findSelector(call);
  if (!selector || (selector->mayFail && !earlier.isComplete()))
    return;
  auto allowed = llvm::map_to_vector(earlier.targets, [&](TargetAttr target) {
    return program.resolveTarget(target, call);
  });
  bool narrows = earlier.isComplete() && !llvm::is_contained(allowed, nullptr);
  if (selector->mayFail && !narrows)
    return;
  SmallVector<const Method *> kept;
  for (const Method *target : selector->targets)
    if (!narrows || llvm::is_contained(allowed, target) ||
        getPackage(target->owner->name) == getPackage(linked::nativeClass))
      kept.push_back(target);
  if (kept.size() > mostTargets)
    return;
  auto targets = llvm::map_to_vector(
      kept, [&](const Method *target) { return name(*target); });
  sortTargets(targets);
  bool isComplete = !call.receiverType->isInterface() ||
                    (narrows && earlier.coverage == Coverage::Complete);
  addClaim(
      op,
      TargetsAttr::get(
          op.getContext(),
          isComplete ? Coverage::Complete : Coverage::IfImplemented, targets,
          ProofAttr::get(op.getContext(), "link-closed-world", World::Closed)));
}

void Assembler::finishBody(const Method &method) {
  need(method.owner);
  MethodOp body = code.getBody(method);
  if (!body)
    return;
  cutDeadCode(body.getBody());
  body.walk([&](Operation *op) {
    if (!isa<InvokeOp, NewOp, NewArrayOp, CheckCastOp, InstanceOfOp, LdcOp,
             GetFieldOp, PutFieldOp, GetStaticOp, PutStaticOp>(op))
      return;
    Site site = code.getSite(op);
    need(site.type);
    need(site.field ? site.field->owner : nullptr);
    need(site.call.receiverType);
    if (site.call.isDispatched())
      restateClaims(cast<InvokeOp>(op));
    else if (isa<InvokeOp, GetFieldOp, GetStaticOp>(op))
      op->removeAttr("claims");
  });
}

//===----------------------------------------------------------------------===//
// Declarations
//===----------------------------------------------------------------------===//

MethodOp Assembler::buildMethod(const Method &method) {
  MethodOp body =
      reachability.isReachable(method) ? code.getBody(method) : nullptr;
  MethodOp op =
      declareMethod(body ? body.getLoc() : builder.getUnknownLoc(), method);
  if (body) {
    op.setFlags(body.getFlags());
    op.setClaimsAttr(body.getClaimsAttr());
    op.getBody().takeBody(body.getBody());
  } else if (!method.isAbstract()) {
    op.setFlags(method.flags | AccNative);
  }
  if (reachability.isRoot(method))
    op->setAttr(linked::rootKey, builder.getUnitAttr());
  return op;
}

FieldOp Assembler::buildField(const Field &field) {
  uint16_t flags = field.flags;
  // A final static field goes into memory that cannot be written.
  if (field.isStatic() &&
      (!code.isConstant(field) || reachability.isExposed(field)))
    flags &= ~AccFinal;
  auto op = FieldOp::create(
      builder, builder.getUnknownLoc(), builder.getStringAttr(field.name),
      builder.getStringAttr(field.descriptor), flags, nullptr, nullptr);
  if (field.isStatic() && reachability.isRead(field))
    if (Datum value = heap.getStatic(field); !value.isNull())
      op->setAttr(linked::valueKey, encode(value));
  return op;
}

ClassOp Assembler::buildClass(const Class &type) {
  ClassOp op = code.getDeclaration(type).cloneWithoutRegions();
  op.removeMetadataAttr();
  op.removePermittedSubclassesAttr();
  Block &members = op.getMembers().emplaceBlock();
  for (const Field &field : type.fields)
    members.push_back(buildField(field));
  if (const Field *shared = code.getSharedInstance(type))
    members.push_back(buildField(*shared));
  for (const Method &method : type.methods)
    if (method.name != "<clinit>" ||
        (reachability.isReachable(method) && !initializers.isDone(type)))
      members.push_back(buildMethod(method));
  for (const Method *method : code.getDefinedMethods(type)) {
    members.push_back(buildMethod(*method));
    members.back().setAttr(linked::outlinedKey, builder.getUnitAttr());
  }
  return op;
}

//===----------------------------------------------------------------------===//
// The image
//===----------------------------------------------------------------------===//

Attribute Assembler::encode(Datum value) {
  if (HeapObject *object = getObject(value))
    return object->literal ? Attribute(object->literal)
                           : builder.getIndexAttr(indices.at(object));
  if (value.isNull())
    return NullAttr::get(code.getContext());
  auto constant = cast<Attribute>(value);
  if (auto member = dyn_cast<MemberAttr>(constant))
    need(code.findClass(member.getOwner()));
  return constant;
}

Attribute Assembler::encodeSlots(HeapObject &object) {
  const Class &type = *object.type;
  ArrayRef<Datum> slots = heap.getSlots(object);
  if (type.isArray() && !type.element) {
    std::string bytes = object.bytes.str();
    for (Datum slot : slots) {
      auto constant = llvm::dyn_cast_if_present<Attribute>(slot);
      auto real = dyn_cast_or_null<FloatAttr>(constant);
      uint64_t bits = real ? real.getValue().bitcastToAPInt().getZExtValue()
                           : getNumber(slot).value_or(0);
      for (unsigned i = 0; i < linked::getByteSize(type.name[1]); ++i)
        bytes.push_back(static_cast<char>(bits >> (8 * i)));
    }
    return builder.getStringAttr(bytes);
  }
  SmallVector<Attribute> values;
  for (auto [index, slot] : llvm::enumerate(slots))
    values.push_back(encode(
        type.isArray() || reachability.isRead(*heap.getFields(type)[index])
            ? slot
            : Datum()));
  return builder.getArrayAttr(values);
}

ArrayAttr Assembler::encodeHeap() {
  SmallVector<HeapObject *> objects;
  for (HeapObject *object : reachability.getObjects())
    if (!object->literal) {
      indices[object] = static_cast<int64_t>(objects.size());
      objects.push_back(object);
    }
  SmallVector<Attribute> entries;
  for (HeapObject *object : objects) {
    NamedAttrList entry;
    entry.append("class", builder.getStringAttr(object->type->name));
    if (object->mirrored) {
      entry.append("mirrors", object->mirrored);
      need(heap.getMirroredClass(*object));
    }
    entry.append("values", encodeSlots(*object));
    entries.push_back(entry.getDictionary(code.getContext()));
  }
  return builder.getArrayAttr(entries);
}

void Assembler::run() {
  for (const Class *type : program.getApplicationClasses())
    if (type->isKnown)
      need(type);
  for (const Class *type : reachability.getInstantiated())
    need(type);
  for (const Class *type : reachability.getInitialized())
    need(type);
  for (const Field *field : reachability.getReadFields())
    need(field->owner);
  ArrayAttr image = encodeHeap();
  for (const Method *method : llvm::make_first_range(reachability.getMethods()))
    finishBody(*method);

  Settings settings = program.getSettings();
  settings.world = World::Closed;
  // Encoding a static field may ask for one more class.
  SmallVector<ClassOp> ops;
  for (size_t next = 0; next < classes.size(); ++next) {
    ops.push_back(buildClass(*classes[next]));
    StringRef owner =
        program.getClassPath().getJDKModule(getPackage(classes[next]->name));
    if (!owner.empty() && !llvm::is_contained(settings.modules, owner))
      settings.modules.push_back(owner.str());
  }
  auto instantiated =
      llvm::map_to_vector(reachability.getInstantiated(),
                          [](const Class *type) { return type->name; });
  llvm::sort(instantiated);

  ModuleOp module = program.getModule();
  module->setAttr(linked::instantiatedKey,
                  builder.getStrArrayAttr(instantiated));
  module->setAttr(linked::heapKey, image);
  if (reachability.isReachable(
          code.getRuntimeMethod(linked::nativeClass, "startThread")))
    module->setAttr(linked::threadsKey, builder.getUnitAttr());
  settings.write(module);
  llvm::sort(ops, [](ClassOp a, ClassOp b) {
    return a.getSymName() < b.getSymName();
  });
  module.getBody()->clear();
  for (ClassOp op : ops)
    module.push_back(op);
}

void assemble(CodeBase &code, Heap &heap, const Initializers &initializers,
              const Reachability &reachability) {
  Assembler(code, heap, initializers, reachability).run();
}

} // namespace mlir::jvm::linker
