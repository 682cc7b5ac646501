# All that building, testing and running hopt needs, without root; see docs/install.md.
name: hopt
channels: [conda-forge, nodefaults]
dependencies:
  - gxx_linux-64 >=13
  - sysroot_linux-64 =2.28  # The program then runs on glibc 2.28 and later, as on RHEL 8.
  - cmake >=3.22
  - make
  - pkgconf
  - openmpi
  - coin-or-cbc
  - zlib
  - bzip2
  - libhwy
  - fmt
  - nlohmann_json
  - yaml-cpp
  - cli11
  - libboost-headers
  - gnuplot
  # For the tests.
  - gtest
  - gmock
  - python >=3.11
  - pytest
