; basic8k: an 8K BASIC for the NASCOM, which runs programs written for ROM BASIC 4.7 and reads and
; writes its tapes. It follows what that is seen to do; the code is the project's own. It needs
; only NAS-SYS 1 or 3, and would run on a real board.
;
; This file fits the parts around the addresses that other software calls, all of which are here
; or in start.asm. The parts are in the order in which they fill the gaps. To read them, begin with
; names.asm, command.asm, run.asm and expression.asm.

          include "basic/names.asm"

          org  ROM
          include "basic/start.asm"
          include "basic/console.asm"
          include "basic/keywords.asm"
          include "basic/random.asm"
          entry 0E3ADh,sn_error ; AVC BASIC
          entry 0E3BCh,ov_error ; AVC BASIC
          entry 0E3C1h,addon_error ; AVC BASIC
          include "basic/polydos_commands.asm"
          entry 0E411h,obey_tokens ; NAS-DOS, to RUN what it has loaded
          include "basic/typing.asm"
          entry 0E4D7h,polydos_start ; PolyDos's Disk BASIC, first of all
          include "basic/scan.asm"
          include "basic/workspace.asm"
          reader 0E5F2h,read_command ; DOKE 4175,-6670
          reader KEY_READER,read_keys ; DOKE 4175,-6649, as at first
          include "basic/addons.asm"
          entry 0E68Ah,compare_words ; NAS-DOS, to find a variable
          include "basic/variables.asm"
          entry AFTER_SET,addon_ended ; where an add-on's statement returns to
          include "basic/loops.asm"
          include "basic/tokenise.asm"
          entry USR_ARGUMENT,usr_argument
          entry NO_USR,fc_error ; USR until it is aimed, and NAS-DOS
          include "basic/decimal.asm"
          include "basic/machine.asm"
          include "basic/polydos.asm"
          include "basic/run.asm"
          entry 0ED5Bh,addon_expression ; AVC BASIC
          include "basic/heap.asm"
          include "basic/print.asm"
          entry 0EF2Dh,addon_variable ; AVC BASIC
          include "basic/errors.asm"
          include "basic/tape.asm"
          entry USR_RESULT,usr_result
          include "basic/expression.asm"
          include "basic/maths.asm"
          include "basic/pace.asm"
          entry 0F5CDh,addon_plus ; AVC BASIC
          include "basic/strings.asm"
          entry 0F708h,addon_times ; AVC BASIC
          include "basic/arrays.asm"
          include "basic/command.asm"
          include "basic/float.asm"
          include "basic/foreign.asm"
          include "basic/memory.asm"
          include "basic/polydos_files.asm"
          include "basic/read.asm"
          include "basic/screen.asm"
          entry 0FF31h,find_dot ; this and the other dot routines: a game in machine code
          entry OWN_SET,addon_set ; AVC BASIC, for a SET that is not one of its own
          entry 0FF43h,set_dot
          entry 0FF58h,reset_dot
          include "basic/integer.asm"
          reader 0FFE7h,read_below ; DOKE 4175,-25
          entry 0FFEDh,test_dot
          entry 0FFFAh,cold_start ; the monitor's J
          entry 0FFFDh,warm_start ; and its Z
