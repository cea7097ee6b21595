// RUN: jvm-opt %s --split-input-file --verify-diagnostics

// expected-error @below {{has a malformed class name 'a.B'}}
jvm.class @a.B version 61 : 0 extends "java/lang/Object" {
^bb0:
}

// -----

jvm.class @A version 61 : 0 extends "java/lang/Object" {
  jvm.field "f" "I"
  // expected-error @below {{is declared twice}}
  jvm.field "f" "I"
}

// -----

jvm.class @A version 61 : 0 extends "java/lang/Object" {
  // expected-error @below {{can only have a value if it is static and of that type}}
  jvm.field static "f" "I" = "text"
}

// -----

// expected-error @below {{must have a body unless it is abstract or native}}
jvm.method "m" "()V"

// -----

// expected-error @below {{has arguments that do not fit its descriptor}}
jvm.method "m" "()V" {
  jvm.return
}

// -----

jvm.method static "m" "()I" {
  // expected-error @below {{does not fit the method's result type}}
  jvm.return
}

// -----

jvm.method static "m" "()V" {
  // expected-error @below {{malformed descriptor "(Q)V"}}
  jvm.invoke static "A"::m "(Q)V" ()
}

// -----

jvm.method static "m" "()V" {
  // expected-error @below {{takes 'direct' only if it is virtual or interface}}
  jvm.invoke static "A"::m "()V" () direct <"A"::m "()V">
  jvm.return
}

// -----

jvm.method static "m" "()V" {
  // expected-error @below {{failed to satisfy constraint: claims}}
  jvm.invoke static "A"::m "()V" () claims ["trust me"]
  jvm.return
}

// -----

jvm.method static "m" "(I)V" {
^bb0(%n: i32):
  // expected-error @below {{a length for each level that it fills}}
  %0 = jvm.new_array "[I" [%n, %n]
  jvm.return
}

// -----

jvm.method static "m" "()V" {
  // expected-error @below {{may guard only one op}}
  jvm.try {
    jvm.invoke static "A"::m "()V" ()
    jvm.invoke static "A"::m "()V" ()
    jvm.yield
  } to ^bb1 catch any ^bb2
^bb1:
  jvm.return
^bb2(%e: !jvm.ref):
  jvm.return
}

// -----

jvm.method static "m" "()V" {
  // expected-error @below {{has a handler that does not take the exception}}
  jvm.try {
    jvm.yield
  } to ^bb1 catch any ^bb2
^bb1:
  jvm.return
^bb2(%e: i32):
  jvm.return
}

// -----

// expected-error @below {{'jvm.version' must be at most 1; a newer jvm-opt may read this file}}
module attributes {jvm.version = 2} {
}

// -----

// expected-error @below {{'jvm.world' must be open, encapsulated or closed}}
module attributes {jvm.world = "flat"} {
}
