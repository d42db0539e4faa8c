# Writes OUTPUT, a source file that holds FILES (paths from ROOT, separated by commas).
string(REPLACE "," ";" FILES "${FILES}")
set(entries "")
foreach(name IN LISTS FILES)
  file(READ "${ROOT}/${name}" text)
  string(APPEND entries "    {\"${name}\", R\"takt_file(${text})takt_file\"},\n")
endforeach()
configure_file("${ROOT}/cmake/embedded.cpp.in" "${OUTPUT}" @ONLY)
file(TOUCH "${OUTPUT}")
