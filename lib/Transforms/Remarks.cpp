//===- Remarks.cpp - What a pass did and did not do -----------------------===//

#include "Remarks.h"

#include "jvm/Support/Text.h"
#include "mlir/IR/Remarks.h"

namespace mlir::jvm {

using remark::RemarkOpts;
using remark::detail::InFlightRemark;

Remarks::Remarks(MLIRContext *context, StringRef category)
    : category(category) {
  // The engine has no query for its filters, but starts only a remark that
  // passes them. One that is overwritten is not emitted.
  for (auto start : {remark::passed, remark::missed}) {
    InFlightRemark probe = start(UnknownLoc::get(context),
                                 RemarkOpts::name("").category(category));
    isEnabled |= static_cast<bool>(probe);
    probe = InFlightRemark();
  }
}

void Remarks::forEachFlow(Program &program,
                          function_ref<void(const Flow &)> visit) const {
  if (!isEnabled)
    return program.forEachFlow(visit);
  for (const Method *method : program.getApplicationMethods())
    if (const Flow *flow = program.getFlow(*method))
      visit(*flow);
}

static void emit(decltype(remark::passed) start, Operation *op,
                 RemarkOpts options, ArrayRef<Remarks::Argument> arguments) {
  // The engine may keep the remark, and does not copy the function's name.
  auto function = StringAttr::get(
      op->getContext(),
      printable(op->getParentOfType<MethodOp>().getMember().getDottedName()));
  InFlightRemark remark = start(op->getLoc(), options.function(function));
  for (const auto &[key, text] : arguments)
    if (!text.empty())
      remark << remark::detail::Remark::Arg(key, printable(text));
}

void Remarks::passed(Operation *op, StringRef name,
                     ArrayRef<Argument> arguments) const {
  emit(remark::passed, op, RemarkOpts::name(name).category(category),
       arguments);
}

void Remarks::missed(Operation *op, StringRef name, Argument subject,
                     const Obstacle &obstacle) const {
  emit(remark::missed, op, RemarkOpts::name(name).category(category),
       {std::move(subject),
        {"Reason", obstacle.reason},
        {"Suggestion", obstacle.suggestion}});
}

} // namespace mlir::jvm
