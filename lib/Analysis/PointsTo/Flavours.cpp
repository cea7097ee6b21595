//===- Flavours.cpp - Record, Merge and MergeStatic -----------------------===//

#include "jvm/Analysis/PointsTo/Solver.h"

namespace mlir::jvm {

using Element = ContextElement;

static Element noHeapContext(Context) { return 0; }
static Element firstElement(Context context) { return context.first; }

static Context sameContext(Element, Context caller) { return caller; }
static Context callSite(Element call, Context) { return {call}; }
static Context twoCallSites(Element call, Context caller) {
  return {call, caller.first};
}
static Context objectAndCallSite(Element call, Context caller) {
  return {caller.first, call};
}
static Context uniformStatic(Element call, Context caller) {
  return {caller.first, caller.second, call};
}
static Context selectiveStatic(Element call, Context caller) {
  return {caller.first, call, caller.second};
}

/// Treats a virtual call as `mergeStatic` treats a static one.
template <Context (*mergeStatic)(Element, Context)>
static Context ignoreReceiver(Receiver, Element call, Context caller) {
  return mergeStatic(call, caller);
}
static Context oneObject(Receiver self, Element, Context) {
  return {self.site};
}
static Context twoObjects(Receiver self, Element, Context) {
  return {self.site, self.heapContext};
}
static Context twoTypes(Receiver self, Element, Context) {
  return {self.allocator, self.heapContext};
}

static constexpr Flavour flavours[] = {
    {"insens", noHeapContext,
     [](Receiver, Element, Context) { return Context(); }, sameContext},
    {"1call", noHeapContext, ignoreReceiver<callSite>, callSite},
    {"1call+h", firstElement, ignoreReceiver<callSite>, callSite},
    {"2call+h", firstElement, ignoreReceiver<twoCallSites>, twoCallSites},
    {"1obj", noHeapContext, oneObject, sameContext},
    {"2obj+h", firstElement, twoObjects, sameContext},
    {"2type+h", firstElement, twoTypes, sameContext},
    {"u-1obj", noHeapContext,
     [](Receiver self, Element call, Context) {
       return Context{self.site, call};
     },
     objectAndCallSite},
    {"u-2obj+h", firstElement,
     [](Receiver self, Element call, Context) {
       return Context{self.site, self.heapContext, call};
     },
     uniformStatic},
    {"u-2type+h", firstElement,
     [](Receiver self, Element call, Context) {
       return Context{self.allocator, self.heapContext, call};
     },
     uniformStatic},
    {"sa-1obj", noHeapContext, oneObject, callSite},
    {"sb-1obj", noHeapContext, oneObject, objectAndCallSite},
    {"s-2obj+h", firstElement, twoObjects, selectiveStatic},
    {"s-2type+h", firstElement, twoTypes, selectiveStatic},
};

llvm::ArrayRef<Flavour> getFlavours() { return flavours; }

const Flavour *findFlavour(llvm::StringRef name) {
  for (const Flavour &flavour : flavours)
    if (flavour.name == name)
      return &flavour;
  return nullptr;
}

} // namespace mlir::jvm
