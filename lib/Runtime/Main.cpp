//===- Main.cpp - The start of an executable ------------------------------===//

#include "ThreadState.h"

#include <csignal>
#include <sys/auxv.h>

int main(int count, char **arguments) {
  // A write to a closed pipe is an IOException in Java.
  signal(SIGPIPE, SIG_IGN);
  startHeap();
  // The collector finds the state through this slot of the stack. The file's
  // name is the first thing that the kernel puts on that.
  ThreadState *volatile state = startFirstThread(getauxval(AT_EXECFN));
  int status = jvmMain(count, arguments);
  return state ? status : 1;
}
