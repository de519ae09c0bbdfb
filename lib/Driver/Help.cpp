//===- Help.cpp - What --help and --version print -------------------------===//
//
// The help fits a terminal of 24 lines. The manual page has the rest.
//
//===----------------------------------------------------------------------===//

#include "Help.h"
#include "Languages.h"
#include "llvm/ADT/StringExtras.h"
#include "llvm/Config/llvm-config.h"

std::string l1c::helpText() {
  return formatMessage(
      R"(usage: l1c FILE [OPTION...] [-- ARG...]       ('man l1c' has every option)

  -o OUT             build an executable called OUT (default: FILE's stem)
  --run              compile in memory and run, with the ARGs
  --interpret        run on the reference evaluator, with the ARGs
  --check            only report errors and warnings; --lsp tells an editor
  --emit=STAGE       ast types lambasic core super lifted gcode llvm asm obj;
                     --function=NAME shows just that; also --emit-llvm -S -c
  --repl             evaluate definitions and expressions as you type them
  --test=TESTS       grade FILE on lines EXPR ==> PRINTED (--confine)
  --step             show each step of an L1 program (--max-steps=N)
  --derive=eval|type show a Reynolds program's proof tree (--format=latex)
  --trace            run, and show the G-machine at work
  --debug --profile  keep the chain of calls; report on time and memory

  --lang=NAME  {0}
  --strategy=NAME    strict or lazy, in place of the language's default
  -e EXPR            evaluate EXPR in place of the file's own expression
  --untyped          skip the type check of Reynolds' languages
  -O0 -O1 -O2 -O3    how much to optimise (default: -O2)
  -g  -v  -MD        add debug information; show commands; list dependencies
  -w  -Wno-NAME      hide warnings; -Werror[=NAME|all] makes them errors
  --target=TRIPLE    x86_64-linux-gnu or aarch64-linux-gnu
  --diagnostics-format=json  -fno-color-diagnostics  --version  --help
)",
      llvm::join(languageNames(), " "));
}

std::string l1c::versionText() {
  return "l1c " L1C_VERSION " (LLVM " LLVM_VERSION_STRING ")\n";
}
