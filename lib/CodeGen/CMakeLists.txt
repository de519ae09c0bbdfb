l1c_add_library(CodeGen
  SOURCES EmitMachine.cpp FunctionEmitter.cpp Jit.cpp ModuleEmitter.cpp
          NativeModule.cpp Primitives.cpp
  DEPENDS GMachine Runtime)
target_link_libraries(l1cCodeGen PRIVATE ${L1C_LLVM_BACK_END})
