# A script that writes each of FILES to OUTPUT as an llvm::StringLiteral and a comma.

set(text "")
foreach(file IN LISTS FILES)
  file(READ "${file}" bytes HEX)
  string(REGEX REPLACE "(..)" "\\\\x\\1" bytes "${bytes}")
  string(APPEND text "llvm::StringLiteral::withInnerNUL(\"${bytes}\"),\n")
endforeach()
file(WRITE "${OUTPUT}" "${text}")
