find_package(Python3 REQUIRED COMPONENTS Interpreter)
find_program(JVM_LIT NAMES lit llvm-lit HINTS "${LLVM_TOOLS_BINARY_DIR}" REQUIRED)
configure_file(lit.site.cfg.py.in lit.site.cfg.py @ONLY)

add_jvm_executable(tiny-backend NO_INSTALL
  "${PROJECT_SOURCE_DIR}/docs/backend-example/TinyBackend.cpp"
  LINK JVMLowering)

add_custom_target(check-jvm
  COMMAND jvm-unittests --gtest_brief=1
  COMMAND "${JVM_LIT}" -sv "${CMAKE_CURRENT_BINARY_DIR}"
  DEPENDS jvm-fuzz jvm-tools jvm-unittests tiny-backend
  USES_TERMINAL)
add_test(NAME lit COMMAND "${JVM_LIT}" -sv "${CMAKE_CURRENT_BINARY_DIR}")
