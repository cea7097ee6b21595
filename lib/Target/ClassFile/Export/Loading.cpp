//===- Loading.cpp - The classes that the verifier loads ------------------===//

#include "Loading.h"

#include "Demands.h"
#include "jvm/Support/Error.h"
#include "jvm/Target/ClassFile/Import.h"
#include "llvm/Support/Debug.h"

#define DEBUG_TYPE "jvm-export"

namespace mlir::jvm::exporter {

void forEachCheck(Body &body, const TypeSystem &types, Step &step,
                  function_ref<void(const TypeCheck &)> visit) {
  auto check = [&](ValueId &value, StringRef to) {
    RefType from = body[value].type;
    if (from.kind == RefType::Named && from.name != to && to != objectName)
      visit({from.name, to, &value});
  };
  forEachDemand(body, step, [&](unsigned position, StringRef demand) {
    if (demand != anyArray && demand != byteOrBooleanArray)
      check(step.operands[position], demand);
  });
  StringRef ownClass = body.owner.getSymName();
  if (needsOwnClass(body, types, step) &&
      types.isAssignable(body[step.operands.front()].type, ownClass))
    check(step.operands.front(), ownClass);

  for (Edge &edge : step.edges) {
    if (!edge.catchType.empty())
      visit({edge.catchType, throwableName});
    for (auto [parameter, argument] :
         llvm::zip_equal(body.blocks[edge.target].parameters, edge.arguments)) {
      RefType merged = body[parameter].type;
      // With no frames, the verifier loads the types that it has to merge.
      if (!body.needsFrames() && body[argument].type != merged &&
          body[parameter].mergesClasses)
        check(argument, "");
      else if (body.needsFrames() && merged.kind == RefType::Named)
        check(argument, merged.name);
    }
  }
}

//===----------------------------------------------------------------------===//
// LoadedClasses
//===----------------------------------------------------------------------===//

/// The class that an array type is made of, or empty for a primitive.
static StringRef getBaseClass(StringRef type) {
  return type.starts_with("[") ? getTypeName(type.ltrim('[')) : type;
}

/// False if the check only compares names, as for `A[]` against `Object[]`.
static bool loadsAnything(const TypeCheck &check) {
  return getBaseClass(check.to) != objectName;
}

LoadedClasses::LoadedClasses(ClassOp op, const TypeSystem &types,
                             const ClassFile *original)
    : op(op), types(types), original(original),
      unread(original ? original->methods.size() : 0, true) {
  load(op.getSymName());
}

bool LoadedClasses::isKnownToBeLoaded(StringRef type) const {
  StringRef name = getBaseClass(type);
  return name.empty() || classes.contains(name) ||
         types.getHierarchy().getClassPath().getJDKModule(getPackage(name)) ==
             "java.base";
}

/// Loading a class loads its supertypes (JVMS 5.3.5).
void LoadedClasses::load(StringRef type) {
  SmallVector<StringRef> pending = {getBaseClass(type)};
  while (!pending.empty()) {
    StringRef name = pending.pop_back_val();
    if (isKnownToBeLoaded(name))
      continue;
    classes.insert(name);
    if (const java::Class *loaded = types.getHierarchy().findDeclared(name))
      pending.append(loaded->supertypeNames);
  }
}

void LoadedClasses::add(const TypeCheck &check) {
  if (!loadsAnything(check) || !checks.insert({check.from, check.to}).second)
    return;
  load(check.to);
  if (check.to.empty() || types.isClass(getBaseClass(check.to)))
    load(check.from);
}

/// Returns false if none is left. One that cannot be typed adds nothing.
bool LoadedClasses::readAnotherMethod() {
  int index = unread.find_first();
  if (index < 0)
    return false;
  if (preferred && unread.test(preferred - original->methods.data()))
    index = preferred - original->methods.data();
  unread.reset(index);

  std::optional<OwningOpRef<MethodOp>> method = llvm::expectedToOptional(
      importMethod(op.getContext(), *original, original->methods[index]));
  if (!method || (*method)->getBody().empty())
    return true;
  std::optional<Body> body =
      llvm::expectedToOptional(lowerMethod(**method, op));
  if (!body)
    return true;
  simplifyBody(*body);
  if (llvm::errorToBool(inferTypes(*body, types, *this)))
    return true;
  for (BasicBlock &block : body->blocks)
    for (Step &step : block.steps)
      forEachCheck(*body, types, step,
                   [&](const TypeCheck &check) { add(check); });
  return true;
}

bool LoadedClasses::contains(StringRef type) {
  while (!isKnownToBeLoaded(type))
    if (!readAnotherMethod())
      return false;
  return true;
}

StringRef LoadedClasses::findNewClass(const TypeCheck &check) {
  if (!loadsAnything(check))
    return {};
  StringRef to = getBaseClass(check.to);
  bool loadsBoth = to.empty() || !types.isInterface(to);
  while (!checks.contains({check.from, check.to})) {
    StringRef missing = !isKnownToBeLoaded(to) ? to
                        : loadsBoth && !isKnownToBeLoaded(check.from)
                            ? getBaseClass(check.from)
                            : StringRef();
    if (missing.empty() || !readAnotherMethod())
      return missing;
  }
  return {};
}

//===----------------------------------------------------------------------===//
// Keeping the verifier to those classes
//===----------------------------------------------------------------------===//

/// Whether a cast can stand for the check. It must not fail or be refused. It
/// loads nothing itself: null passes, and an object's supertypes are loaded.
static bool canCast(Body &body, const TypeSystem &types,
                    const TypeCheck &check) {
  StringRef from = getBaseClass(check.from), to = getBaseClass(check.to);
  return check.value && !from.empty() && !to.empty() &&
         check.from.count('[') == check.to.count('[') &&
         types.getHierarchy().isDeclaredSubtype(from, to) &&
         types.canName(body.owner.getSymName(), to);
}

llvm::Error castWhereChecksWouldLoad(Body &body, const TypeSystem &types,
                                     LoadedClasses &loaded) {
  if (!loaded.hasOriginal())
    return llvm::Error::success();
  StringRef unavoidable;
  for (BasicBlock &block : body.blocks) {
    for (size_t index = 0; index < block.steps.size(); ++index) {
      SmallVector<Step, 0> casts;
      Step &step = block.steps[index];
      forEachCheck(body, types, step, [&](const TypeCheck &check) {
        StringRef name = loaded.findNewClass(check);
        if (name.empty())
          return;
        LLVM_DEBUG(llvm::dbgs() << body.method.getMemberName() << ": checking "
                                << check.from << " against " << check.to
                                << " would load " << name << "\n");
        if (!canCast(body, types, check)) {
          unavoidable = name;
          return;
        }
        // Edges to one block must keep passing the same values.
        auto type = StringAttr::get(body.method.getContext(), check.to);
        auto *cast = llvm::find_if(casts, [&](const Step &earlier) {
          return earlier.operands[0] == *check.value && earlier.subject == type;
        });
        if (cast == casts.end())
          cast = &casts.emplace_back(
              Step{.opcode = Opcode::CheckCast,
                   .operands = {*check.value},
                   .result = body.addValue({.kind = ValueKind::Reference,
                                            .type = RefType::named(type)}),
                   .subject = type,
                   .line = step.line});
        *check.value = cast->result;
      });
      block.steps.insert(block.steps.begin() + index, casts.begin(),
                         casts.end());
      index += casts.size();
    }
  }
  if (!unavoidable.empty())
    return makeError("verifying its new code would load " + unavoidable +
                     ", which the original does not");
  return llvm::Error::success();
}

void isolateUnloadedTypes(Body &body, LoadedClasses &loaded) {
  if (body.needsFrames())
    return;
  for (ValueInfo &value : body.values)
    value.isIsolated = value.type.kind == RefType::Unknown ||
                       (value.type.kind == RefType::Named &&
                        !loaded.contains(value.type.name));
  // To the verifier, a parameter's slot has the type of what was copied there.
  for (bool changed = true; std::exchange(changed, false);)
    for (const BasicBlock &block : body.blocks)
      for (const Step &step : block.steps)
        for (const Edge &edge : step.edges)
          for (auto [parameter, argument] : llvm::zip_equal(
                   body.blocks[edge.target].parameters, edge.arguments))
            if (body[argument].isIsolated && !body[parameter].isIsolated)
              changed = body[parameter].isIsolated = true;
}

} // namespace mlir::jvm::exporter
