# What Cairn needs, from conda-forge. ./run makes this environment by itself where apt cannot be used.
# conda-forge has neither Box2D 2.4 nor zdbsp; packaging/conda-environment adds the system's.
name: cairn
channels:
  - conda-forge
  - nodefaults
dependencies:
  - binutils
  - cxx-compiler
  - c-compiler
  - cmake >=3.25
  - ninja
  - pkg-config
  - cli11
  - eigen
  - fonts-conda-forge
  - libgl-devel
  - libopencv=4
  - libtorch >=2.1 cpu*
  - librsvg
  - libzip
  - nlohmann_json
  - numpy
  - pugixml
  - pybind11
  - qt6-charts
  - qt6-main >=6.4
  - qt6-multimedia
  - tbb-devel
  # The headers and pkg-config files of what librsvg links.
  - expat
  - glib
  - libxml2-devel
  - zlib
