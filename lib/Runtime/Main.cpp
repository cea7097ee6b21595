//===- Main.cpp - The start of an executable ------------------------------===//

#include "ThreadState.h"

#include <csignal>
#include <sys/auxv.h>

int main(int count, char **arguments) {
  // A write to a closed pipe is an IOException in Java.
  signal(SIGPIPE, SIG_IGN);
  // The file's name is the first thing that the kernel puts on the stack.
  uintptr_t stackTop = getauxval(AT_EXECFN) & ~uintptr_t{15};
  startHeap(stackTop);
  // The collector finds the state through this slot of the stack.
  ThreadState *volatile state = startFirstThread(stackTop);
  int status = jvmMain(count, arguments);
  return state ? status : 1;
}
