# Runs at every build: copies TEMPLATE to OUTPUT with the commit of SOURCE filled in.
# OUTPUT is touched only when it changes, so nothing is recompiled in vain.
set(commit "$Format:%H$")  # `git archive` fills this in.
if(NOT commit MATCHES "^[0-9a-f]+$")
  set(commit unknown)
endif()

# Sources unpacked inside another project's repository must not take on its commit.
if(EXISTS "${SOURCE}/.git")
  execute_process(COMMAND git describe --always --dirty --abbrev=40 --exclude=*
                  WORKING_DIRECTORY "${SOURCE}" RESULT_VARIABLE failed OUTPUT_VARIABLE described
                  OUTPUT_STRIP_TRAILING_WHITESPACE ERROR_QUIET)
  if(NOT failed)
    set(commit "${described}")
  endif()
endif()

file(READ "${TEMPLATE}" text)
string(REPLACE "%COMMIT%" "${commit}" text "${text}")
file(CONFIGURE OUTPUT "${OUTPUT}" CONTENT "${text}" @ONLY)
