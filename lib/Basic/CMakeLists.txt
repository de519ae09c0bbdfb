l1c_add_library(Basic
  SOURCES
    BigInt.cpp
    Dependencies.cpp
    DiagnosticPrinter.cpp
    Diagnostics.cpp
    Encoding.cpp
    Quote.cpp
    SourceIndex.cpp
    SourceLoader.cpp
    SourceManager.cpp
    Typos.cpp
    Unicode.cpp
    Warnings.cpp
  DEPENDS LLVM GMP ICU::uc)
