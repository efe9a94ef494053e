; basic8k: an 8K BASIC for the NASCOM, which runs programs written for ROM BASIC 4.7 and reads and
; writes its tapes. It follows what that is seen to do; the code is the project's own. It needs
; only NAS-SYS 1 or 3, and would run on a real board.
;
; This file fits the parts around the addresses that other software calls, all of which are here
; or in start.asm. To read the parts, begin with names.asm, command.asm, run.asm and expression.asm.

          include "basic/names.asm"

          org  ROM
          include "basic/start.asm"
          include "basic/errors.asm"
          include "basic/command.asm"
          include "basic/typing.asm"
          entry 0E411h,obey_tokens ; NAS-DOS, to RUN what it has loaded
          include "basic/keywords.asm"
          reader 0E5F2h,read_command ; DOKE 4175,-6670
          include "basic/pace.asm"
          reader KEY_READER,read_keys ; DOKE 4175,-6649, as at first
          include "basic/random.asm"
          entry 0E68Ah,compare_words ; NAS-DOS, to find a variable
          include "basic/scan.asm"
          include "basic/run.asm"
          include "basic/loops.asm"
          entry USR_ARGUMENT,usr_argument
          entry NO_USR,fc_error ; USR until it is aimed, and NAS-DOS
          include "basic/print.asm"
          include "basic/read.asm"
          include "basic/expression.asm"
          include "basic/variables.asm"
          include "basic/arrays.asm"
          include "basic/memory.asm"
          include "basic/console.asm"
          entry USR_RESULT,usr_result
          include "basic/heap.asm"
          include "basic/strings.asm"
          include "basic/float.asm"
          include "basic/integer.asm"
          include "basic/decimal.asm"
          include "basic/maths.asm"
          include "basic/screen.asm"
          include "basic/machine.asm"
          include "basic/foreign.asm"
          include "basic/tokenise.asm"
          include "basic/tape.asm"
          reader 0FFE7h,read_below ; DOKE 4175,-25
          entry 0FFFAh,cold_start ; the monitor's J
          entry 0FFFDh,warm_start ; and its Z
