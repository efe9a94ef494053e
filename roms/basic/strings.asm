; What can be done with strings. heap.asm says how they are kept.

; quoted: make the value the text at IY, and step over the quote that ends it, if there is one.
; Changes: AF, BC, DE, HL.
quoted:   ld   b,QUOTE
          ld   c,b
          call text_until
          accept QUOTE
          ret

; text_until: make the value the text from IY up to B, C or a null, and move IY there.
; Changes: AF, C, DE, HL.
text_until: push iy
          pop  de
          ld   l,0
text_next: ld  a,(iy)
          or   a
          jr   z,text_ended
          cp   b
          jr   z,text_ended
          cp   c
          jr   z,text_ended
          inc  iy
          inc  l
          jr   text_next
text_ended: ld c,l
          jp   string_value

; compare_strings: compare the string named in LEFT with the value, and use up both.
; Out: A = -1, 0 or 1 as the former is less, the same or greater.  Changes: F, BC, DE, HL.
compare_strings: call take_string
          push hl
          push bc
          ld   hl,(LEFT+1)
          call release
          ld   b,c
          pop  de
          ld   c,e
          pop  de
          ex   de,hl           ; B characters at DE, against C at HL
          inc  b
          inc  c
compare_next: dec b
          jr   z,left_ended
          ld   a,1
          dec  c
          ret  z
          ld   a,(de)
          cp   (hl)
          inc  de
          inc  hl
          jr   z,compare_next
          sbc  a,a
          or   1
          ret
left_ended: ld a,1
          cp   c
          sbc  a,a
          ret

; join: the + of strings. The left one's descriptor is named in LEFT.
join:     ld   hl,(VALUE)
          ld   a,(hl)
          ld   hl,(LEFT+1)
          add  a,(hl)
          jp   c,ls_error
          call reserve
          push de
          push bc
          push de
          call take_string
          exx
          ld   hl,(LEFT+1)
          call release
          pop  de
          call copy_text
          push de
          exx
          pop  de
          jr   copy_last

fn_left:  call string_and_byte
          ld   b,0
          jr   cut

fn_right: call string_and_byte
          ld   a,(hl)
          sub  c
          jr   nc,cut_from
          xor  a
cut_from: ld   b,a
          jr   cut

fn_mid:   call string_and_byte
          jp   z,fc_error
          dec  a
          ld   b,a
          ld   c,255
          call accept_comma
          jr   nz,cut
          push hl
          push bc
          call byte
          pop  bc
          pop  hl
          ld   c,a
cut:      call need_close
          pace 200
          jr   slice

fn_str:   call spell_number
          ex   de,hl
          call string_value

; copy_string: make the value a temporary copy of itself, in the heap.
copy_string: ld hl,(VALUE)
          ld   bc,255

; slice: use up the string at HL, and make the value a copy of up to C characters after the first B.
; Changes: AF, BC, DE, HL, IX.
slice:    ld   a,(hl)
          sub  b
          jr   nc,slice_rest
          xor  a
slice_rest: cp c
          jr   c,slice_size
          ld   a,c
slice_size: push bc
          push hl
          call reserve
          pop  hl
          pop  af              ; how many to leave out
          push de
          push bc
          push de
          push bc
          push af
          call release
          pop  af
          call add_a
          pop  bc
          pop  de
copy_last: call copy_text
          pop  bc
          pop  de
          jp   string_value

; copy_text: as LDIR, for a length below 256 that may be 0.
copy_text: inc c
          dec  c
          ret  z
          ldir
          ret

; string_and_byte: keep the value, a string, while a comma and a byte are read.
; Out: HL = its descriptor; A = C = the byte, and Z if it is 0.  Changes: all but IY.
string_and_byte: call need_comma
          call need_string
          ld   hl,(VALUE)
          push hl
          call byte
          ld   c,a
          pop  hl
          ret

fn_chr:   call to_byte
          push af
          ld   a,1
          call reserve
          pop  af
          ld   (de),a
          jp   string_value

fn_len:   call take_string
          ld   a,c
          jp   from_byte

fn_asc:   call first_character
          jp   from_byte

; first_character: use up the value, which must be a string that is not empty.
; Out: A = its first character.  Changes: F, BC, DE, HL.
first_character: call take_string
          ld   a,c
          or   a
          ld   a,(hl)
          ret  nz
          jp   fc_error

; VAL reads a copy of the string in free memory, where there can be a null after it.
fn_val:   call take_string
          push hl
          ld   hl,(FREE)
          push hl
          add  hl,bc
          call need_room
          ld   (hl),b
          pop  de
          pop  hl
          push de
          call copy_text
          ex   (sp),iy
          call read_number
          pop  iy
          ret
