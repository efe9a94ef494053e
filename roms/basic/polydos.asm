; BASIC under PolyDos: how it is started.
;
; For the command BASIC, or the name of a .BS file, PolyDos loads its Disk BASIC at B000. That is an
; add-on which needs much of ROM BASIC's insides, so this ROM takes over at its first call. For
; BASIC;W, that is to the warm start.

POLY_TABLE equ 0C07Eh          ; PolyDos's copy of the monitor's table of routines
POLY_LINE equ  0C01Bh          ; the command that was typed
POLY_TOP  equ  0A900h          ; from here up, the memory is Disk BASIC's and PolyDos's
N_POUT    equ  8Fh

; polydos_start: start afresh, and run the program that the command names if there is one.
; In: Z if there is.
polydos_start: ld sp,COLD_STACK
          push af
          call drop_disk_basic
          call set_up
          ld   a,255
          ld   (WIDTH),a       ; no limit, as Disk BASIC has it
          ld   hl,POLY_TOP
          pop  af
          jp   nz,sign_on
          call set_top
          call catch_nmi
          call erase_program
          ld   hl,DIRECT
          ld   (LINE),hl
          ld   de,POLY_LINE
          call load_file
          call relink
          jp   run_all

; drop_disk_basic: take Disk BASIC out of the way of the output and of line input. It keeps its hold
; on MRET, where it gives PolyDos back all that it took.
; Changes: AF, HL.
drop_disk_basic: call under_polydos
          ret  nz
          scal N_NNOM
          ld   hl,(POLY_TABLE+2*N_POUT)
          ld   (UOUTJ+1),hl
          ld   hl,plain_inlin
          ld   (POLY_TABLE+2*N_INLIN),hl
          ret

; under_polydos: Out: Z if PolyDos is running.  Changes: A.
under_polydos: ld a,(STABP+1)
          cp   high POLY_TABLE
          ret

; plain_inlin: do as the monitor's INLIN does, whose address Disk BASIC has overwritten.
; Out: DE = the line that was entered.  Changes: AF.
plain_inlin: push hl
inlin_key: scal N_BLINK
          rst  ROUT
          cp   CR
          jr   nz,inlin_key
          ld   hl,(CURSOR)
          ld   de,-STRIDE
          add  hl,de
          ex   de,hl
          pop  hl
          ret
