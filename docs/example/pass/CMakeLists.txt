cmake_minimum_required(VERSION 3.21)
project(receivers LANGUAGES CXX)

if(JVM_OPT_URL)
  include(FetchContent)
  FetchContent_Declare(jvm-opt GIT_REPOSITORY "${JVM_OPT_URL}" GIT_TAG HEAD)
  FetchContent_MakeAvailable(jvm-opt)
else()
  find_package(jvm-opt 0.1 REQUIRED)
endif()

add_library(ReceiversPass OBJECT Receivers.cpp)
set_target_properties(ReceiversPass PROPERTIES POSITION_INDEPENDENT_CODE ON)
target_link_libraries(ReceiversPass PUBLIC JVM::PluginAPI)

# A plugin, for --load-pass-plugin.
add_library(Receivers MODULE)
target_link_libraries(Receivers PRIVATE ReceiversPass)

# A jvm-opt of your own, with the pass built in.
add_executable(receivers-opt main.cpp)
target_link_libraries(receivers-opt PRIVATE ReceiversPass JVM::Driver)
