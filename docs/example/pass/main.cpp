#include "jvm/Driver/OptMain.h"

void registerReceivers();

int main(int argc, char **argv) {
  registerReceivers();
  return mlir::jvm::jvmOptMain(argc, argv);
}
