; bug4: the built-in monitor that behaves as NASBUG T4.
;
; It follows the NASBUG 4 Software Manual; where that is silent, it follows what the original is
; seen to do. NASBUG has no table of routines: programs call it by address, so every entry stands
; under an `at`, and the other routines fill the spaces between. Whatever a reflection can lead to
; stands under one too, since the CPU comes to it from RAM as it does to an entry.
;
; Names in capitals are entries, or else constants. This file gives the order of the parts.

          include "bug/names.asm"

          org  0
          include "bug/restarts.asm"
          include "bug/keyboard.asm"
          include "bug/screen.asm"
          include "bug/line.asm"
          include "bug/prompt.asm"
          include "bug/debug.asm"
          include "bug/write.asm"
          include "bug/external.asm"
          include "bug/memory.asm"
          include "bug/reset.asm"
          include "bug/keytable.asm"
          include "bug/dump.asm"
          include "bug/read.asm"
          include "bug/commands.asm"
          include "bug/ascii.asm"
          at   0800h
