l1c_add_library(CodeGen
  SOURCES FunctionEmitter.cpp Jit.cpp ModuleEmitter.cpp NativeModule.cpp
          Primitives.cpp
  DEPENDS GMachine Runtime)
