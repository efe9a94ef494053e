; The screen driver. As in NAS-SYS, it finds the ends of a line by the nulls in the margins, so a
; program can make a window by writing nulls of its own.

; CRT: show a character, or obey a control code.
; PolyDos does the first three instructions itself, and jumps to the fourth by address.
; In: A = character.  Changes: DE, HL, and for a control code BC.
CRT:      or   a
          ret  z
          push af
          cp   LF
          call nz,display
          pop  af
          ret

; Every routine below takes the cursor in HL.
display:  ld   hl,(CURSOR)
          cp   BS
          jp   z,left
          cp   CUL
          jp   z,left
          cp   CS
          jp   z,clear
          cp   CUU
          jp   z,up
          cp   CUD
          jp   z,down
          cp   CSR
          jr   z,insert
          cp   CSL
          jr   z,delete
          cp   CR
          jr   z,new_line
          cp   CCR
          jr   z,fresh_line
          cp   CH
          jr   z,home
          cp   ESC
          jr   z,erase_line
          cp   CUR
          jr   z,right
          ld   (hl),a
right:    inc  hl
          ld   a,(hl)
          or   a
          jr   z,right
          if SYS3
          ld   de,TOP_LINE     ; a program may print along the top line, but nothing runs into it
          sbc  hl,de
          add  hl,de
          jr   nz,place
          else
          call try_place
          ret  nc
          endif
scroll:   ld   hl,LINE_1+STRIDE
          ld   de,LINE_1
          ld   bc,13*STRIDE+COLUMNS
          ldir
erase_line: call CPOS
          ld   b,COLUMNS
erase_cell: ld (hl),' '
          inc  hl
          djnz erase_cell
home:     call CPOS
place:    ld   (CURSOR),hl
          ret

fresh_line: ld a,l
          and  STRIDE-1
          cp   MARGIN
          ret  z
new_line: call CPOS
          call down
          ret  nc
          jr   scroll

delete:   ld   (hl),' '
          inc  hl
          ld   a,(hl)
          or   a
          ret  z
          dec  hl
          ld   (hl),a
          inc  hl
          jr   delete

insert:   ld   c,' '
insert_cell: ld a,(hl)
          or   a
          ret  z
          ld   (hl),c
          ld   c,a
          inc  hl
          jr   insert_cell

left:     ld   e,a
left_next: dec hl
          ld   a,(hl)
          or   a
          jr   z,left_next
          ld   a,e
          cp   BS
          jr   nz,try_place
          ld   (hl),' '
          jr   try_place

up:       ld   de,-STRIDE
          jr   move
down:     ld   de,STRIDE
move:     add  hl,de

; try_place: move the cursor to HL if that is within the 15 lines that scroll.
; Out: carry set if it is not.
try_place: ex  de,hl
          ld   hl,-(LINE_15+COLUMNS)
          add  hl,de
          ret  c
          ld   hl,LINE_1-1
          sbc  hl,de
          ccf
          ret  c
          ex   de,hl
          jr   place

; CPOS: find the start of a line.
; In: HL = a cell.  Out: HL = the first cell of its line.  Changes: AF.
CPOS:     ld   a,l
          and  -STRIDE
          or   MARGIN
          ld   l,a
          ret

; wrap: the end of CRT, for a caller that has stored a character itself. PolyDos jumps here, to
; 024Fh or in NAS-SYS 1 to 020Eh, when that character has filled a line.
; In: HL = the cell to move on from, and AF pushed.  Changes: BC, DE, HL.
          at   CRT+0BFh
wrap:     call right
          pop  af
          ret

; clear: blank line 1 and the margins up to line 2, then let that pattern copy itself down.
clear:    ld   hl,LINE_1+STRIDE
          ld   d,h
          ld   e,l
          ld   b,STRIDE
clear_cell: dec hl
          ld   (hl),0
          djnz clear_cell
          call erase_line
          ld   bc,14*STRIDE+COLUMNS
          ldir
          ret
