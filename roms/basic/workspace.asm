; Setting up the workspace.

; set_up: fill the workspace as for a cold start, with no memory chosen yet.
; Changes: AF, BC, DE, HL.
set_up:   ld   hl,jumps
          ld   de,WORKSPACE
          ld   bc,settings-jumps
          ldir
          xor  a
cold_zero: ld  (de),a
          inc  e
          jr   nz,cold_zero
          call take_registers
          ld   e,low NULLS
          ld   c,settings_end-settings
          ldir
          ld   hl,COLD_STACK
          ld   (HEAP_BASE),hl
          ld   hl,STARTING
          ld   (LINE),hl
          ld   hl,FIRST_LINE
          ld   (PROGRAM),hl
          ret

jumps:    jp   warm_start
          jp   NO_USR          ; USR, until a program aims it
settings: defb 1,47,28,0,0     ; NULLS to QUIET
          defw 5,5             ; PAGE_LEFT, PAGE_SIZE
          defb 0,0,0,0         ; up to NMI_SEEN
          jp   KEY_READER      ; INPUT_JUMP
          defb 0,0,0
          jp   OWN_SET         ; SET_JUMP
settings_end:

; set_top: use the memory below HL.
; Out: HL = HEAP_BASE.  Changes: F, DE.
set_top:  dec  hl
          ld   (HEAP_TOP),hl
          ld   de,-FIRST_HEAP
          add  hl,de
          ld   (HEAP_BASE),hl
          ret

; catch_nmi: make the NMI button pause a program, as ESC does.
; Changes: HL.
catch_nmi: ld  hl,on_nmi
          ld   (NMIJ+1),hl
          ret

; on_nmi: note the NMI button, for check_break to act on.
on_nmi:   push af
          ld   a,0FFh
          ld   (NMI_SEEN),a
          pop  af
          retn
