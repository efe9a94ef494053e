; The commands that save what BASIC, NAS-PEN or ZEAP is working on. If the command has no name, the
; text's first line may give one after a colon.

PEN_END   equ  101Ah           ; where NAS-PEN keeps the end of its text
PEN_TEXT  equ  1020h
PEN_WARM  equ  0B806h
ZEAP_BUFFER equ 0F00h          ; where ZEAP keeps the address of its file, whose size is first
ZEAP_TEXT equ  7               ; from there to the first line's text
ZEAP_WARM equ  1003h

; B: save a BASIC program with the workspace, so that it can be run without a cold start.
do_basic: ld   hl,FIRST_STATEMENT
          ld   c,T_REM
          call take_source_name
          ld   hl,USER_RAM
          ld   de,(VARIABLES)
          ld   bc,RUN_BASIC
          jr   save_source

; P: save NAS-PEN's text, with its workspace.
do_pen:   ld   hl,PEN_TEXT
          ld   c,(hl)          ; it may start with anything
          call take_source_name
          ld   hl,USER_RAM
          ld   de,(PEN_END)
          ld   bc,PEN_WARM
          jr   save_source

; Z: save ZEAP's source.
do_zeap:  ld   hl,(ZEAP_BUFFER)
          ld   bc,ZEAP_TEXT
          add  hl,bc
          ld   c,';'
          call take_source_name
          ret  c
          ld   hl,(ZEAP_BUFFER)
          ld   e,(hl)
          inc  hl
          ld   d,(hl)
          dec  hl
          ex   de,hl
          add  hl,de
          ex   de,hl
          ld   bc,ZEAP_WARM
          or   a
save_source: ret c
          jp   save_file

; take_source_name: take_file, or else take_name from the line at HL if that starts with C.
; Out: carry set if neither has a name.  Changes: AF, B, DE, HL.
take_source_name: push hl
          call take_file
          pop  de
          ret  nc
          ld   a,(de)
          cp   c
          jp   z,take_name
          scf
          ret
