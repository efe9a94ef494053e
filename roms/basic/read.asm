; INPUT and READ, which take items from a reply or from DATA.

input_redo: say "?Redo from start\r"
          ld   iy,(STATEMENT)
          ret

input_break: ld iy,(STATEMENT) ; so that CONT asks again
          jp   stop_now

; INPUT ["prompt";] variable, ... An empty reply leaves the rest of the variables as they are.
do_input: call need_program
          call need_frame      ; the way to a reader is long
          accept QUOTE
          jr   nz,input_ask
          call quoted
          expect ';'
          call print_string
          jr   input_ask
input_more: ld a,'?'
          call put
input_ask: xor a
          ld   (QUIET),a
          call ask
          jr   c,input_break
          inc  hl
          ld   a,(hl)
          dec  hl
          or   a
          jp   z,skip_statement
input_item: push hl
          call variable
          ex   (sp),iy
          ld   b,0
          call take_item
          ex   (sp),iy
          pop  hl
          jr   nz,input_redo
          call accept_comma
          ld   a,(hl)
          jr   nz,input_done
          cp   ','
          jr   z,input_item
          jr   input_more
input_done: or a
          ret  z
          say  "?Extra ignored\r"
          ret

; READ variable, ... One that fails uses up no DATA.
do_read:  ld   hl,(DATA_AT)
read_item: push hl
          call variable
          ex   (sp),iy
          push hl
          call peek
          cp   ','
          call nz,find_data
          pop  hl
          ld   b,':'
          call take_item
          ex   (sp),iy
          pop  hl
          jr   nz,bad_data
          call accept_comma
          jr   z,read_item
          call need_end
          jr   restore_to
bad_data: ld   hl,(DATA_LINE)
          ld   (LINE),hl
          jp   sn_error

; find_data: move IY from the end of a statement to the next DATA token.
; Changes: AF, B, DE, HL.
data_skip: call skip_statement
find_data: or  a
          jr   nz,data_look
          call enter_line
          jp   z,od_error
          ld   (DATA_LINE),hl
data_look: call advance
          cp   T_DATA
          jr   nz,data_skip
          ret

; RESTORE [line]
do_restore: jr z,restore_all
          call line_number
          call line_or_error
          jr   restore_to

; restore_all: make READ start from the first line.
; Changes: HL.
restore_all: ld hl,(PROGRAM)
          dec  hl
restore_to: ld (DATA_AT),hl
          ret

; take_item: read the item that follows the character at IY into a variable.
; In: HL = the variable, TYPE = its type, B = what ends a bare string besides a comma.
; Out: Z if IY is then at a comma or an end.  Changes: all but IY.
take_item: push hl
          inc  iy
          call item_value
          pop  hl
          call store_value
          call peek
          ret  z
          cp   ','
          ret

item_value: ld a,(TYPE)
          or   a
          jp   z,read_number
          accept QUOTE
          jp   z,quoted
          ld   c,','
          jp   text_until
