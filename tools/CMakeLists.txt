add_jvm_executable(jvm-opt
  jvm-opt/Driver.cpp
  jvm-opt/jvm-opt.cpp
  LINK JVMConstraints JVMDefensive JVMDemand JVMMustAlias JVMPointsTo JVMReport
       JVMTransforms)

add_jvm_executable(jvm-translate
  jvm-translate/jvm-translate.cpp
  LINK JVMTargetClassFile)
