# The oldest system that the package runs on. On conda-forge itself, its own pins say this.
c_stdlib:
  - if: linux
    then: sysroot
  - if: osx
    then: macosx_deployment_target
c_stdlib_version:
  - if: linux
    then: "2.17"
  - if: osx
    then: "11.0"
