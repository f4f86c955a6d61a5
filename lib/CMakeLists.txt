file(GLOB sources CONFIGURE_DEPENDS */*.c)
file(GLOB kernels CONFIGURE_DEPENDS */*_kernel.c)

set(definitions IDPDG_BUILDING_SHARED)
if(gnu_like AND CMAKE_SYSTEM_PROCESSOR MATCHES "x86_64|AMD64|amd64")
  set(x86 ON)
endif()
if(IDPDG_PLAIN_C99)
  list(APPEND definitions IDPDG_PLAIN_C99)
elseif(x86 AND NOT WIN32)
  # Not on Windows, where GCC does not align the stack for AVX.
  set(x86_kernels ON)
  list(APPEND definitions IDPDG_X86_KERNELS)
elseif(gnu_like AND CMAKE_SYSTEM_PROCESSOR MATCHES "aarch64|arm64")
  set(arm_kernels ON)
  list(APPEND definitions IDPDG_ARM_KERNELS)
endif()
set(IDPDG_DEFINITIONS ${definitions} PARENT_SCOPE)

# Each set of objects goes into both libraries.
set(objects)
function(idpdg_add_objects name files)
  add_library(${name} OBJECT ${files})
  target_include_directories(${name} PRIVATE . ../include)
  target_compile_definitions(${name} PRIVATE ${definitions})
  set_target_properties(${name} PROPERTIES POSITION_INDEPENDENT_CODE ON C_VISIBILITY_PRESET hidden)
  if(gnu_like)
    target_compile_options(${name} PRIVATE -fno-math-errno ${ARGN})
  endif()
  set(objects ${objects} $<TARGET_OBJECTS:${name}> PARENT_SCOPE)
endfunction()

# Only kernels gain from more optimisation than this, and it takes much longer.
list(REMOVE_ITEM sources ${kernels})
if(x86 AND CMAKE_C_COMPILER_ID MATCHES Clang AND CMAKE_C_COMPILER_VERSION VERSION_GREATER 10)
  # Otherwise Clang compares a host's NaN, and reorders scalar guards, in ways that trap. GCC does
  # not, by default.
  set(no_traps -ffp-exception-behavior=maytrap)
endif()
idpdg_add_objects(idpdg_common "${sources}" $<$<CONFIG:Release>:-O2> ${no_traps})
idpdg_add_objects(idpdg_portable "${kernels}" ${no_traps})
if(x86_kernels)
  idpdg_add_objects(idpdg_avx2 "${kernels}" -DIDPDG_FOR_AVX2 -mavx2 -mfma -ffp-contract=fast)
  idpdg_add_objects(idpdg_avx512 "${kernels}" -DIDPDG_FOR_AVX512 -mavx512f -mavx512dq -mfma
                    -ffp-contract=fast)
  # Reading this header would otherwise take half of the build's time.
  target_precompile_headers(idpdg_avx2 PRIVATE <immintrin.h>)
  target_precompile_headers(idpdg_avx512 PRIVATE <immintrin.h>)
elseif(arm_kernels)
  idpdg_add_objects(idpdg_neon "${kernels}" -DIDPDG_FOR_NEON -ffp-contract=fast)
endif()

add_library(idpdg SHARED ${objects})
add_library(idpdg_static STATIC ${objects})
set_target_properties(idpdg PROPERTIES VERSION ${PROJECT_VERSION}
                                       SOVERSION ${PROJECT_VERSION_MAJOR})
if(NOT MSVC)
  set_target_properties(idpdg_static PROPERTIES OUTPUT_NAME idpdg)
endif()
foreach(target idpdg idpdg_static)
  add_library(idpdg::${target} ALIAS ${target})
  target_include_directories(${target} INTERFACE $<BUILD_INTERFACE:${PROJECT_SOURCE_DIR}/include>
                                                 $<INSTALL_INTERFACE:${CMAKE_INSTALL_INCLUDEDIR}>)
  if(UNIX)
    target_link_libraries(${target} PUBLIC m)
  endif()
endforeach()

install(TARGETS idpdg idpdg_static EXPORT idpdg-targets)
install(DIRECTORY ../include/idpdg TYPE INCLUDE)
install(FILES ../LICENSE TYPE DOC)
