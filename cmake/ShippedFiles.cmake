# These keep their places side by side, since experiment files and docs name each other by path.
function(hopt_install_shipped_files destination)
  set(folders configs docs examples experiments)
  set(files README.md LICENSE CITATION.cff)
  list(TRANSFORM folders PREPEND ${PROJECT_SOURCE_DIR}/)
  list(TRANSFORM files PREPEND ${PROJECT_SOURCE_DIR}/)
  file(GLOB slurm_scripts ${PROJECT_SOURCE_DIR}/scripts/*.sbatch)
  install(DIRECTORY ${folders} DESTINATION ${destination}
          USE_SOURCE_PERMISSIONS
          PATTERN __pycache__ EXCLUDE PATTERN ".*" EXCLUDE PATTERN build EXCLUDE
          PATTERN benchmarks EXCLUDE PATTERN hopt-results EXCLUDE)
  install(PROGRAMS ${slurm_scripts} DESTINATION ${destination}/scripts)
  install(FILES ${files} DESTINATION ${destination})
endfunction()
