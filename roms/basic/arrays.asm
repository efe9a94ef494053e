; Arrays. Each is its name; a word that counts the bytes after it; the number of subscripts; a word
; for the extent of each, from the last to the first; and the elements, with the first subscript
; running fastest.

USUAL_EXTENT equ 11            ; of an array that is used without a DIM
BY_DIM    equ  7               ; this bit of a name's first character, while DIM is at work

; DIM name(bounds), ...
do_dim:   call name
          cp   '('
          jr   z,dim_array
          call make_variable
          jr   dim_more
dim_array: set BY_DIM,b
          call element
dim_more: call accept_comma
          jr   z,do_dim
          ret

; element: read the subscripts of the array named in BC, and make the array if it is new.
; Out, unless BY_DIM: HL = the element, TYPE = its type.  Changes: all but IY.
element:  ld   e,0
subscript: push bc
          push de
          inc  iy
          call positive_integer
          pop  hl
          pop  bc
          push de              ; each subscript waits on the stack
          ex   de,hl
          inc  e
          call peek
          cp   ','
          jr   z,subscript
          call need_close
          ld   a,c
          rlca
          and  1
          ld   (TYPE),a
          ld   (ARRAY),bc
          ld   a,e
          ld   (RANK),a
          res  BY_DIM,b
          call find_array
          jr   c,old_array
          ld   ix,0
          add  ix,sp
          call make_array
          call is_dim
          jr   nc,index_array
          ld   sp,ix
          ret
old_array: call is_dim
          jp   c,dd_error
index_array: ld a,(RANK)
          cp   (hl)
          jr   nz,bad_subscript
          inc  hl
          ld   de,0            ; the number of the element
index_next: ex af,af'
          ld   c,(hl)
          inc  hl
          ld   b,(hl)
          inc  hl
          ex   (sp),hl
          or   a
          sbc  hl,bc
          jr   nc,bad_subscript
          add  hl,bc
          call add_product
          ex   de,hl
          pop  hl
          ex   af,af'
          dec  a
          jr   nz,index_next
          add  hl,de
          add  hl,de
          add  hl,de
          add  hl,de
          ret

; is_dim: Out: carry set if DIM is at work.  Changes: A.
is_dim:   ld   a,(ARRAY+1)
          rla
          ret

; add_product: add DE times BC to HL. It is a bad subscript if that passes 65535.
; Changes: AF, BC, DE.
add_product: srl d
          rr   e
          jr   nc,product_next
          add  hl,bc
          jr   c,bad_subscript
product_next: ld a,d
          or   e
          ret  z
          sla  c
          rl   b
          jr   nc,add_product
bad_subscript: jp bs_error

; find_array: look for the array named in BC.
; Out: carry set, HL = its number of subscripts and DE = its size from there; or else carry clear
; and HL = FREE.  Changes: A.
find_array: ld hl,(ARRAYS)
array_check: ld de,(FREE)
          call compare_words
          ret  nc
          call load_word
          ex   de,hl
          or   a
          sbc  hl,bc
          ex   de,hl
          call load_word
          scf
          ret  z
          add  hl,de
          jr   array_check

; make_array: make an array full of zeros.
; In: HL = FREE, BC = its name, IX = the subscripts, RANK = how many.
; Out: HL = its number of subscripts, IX is past the subscripts.  Changes: AF, BC, DE, AF'.
make_array: ld (hl),c
          inc  hl
          ld   (hl),b
          inc  hl
          inc  hl
          inc  hl
          push hl
          ld   a,(RANK)
          ld   (hl),a
          inc  hl
          ld   bc,4            ; the bytes in the elements
extent_next: ex af,af'
          call need_room
          ld   de,USUAL_EXTENT
          call is_dim
          jr   nc,extent_known
          ld   e,(ix)
          ld   d,(ix+1)
          inc  de
extent_known: inc ix
          inc  ix
          call store_word
          push hl
          ld   hl,0
          call add_product
          ld   b,h
          ld   c,l
          pop  hl
          ex   af,af'
          dec  a
          jr   nz,extent_next
          call grow
          push hl
          ld   (de),a          ; which has counted down to 0
          ld   h,d
          ld   l,e
          inc  de
          dec  bc
          ldir
          pop  hl
          pop  de
          or   a
          sbc  hl,de
          ex   de,hl
          dec  hl
          dec  hl
          jp   store_word
