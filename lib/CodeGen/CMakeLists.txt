l1c_add_library(CodeGen
  SOURCES
    Comments.cpp
    DebugInfo.cpp
    EmitData.cpp
    EmitMachine.cpp
    EmitVariables.cpp
    FunctionEmitter.cpp
    Jit.cpp
    Listing.cpp
    ModularSums.cpp
    ModuleEmitter.cpp
    NativeModule.cpp
    Primitives.cpp
    ReadIR.cpp
    Reciprocals.cpp
    Repetition.cpp
    Target.cpp
  DEPENDS GMachine Runtime)
target_link_libraries(l1cCodeGen PRIVATE ${L1C_LLVM_BACK_END})
