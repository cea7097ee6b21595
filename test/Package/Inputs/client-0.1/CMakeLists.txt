# A client of release 0.1. Nothing in this folder may change.
cmake_minimum_required(VERSION 3.21)
project(client LANGUAGES CXX)
find_package(jvm-opt 0.1 REQUIRED)

foreach(name Headers PluginAPI Plugin jvm-aot jvm-lsp-server jvm-opt jvm-translate)
  if(NOT TARGET JVM::${name})
    message(SEND_ERROR "JVM::${name} is gone")
  endif()
endforeach()

add_library(Client OBJECT Client.cpp)
target_compile_options(Client PRIVATE -O0 -w -fPIC -ffunction-sections -fdata-sections)
target_link_libraries(Client PRIVATE JVM::PluginAPI)

# Each target by itself must define all that its headers declared. The linker keeps only the
# function of Client.cpp that uses those.
foreach(name Support ClassFile Dialect TargetClassFile Transforms Report ToLLVM Registration
             CommandLine Driver Program MustAlias Defensive PointsTo Constraints Demand)
  add_executable(uses-${name} $<TARGET_OBJECTS:Client>)
  target_link_libraries(uses-${name} PRIVATE JVM::${name} JVM::PluginAPI)
  target_link_options(uses-${name} PRIVATE
    -fuse-ld=lld LINKER:--gc-sections LINKER:--defsym=main=use${name}Target)
endforeach()
