; The command loop, and the editing of the program.
;
; A line is the address of the next line, its number, its tokens and a null. Where that address
; would be, two nulls end the program.

; ready: say Ok, and obey typed lines. What is on the stack stays, so that CONT finds its loops.
ready:    ld   hl,DIRECT
          ld   (LINE),hl
          call start_message
          say  "Ok\r"
take_line: call read_command
          jr   c,take_line
          ld   iy,BUFFER
          call peek_digit
          jr   c,edit_program
          ld   a,(iy)
          or   a
          jr   z,take_line
          call tokenise
          call file_command
          ld   iy,TOKENS-1
          jp   run_statement

; edit_program: store, replace or delete the line whose number is at IY.
edit_program: call line_number
          push de
          call tokenise
          ld   b,h
          ld   c,l             ; the length of the tokens
          ld   de,(VARIABLES)
          add  hl,de
          ld   de,16           ; so that open_gap cannot fail, with the old line gone
          add  hl,de
          inc  c
          dec  c
          call nz,need_room
          pop  de
          push de
          push bc
          call find_line
          jr   z,replace_line
          inc  c
          dec  c
          jp   z,ul_error
          jr   insert_line
replace_line: call delete_line
insert_line: call forget_variables
          pop  bc
          ld   a,c
          or   a
          jr   z,edited
          push bc
          add  a,5             ; the link, the number and the null
          ld   c,a
          push ix
          pop  de
          call open_gap
          ld   (VARIABLES),de
          inc  hl
          ld   (hl),h          ; any link but a null one, until relink
          inc  hl
          pop  bc
          pop  de
          call store_word
          ex   de,hl
          ld   hl,TOKENS
          inc  c
          ldir
edited:   call relink
          jr   take_line

; delete_line: close the program up over the line at IX.
; Changes: F, BC, DE, HL.
delete_line: ld e,(ix)
          ld   d,(ix+1)
          ld   hl,(VARIABLES)
          or   a
          sbc  hl,de
          ld   b,h
          ld   c,l
          ex   de,hl
          push ix
          pop  de
          ldir
          ld   (VARIABLES),de
          ret

; relink: point each line to the next, and go on as clear_all does.
relink:   ld   de,(PROGRAM)
link_line: ld  h,d
          ld   l,e
          inc  de
          ld   a,(de)
          or   a
          jr   z,clear_all
          inc  de
          inc  de
link_scan: inc de
          ld   a,(de)
          or   a
          jr   nz,link_scan
          inc  de
          call store_word
          jr   link_line

do_new:   ret  nz
          call erase_program
          jp   ready

; erase_program: remove every line, and go on as clear_all does.
erase_program: ld hl,(PROGRAM)
          ld   de,0
          call store_word
          ld   (VARIABLES),hl

; clear_all: forget the variables and the strings, restore the DATA, and go on as reset_stack does.
clear_all: call forget_variables
          call restore_all

; reset_stack: forget the loops, the subroutines, any expression begun, and where to CONT.
; Only the return address is kept.  Changes: AF, HL, IX.
reset_stack: pop ix
          ld   sp,(HEAP_BASE)
          ld   hl,TEMPS
          ld   (TEMP_NEXT),hl
          ld   hl,0
          ld   (CONT_AT),hl
          ld   (PARAMETER),hl
          push hl              ; below every frame, a byte that marks none
          jp   (ix)

; forget_variables: leave no variables, arrays or strings.
; Changes: HL.
forget_variables: ld hl,(VARIABLES)
          ld   (ARRAYS),hl
          ld   (FREE),hl
          ld   hl,(HEAP_TOP)
          ld   (HEAP_FREE),hl
          ret

; CLEAR [bytes for strings [,last byte of memory]]
do_clear: jr   z,cleared
          call positive_integer
          push de
          ld   de,(HEAP_TOP)
          call accept_comma
          call z,positive_integer
          call need_end
          pop  bc
          push de
          ex   de,hl
          or   a
          sbc  hl,bc
          jp   c,om_error
          ex   de,hl
          ld   hl,(VARIABLES)
          ld   bc,HEADROOM+40  ; enough to type another CLEAR
          add  hl,bc
          sbc  hl,de
          jp   nc,om_error
          ld   (HEAP_BASE),de
          pop  hl
          ld   (HEAP_TOP),hl
cleared:  call clear_all
          jp   next_statement

; find_line: look for line DE in the whole program, or with find_from in the lines from HL on.
; Out: IX = the first line whose number is DE or more, or else the end; Z if it is DE.
; Changes: AF, HL.
find_line: ld  hl,(PROGRAM)
find_from: push hl
          pop  ix
          ld   a,(ix+1)
          sub  1
          ret  c
          ld   l,(ix+2)
          ld   h,(ix+3)
          sbc  hl,de
          ret  nc
          ld   l,(ix)
          ld   h,(ix+1)
          jr   find_from
