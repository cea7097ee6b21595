set(page page.html style.css data.js overview.js explanation.js graph.js sites.js)
list(TRANSFORM page PREPEND "${CMAKE_CURRENT_SOURCE_DIR}/Page/")
set(embed "${PROJECT_SOURCE_DIR}/cmake/EmbedFiles.cmake")
add_custom_command(OUTPUT PageFiles.inc
  COMMAND "${CMAKE_COMMAND}" "-DFILES=${page}" -DOUTPUT=PageFiles.inc -P "${embed}"
  DEPENDS ${page} "${embed}" VERBATIM)

add_jvm_library(JVMReport
  DefensiveStories.cpp
  Explain.cpp
  HTML.cpp
  JSON.cpp
  PageFiles.inc
  Report.cpp
  SourcePath.cpp
  Stories.cpp
  Trials.cpp
  ValueTracer.cpp
  WholeProgramStories.cpp
  Wording.cpp
  LINK JVMDefensive JVMDemand)
target_include_directories(JVMReport SYSTEM PRIVATE "${CMAKE_CURRENT_BINARY_DIR}")
