; The commands that copy, show and change memory.

; ICOPY, the I command: copy BC bytes from HL to DE, from whichever end is safe.
ICOPY:    call compare
          jr   nc,COPY
          add  hl,bc
          dec  hl
          ex   de,hl
          add  hl,bc
          dec  hl
          ex   de,hl
          lddr
          ret

; COPY, the C command: copy BC bytes from HL to DE, from the bottom up.
COPY:     ldir
          ret

; compare: set carry if HL is below DE.
compare:  or   a
          sbc  hl,de
          add  hl,de
          ret

; MODIFY, the M command: show the byte at ARG1, and obey the line as the user leaves it. The
; address is read back from the screen too, so any earlier line can be entered again.
bad_line: scal N_ERRM
MODIFY:   scal N_ARGS
show_cell: ld  (ARG1),hl
          if SYS3
          scal N_SP2
          endif
          scal N_TBCD3
          ld   a,(hl)
          scal N_B2HEX
          rst  PRS
          defb ' ',CUL,CUL,CUL,0
          call get_line
          call read_address
          jr   c,bad_line
          ld   b,h             ; BC = where the next byte goes
          ld   c,l
          push bc              ; where the last one went, or failing that the line's address
next_number: scal N_NUM
          ld   a,(hl)
          or   a
          ld   a,(NUMV)
          jr   nz,store_item
next_sign: ld  a,(de)          ; what follows an item
          inc  de
          cp   ' '
          jr   z,next_number
          cp   ','
          jr   nz,line_end
          ld   a,(de)
          inc  de
store_item: ld (bc),a
          pop  hl
          push bc
          inc  bc
          jr   next_sign
line_end: pop  hl
          cp   '.'
          ret  z
          dec  hl
          cp   ':'
          jr   z,show_cell
          inc  hl
          inc  hl
          or   a
          jr   z,show_cell
          cp   '/'
          jr   nz,bad_line
          call read_address
          jr   c,bad_line
          jr   show_cell

; read_address: read a number that has to be there.
; In: DE = text.  Out: HL = value and DE is past it, or carry set.  Changes: AF.
read_address: scal N_NUM
          ret  c
          ld   a,(hl)
          cp   1
          ld   hl,(NUMV)
          ret

; TABULATE, the T command: list memory from HL up to DE, waiting for a key after every BC lines.
; ESC ends it. NAS-SYS 3 takes that count from ARG3.
TABULATE:
          if SYS3
          ld   bc,(ARG3)
next_line: push bc
; A line has 8 + ARG4 bytes: in hex unless ARG5's high byte is set, and as text unless its low is.
          scal N_SP2
          scal N_TBCD3
          push hl
          ld   a,(ARG5+1)
          or   a
          call z,list_hex
          pop  hl
          scal N_SP2
          call line_length
list_text: ld  a,(ARG5)
          or   a
          call z,show_text
          inc  hl
          djnz list_text
          scal N_CRLF
          else
          push bc
next_line: push bc
; A line has 8 bytes, and a checksum for paper tape that is rubbed off the screen.
          print ' ',' '
          ld   bc,8*256
          scal N_TBCD3
list_hex: ld   a,(hl)
          inc  hl
          scal N_TBCD2
          scal N_SPACE
          djnz list_hex
          ld   a,c
          scal N_B2HEX
          rst  PRS
          defb BS,BS,CR,0
          endif
          pop  bc
          call compare
          jr   nc,list_end
          dec  bc
          ld   a,b
          or   c
          jr   nz,next_line
          rst  RIN
          cp   ESC
          if SYS3
          jr   nz,TABULATE
list_end:
          else
          jr   z,list_end
          pop  bc
          jr   TABULATE
list_end: pop  bc
          print '.',CR
          endif
          ret

          if SYS3
list_hex: call line_length
next_hex: ld   a,(hl)
          inc  hl
          scal N_B2HEX
          scal N_SPACE
          djnz next_hex
          ret

line_length: ld a,(ARG4)
          add  a,8
          ld   b,a
          ret

; show_text: control codes and DEL, with or without bit 7, show as a dot.
show_text: ld  a,(hl)
          inc  a
          and  7Fh
          cp   ' '+1
          ld   a,'.'
          jr   c,text_out
          ld   a,(hl)
text_out: rst  ROUT
          ret
          endif
