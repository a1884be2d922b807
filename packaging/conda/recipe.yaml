# The library, its headers and the commands, for rattler-build. See docs/releasing.md.
package:
  name: coterie
  version: 0.1.0

source:
  path: ../..

build:
  number: 0
  # Nothing has been built for Windows with conda's tools.
  skip: win
  script:
    file: build.sh
    env:
      # These two shorten a trial of the recipe. A package to be published sets neither.
      COTERIE_PREBUILT_DIR: ${{ env.get("COTERIE_PREBUILT_DIR", default="") }}
      CARGO_PROFILE_RELEASE_OPT_LEVEL: ${{ env.get("CARGO_PROFILE_RELEASE_OPT_LEVEL", default="3") }}

requirements:
  build:
    - ${{ compiler("c") }}
    - ${{ compiler("cxx") }}
    - ${{ compiler("rust") }}
    - ${{ stdlib("c") }}
    - cmake >=3.21
    - ninja
  run_exports:
    # A later release keeps every function of an earlier one.
    - ${{ pin_subpackage("coterie", upper_bound="x") }}

tests:
  - script: test.sh
    files:
      source:
        - cpp_tests/consumer/
        - samples/karate.edges
    requirements:
      run:
        - ${{ compiler("c") }}
        - ${{ compiler("cxx") }}
        - ${{ stdlib("c") }}
        - cmake >=3.21
        - ninja

about:
  summary: Overlapping and disjoint community detection in networks
  license: MIT OR Apache-2.0
  license_file:
    - LICENSE-APACHE
    - LICENSE-MIT
