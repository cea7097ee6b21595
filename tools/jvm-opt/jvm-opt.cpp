//===- jvm-opt.cpp - The optimizer ----------------------------------------===//

#include "jvm/Driver/OptMain.h"

int main(int argc, char **argv) { return mlir::jvm::jvmOptMain(argc, argv); }
