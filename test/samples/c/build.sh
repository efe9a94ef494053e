#!/bin/sh
# usage: build.sh [OPTION ...]
# Make types.ihx and types.cdb in the current folder. Those kept here are from sdcc 4.2.
set -eu
sdasz80 -go crt0.s
sdcc -mz80 --debug "$@" -c types.c
sdcc -mz80 --debug "$@" -c calls.c
sdcc -mz80 --debug --no-std-crt0 --code-loc 0x1000 --data-loc 0x4000 -o types.ihx \
    crt0.rel types.rel calls.rel
