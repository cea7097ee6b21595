// A claim that is malformed, or that cannot be about its op, is an error.
// RUN: jvm-opt %s --split-input-file --verify-diagnostics --no-output
// RUN: not jvm-opt %s --no-output 2>&1 | FileCheck %s
// CHECK: claims.mlir:{{[0-9]+}}:{{[0-9]+}}: error:

jvm.method static "m" "(LA;)V" {
^bb0(%a: !jvm.ref):
  // expected-error @below {{cannot hold the claim #jvm.safe_cast}}
  jvm.invoke virtual "A"::run "()V" (%a) claims [#jvm.safe_cast<by <"x" open>>]
  jvm.return
}

// -----

jvm.method static "m" "(LA;)V" {
^bb0(%a: !jvm.ref):
  // expected-error @below {{cannot select #jvm.target<"A"::run "(I)V">}}
  jvm.invoke virtual "A"::run "()V" (%a) claims [#jvm.targets<complete [<"A"::run "(I)V">] by <"x" open>>]
  jvm.return
}

// -----

jvm.method static "m" "(LA;)V" {
^bb0(%a: !jvm.ref):
  // expected-error @below {{cannot select #jvm.target<"A"::stop "()V">}}
  jvm.invoke virtual "A"::run "()V" (%a) direct <"A"::stop "()V">
  jvm.return
}

// -----

// expected-error @below {{cannot hold the claim #jvm.instance}}
jvm.method static native "m" "()V" claims [#jvm.instance<always by <"x" open>>]

// -----

// expected-error @+2 {{expected one of [open, encapsulated, closed]}}
// expected-error @+1 {{failed to parse JVM_ReadOnlyAttr}}
jvm.method static native "m" "()V" claims [#jvm.read_only<by <"x" ajar>>]
