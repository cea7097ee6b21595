add_jvm_library(JVMRegistration
  Registration.cpp
  LINK JVMConstraints JVMDefensive JVMDemand JVMMustAlias JVMPointsTo JVMTargetNative
       JVMTransforms)
