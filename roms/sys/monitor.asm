; A 2K monitor for the NASCOM, compatible with NAS-SYS 3 if SYS3 is 1 and with NAS-SYS 1 if it is 0.
; It follows the NAS-SYS manual and "A Guide to NAS-SYS"; where they are silent, it follows what
; the originals are seen to do.
;
; Names in capitals are the manual's, or else constants. This file gives the order of the parts.
; Programs call some routines by address, so each of those stands under an `at`.

          include "sys/names.asm"

          org  0
          include "sys/restarts.asm"
          include "sys/dispatch.asm"
          if SYS3
          at   00CEh
          include "sys/keyscan.asm"
          at   0113h
          include "sys/keycode.asm"
          include "sys/blink.asm"
          at   0190h
          include "sys/screen.asm"
          else
          at   00C9h
          include "sys/keycode.asm"
          include "sys/blink.asm"
          at   014Fh
          include "sys/screen.asm"
          include "sys/keyscan.asm"
          endif
          include "sys/keytable.asm"
          include "sys/print.asm"
          include "sys/serial.asm"
          include "sys/setup.asm"
          if SYS3
          at   03FEh           ; MRET, which puts the FE in sign_on
          endif
          include "sys/prompt.asm"
          include "sys/input.asm"
          include "sys/memory.asm"
          include "sys/debug.asm"
          include "sys/tape.asm"
          include "sys/tables.asm"
          at   0800h
