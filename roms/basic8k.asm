; basic8k: an 8K BASIC for the NASCOM, which runs programs written for ROM BASIC 4.7 and reads and
; writes its tapes. It follows what that is seen to do; the code is the project's own. It needs
; only NAS-SYS 1 or 3, and would run on a real board.
;
; This file gives the order of the parts, around the addresses that programs call. To read them,
; start with names.asm, command.asm, run.asm and expression.asm.

          include "basic/names.asm"

          org  ROM
          include "basic/start.asm"
          include "basic/errors.asm"
          include "basic/command.asm"
          include "basic/keywords.asm"
          include "basic/scan.asm"
          include "basic/console.asm"
          include "basic/typing.asm"
          include "basic/run.asm"
          include "basic/loops.asm"
          include "basic/usr_argument.asm"
          include "basic/print.asm"
          include "basic/read.asm"
          include "basic/expression.asm"
          include "basic/variables.asm"
          include "basic/arrays.asm"
          include "basic/memory.asm"
          include "basic/screen.asm"
          include "basic/usr_result.asm"
          include "basic/machine.asm"
          include "basic/heap.asm"
          include "basic/strings.asm"
          include "basic/float.asm"
          include "basic/integer.asm"
          include "basic/decimal.asm"
          include "basic/maths.asm"
          include "basic/random.asm"
          include "basic/tape.asm"
          include "basic/pace.asm"
          include "basic/vectors.asm"
