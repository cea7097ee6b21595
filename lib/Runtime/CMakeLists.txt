# What executables link. It uses the C library and Boehm's collector, and no C++ library.
find_path(JVM_GC_HEADERS gc/gc.h REQUIRED)
add_library(JVMRuntime STATIC
  Exceptions.cpp
  Heap.cpp
  HugePages.cpp
  Main.cpp
  Monitors.cpp
  Stress.cpp
  System.cpp
  Threads.cpp)
target_include_directories(JVMRuntime SYSTEM PRIVATE "${JVM_GC_HEADERS}")
target_compile_options(JVMRuntime PRIVATE
  -O2 -fno-rtti -fno-sanitize=all -ftls-model=local-exec -fasynchronous-unwind-tables -fno-PIC)
set_target_properties(JVMRuntime PROPERTIES
  POSITION_INDEPENDENT_CODE OFF ARCHIVE_OUTPUT_DIRECTORY "${PROJECT_BINARY_DIR}/lib/jvm-opt")
if(JVM_INSTALL)
  install(TARGETS JVMRuntime ARCHIVE DESTINATION lib/jvm-opt)
endif()

# The Java half, which patches JDK 17's java.base. The linker holds it as a string.
file(GLOB jdks /usr/lib/jvm/java-17-*/bin)
find_program(JVM_JAVAC_17 javac HINTS ${jdks} "$ENV{JAVA_HOME}/bin" REQUIRED)
file(GLOB_RECURSE sources CONFIGURE_DEPENDS "${CMAKE_CURRENT_SOURCE_DIR}/java/*.java")
set(embed "${PROJECT_SOURCE_DIR}/cmake/EmbedFiles.cmake")
add_custom_command(OUTPUT RuntimeArchive.inc
  COMMAND "${CMAKE_COMMAND}" -E rm -rf classes
  COMMAND "${JVM_JAVAC_17}" -J-XX:TieredStopAtLevel=1 -g:none -proc:none -implicit:none -Werror
          -Xlint:-removal -XDignore.symbol.file -XDstringConcat=inline
          --patch-module "java.base=${CMAKE_CURRENT_SOURCE_DIR}/java" -d classes ${sources}
  COMMAND "${CMAKE_COMMAND}" -E chdir classes "${CMAKE_COMMAND}" -E tar cf ../runtime.zip
          --format=zip --mtime=2000-01-01 java jdk sun
  COMMAND "${CMAKE_COMMAND}" -DFILES=runtime.zip -DOUTPUT=RuntimeArchive.inc -P "${embed}"
  DEPENDS ${sources} "${embed}" VERBATIM)
add_custom_target(jvm-runtime-classes DEPENDS RuntimeArchive.inc)
