//===- Classes.cpp - Classes, fields and methods --------------------------===//
