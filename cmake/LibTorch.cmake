# Finds the system's LibTorch, or the one in CAIRN_LIBTORCH.

# CMake remembers where it found each part of the last one, and would not look again.
if(NOT "${CAIRN_LIBTORCH}" STREQUAL "${CAIRN_LIBTORCH_IN_USE}")
    foreach(remembered Torch_DIR Caffe2_DIR TORCH_LIBRARY c10_LIBRARY kineto_LIBRARY C10_CUDA_LIBRARY CAFFE2_NVRTC_LIBRARY)
        unset(${remembered} CACHE)
    endforeach()
    set(CAIRN_LIBTORCH_IN_USE "${CAIRN_LIBTORCH}" CACHE INTERNAL "")
endif()

if(CAIRN_LIBTORCH)
    # Its package looks for its other parts on the usual paths, where the system's must not come first.
    list(PREPEND CMAKE_PREFIX_PATH ${CAIRN_LIBTORCH})
    find_package(Torch QUIET PATHS ${CAIRN_LIBTORCH} NO_DEFAULT_PATH)
    list(POP_FRONT CMAKE_PREFIX_PATH)
    if(NOT Torch_FOUND)
        message(FATAL_ERROR "CAIRN_LIBTORCH is ${CAIRN_LIBTORCH}, which holds no LibTorch. Name the folder that has "
                            "share/cmake/Torch in it, or go back to the system's with -DCAIRN_LIBTORCH=")
    endif()
else()
    find_package(Torch QUIET)
    if(NOT Torch_FOUND)
        message(FATAL_ERROR "This system has no LibTorch. Unpack one with the C++11 ABI from pytorch.org, and name "
                            "its folder with -DCAIRN_LIBTORCH=FOLDER")
    endif()
endif()

if(Torch_VERSION VERSION_LESS 1.13)
    message(FATAL_ERROR "Cairn needs LibTorch 1.13 or 2, but ${Torch_DIR} holds ${Torch_VERSION}.")
endif()
if(TORCH_CXX_FLAGS MATCHES "_GLIBCXX_USE_CXX11_ABI=0")
    message(FATAL_ERROR "The LibTorch in ${Torch_DIR} was built with the old C++ ABI, and Qt and Cairn use the new one. "
                        "Take the download that is marked \"cxx11 ABI\".")
endif()
message(STATUS "LibTorch ${Torch_VERSION}: ${Torch_DIR}")
