#!/bin/sh
# exits.sh STATUS COMMAND...: succeeds if COMMAND ends with exactly STATUS.
expected=$1
shift
"$@"
status=$?
[ "$status" = "$expected" ] && exit 0
echo "expected status $expected, but got $status" >&2
exit 1
