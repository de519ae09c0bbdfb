# shellcheck shell=bash
# Bash completion for l1c.

_l1c_offer() { mapfile -t -O "${#COMPREPLY[@]}" COMPREPLY < <(compgen "$@"); }

_l1c() {
  local word=${COMP_WORDS[COMP_CWORD]} flag=${COMP_WORDS[COMP_CWORD - 1]}
  # Bash makes three words of `--emit=core`.
  if [[ $word == = ]]; then
    word=
  elif [[ $flag == = ]]; then
    flag=${COMP_WORDS[COMP_CWORD - 2]}
  fi

  local choices=
  case $flag in
    --lang) choices='l1 sasl-typed sasl-lazy sasl-turner reynolds amaral lamb super' ;;
    --emit) choices='ast types lambasic core super lifted gcode llvm asm obj' ;;
    --target) choices='x86_64-linux-gnu aarch64-linux-gnu' ;;
    --strategy) choices='strict lazy' ;;
    --derive) choices='eval type' ;;
    --format) choices='text latex json' ;;
    --diagnostics-format) choices='text json' ;;
    --print) choices='list dot' ;;
  esac

  COMPREPLY=()
  if [[ $choices ]]; then
    _l1c_offer -W "$choices" -- "$word"
  elif [[ " ${COMP_WORDS[*]:0:COMP_CWORD} " == *' -- '* ]]; then
    _l1c_offer -W '--stats --max-heap= --max-stack= --print= --stacks=
      --heap-chart= --max-time= --max-output= --help' -- "$word"
  elif [[ $word == -* ]]; then
    _l1c_offer -W '-o -e -c -S -g -v -w -O0 -O1 -O2 -O3 -MD -MMD -MF -MP -MT
      -Werror -Werror= -Wno- -emit-llvm -h
      --run --interpret --check --emit= --emit-llvm --repl --lsp --step --max-steps=
      --derive= --format= --trace --lang= --strategy= --untyped -fsyntax-only
      --diagnostics-format= -fcolor-diagnostics -fno-color-diagnostics
      --passes= --skip-pass= --dump-after= --time-passes --verify-each --remarks
      --debug --profile --function= --print-runtime --target= -target --test= --confine
      --print-languages --help --version' -- "$word"
  elif [[ $flag == -o || $flag == -MF || $flag == --test ]]; then
    _l1c_offer -f -- "$word"
  else
    local extension
    _l1c_offer -d -- "$word"
    for extension in l1 sasl rey aml lamb lambasic super ll bc s o; do
      _l1c_offer -f -X "!*.$extension" -- "$word"
    done
  fi
  [[ ${COMPREPLY[0]:-} != *= ]] || compopt -o nospace 2>/dev/null
  return 0
}

complete -o filenames -F _l1c l1c
