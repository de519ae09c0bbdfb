l1c_add_library(Explain
  SOURCES
    Contract.cpp
    Derive/Derive.cpp
    Derive/Evaluation.cpp
    Derive/Json.cpp
    Derive/Latex.cpp
    Derive/Phrase.cpp
    Derive/Sugar.cpp
    Derive/Term.cpp
    Derive/TermPhrases.cpp
    Derive/Text.cpp
    Derive/Typing.cpp
    Derive/Writer.cpp
    Focus.cpp
    Step.cpp
    StepLine.cpp
  DEPENDS L1 Reynolds)
