l1c_add_library(LanguageServer
  SOURCES
    Analysis.cpp
    Completion.cpp
    Edits.cpp
    Hover.cpp
    Navigation.cpp
    Problems.cpp
    Protocol.cpp
    Rename.cpp
    SemanticTokens.cpp
    Server.cpp
    Transport.cpp
    Workspace.cpp
  DEPENDS Basic Syntax)
