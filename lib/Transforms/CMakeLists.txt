# The run-time support of check-claims is Java source, which any JVM from 8 on can run.
find_program(JVM_JAVAC javac HINTS "$ENV{JAVA_HOME}/bin" REQUIRED)
set(runtime jvmopt/Allocation jvmopt/ClaimChecks jvmopt/Declarations jvmopt/EffectChecks
            jvmopt/Scope jvmopt/Selection jvmopt/Site)
list(TRANSFORM runtime REPLACE ".+" "${CMAKE_CURRENT_SOURCE_DIR}/CheckClaims/\\0.java"
     OUTPUT_VARIABLE sources)
list(TRANSFORM runtime APPEND .class OUTPUT_VARIABLE classes)
set(embed "${PROJECT_SOURCE_DIR}/cmake/EmbedFiles.cmake")
add_custom_command(OUTPUT RuntimeClasses.inc
  COMMAND "${JVM_JAVAC}" --release 8 -Xlint:all,-options -g:none -proc:none -d . ${sources}
  COMMAND "${CMAKE_COMMAND}" "-DFILES=${classes}" -DOUTPUT=RuntimeClasses.inc -P "${embed}"
  DEPENDS ${sources} "${embed}" VERBATIM)

add_jvm_library(JVMTransforms
  CastElim.cpp
  CheckClaims/CheckClaims.cpp
  CheckClaims/Effects.cpp
  CheckClaims/Instrumenter.cpp
  Devirt.cpp
  Inlining/CallSite.cpp
  Inlining/Handlers.cpp
  Inlining/Inliner.cpp
  Inlining/Linker.cpp
  Inlining/NonNull.cpp
  Inlining/Traces.cpp
  Internalize.cpp
  LoadElim.cpp
  Remarks.cpp
  RuntimeClasses.inc
  LINK JVMProgram)
target_include_directories(JVMTransforms SYSTEM PRIVATE "${CMAKE_CURRENT_BINARY_DIR}")
