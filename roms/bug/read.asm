; The other tape commands: G, L and R.

; GENERATE, the G command: as W, between commands that make the tape load itself and run at ARG3.
; Changes: AF, BC, DE, HL.
          at   06A3h
GENERATE: call tape_crt
          ld   hl,self_load
generate_next: ld a,(hl)
          inc  hl
          rst  ROUT
          ld   b,3             ; time for the reader to obey
          call pause
          cp   (hl)
          jr   nz,generate_next
          call WRITE
          call tape_crt
          rst  PRS
          defb 'E',0
          ld   hl,(ARG3)
          call TBCD3
          call CRLF
          jp   normal_crt

self_load: defb NL,"E0",NL,"R",NL,0

; LOAD, the L command: read lines as D writes them, up to a full stop. The next line is written
; over a good one; a bad one scrolls up, and is not stored.
LOAD:     call MOTFLP
load_home: rst PRS
          defb HOME,0
load_char: call CHIN
          cp   '.'
          jr   z,load_end
          cp   NL
          jr   z,load_line
          cp   ' '
          jr   c,load_char
          or   a
          call p,ROUT
          jr   load_char
load_line: call check_line
          jr   nz,load_bad
          ld   a,LINE_BYTES
load_byte: push af
          call number
          ld   a,l
          ld   (bc),a
          inc  bc
          pop  af
          dec  a
          jr   nz,load_byte
          jr   load_home
load_bad: call CRLF
          jr   load_char
load_end: rst  PRS
          defb HOME,'.',NL,0
          jp   MOTFLP

; READ, the R command: read blocks until a good block 0, or four CS between blocks.
; Changes: AF, BC, DE, HL.
          at   070Ch
READ:     call MOTFLP
hunt:     call CHIN            ; look for four bytes alike
new_run:  ld   c,a
          ld   b,3
same_again: call CHIN
          cp   c
          jr   nz,new_run
          djnz same_again
          cp   CS
          jr   z,read_done
          inc  a
          jr   nz,hunt
          call read_swap
          call read_swap
          ld   c,b
          call two_words
          call CHIN
          cp   c
          jr   nz,bad_block
read_byte: call CHIN
          ld   (hl),a
          inc  hl
          add  a,b
          ld   b,a
          dec  e
          jr   nz,read_byte
          call CHIN
          cp   b
          jr   z,good_block
bad_block: call error
          jr   hunt
good_block: call CRLF
          ld   a,d
          or   a
          jr   nz,hunt
read_done: jp  MOTFLP
