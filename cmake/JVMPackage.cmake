# Installs the headers, the manual and the CMake package, and describes the .deb. Libraries and
# tools install themselves; see jvm_export.

install(DIRECTORY "${PROJECT_SOURCE_DIR}/include/jvm" "${PROJECT_BINARY_DIR}/include/jvm"
        DESTINATION include
        FILES_MATCHING REGEX "\\.(h|h\\.inc|def|td)$" PATTERN CMakeFiles EXCLUDE)
install(FILES README.md DESTINATION share/doc/jvm-opt)
install(DIRECTORY docs DESTINATION share/doc/jvm-opt PATTERN __pycache__ EXCLUDE)

include(CMakePackageConfigHelpers)
# No release removes anything from the API, so a newer one always serves.
write_basic_package_version_file(jvm-opt-config-version.cmake COMPATIBILITY AnyNewerVersion)
install(EXPORT JVMTargets NAMESPACE JVM:: DESTINATION lib/cmake/jvm-opt)
install(FILES cmake/jvm-opt-config.cmake cmake/JVMDependencies.cmake
              "${PROJECT_BINARY_DIR}/jvm-opt-config-version.cmake"
        DESTINATION lib/cmake/jvm-opt)

if(NOT PROJECT_IS_TOP_LEVEL)
  return()
endif()
set(CPACK_GENERATOR DEB)
set(CPACK_PACKAGE_CONTACT "The jvm-opt authors")
set(CPACK_PACKAGE_DIRECTORY "${PROJECT_BINARY_DIR}")
set(CPACK_STRIP_FILES ON)
set(CPACK_DEBIAN_FILE_NAME DEB-DEFAULT)
set(CPACK_DEBIAN_PACKAGE_DESCRIPTION
    "jvm-opt reads Java bytecode into an SSA dialect of MLIR, analyses it, makes
calls direct, and removes casts and loads. This package has the tools, the
plugin for mlir-opt, and the headers and libraries for passes of your own.")
# dpkg-shlibdeps finds the shared libraries, but may miss LLVM's, which it reaches through a link in
# another package. The analyses read a JDK's image. jvm-aot needs that of JDK 17, runs clang and lld,
# and links the collector.
set(CPACK_DEBIAN_PACKAGE_SHLIBDEPS ON)
set(CPACK_DEBIAN_PACKAGE_DEPENDS "libllvm22, openjdk-17-jre-headless, clang-22, lld-22, libgc-dev")
set(CPACK_DEBIAN_PACKAGE_SUGGESTS "mlir-22-tools, libmlir-22-dev, llvm-22-dev, libdeflate-dev")
include(CPack)
