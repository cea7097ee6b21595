//===- Exceptions.cpp - Throwing ------------------------------------------===//
//
// A forced unwind takes one pass where a C++ throw takes two. It enters the
// first landing pad that it meets, which throws again if it has no handler.
//
//===----------------------------------------------------------------------===//

#include "ThreadState.h"

#include <cstdio>
#include <cstdlib>

static _Unwind_Reason_Code keepUnwinding(int, _Unwind_Action,
                                         _Unwind_Exception_Class,
                                         _Unwind_Exception *, _Unwind_Context *,
                                         void *) {
  return _URC_NO_REASON;
}

void jvmThrow(Object *exception) {
  currentThread->exception = exception;
  _Unwind_ForcedUnwind(&currentThread->unwinding, keepUnwinding, nullptr);
  // Each thread starts in a method that catches everything.
  fputs("fatal: an exception was thrown while a thread started or ended\n",
        stderr);
  abort();
}

Object *jvmCatch() {
  Object *exception = currentThread->exception;
  currentThread->exception = nullptr;
  return exception;
}
