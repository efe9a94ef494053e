; Where strings are kept.
;
; A descriptor is a length, a spare byte and the address of the text. The text is in the program,
; in the typed line, or in the heap, which fills from the top down. Text in the heap belongs to one
; descriptor only: a variable's, an element's, or a temporary one in TEMPS, which is a stack.

; reserve: take A bytes of the heap, collecting the garbage if need be.
; Out: DE = them, BC = A.  Changes: AF, HL, IX.
reserve:  ld   c,a
          ld   b,0
          call try_reserve
          ret  nc
          push bc
          call collect
          pop  bc
          call try_reserve
          ret  nc
          jp   os_error

try_reserve: ld hl,(HEAP_FREE)
          or   a
          sbc  hl,bc
          ld   de,(HEAP_BASE)
          call compare_words
          ret  c
          ld   (HEAP_FREE),hl
          inc  hl
          ex   de,hl
          ret

; string_value: make the value a temporary string, of C characters at DE.
; Changes: AF, HL.
string_value: ld hl,(TEMP_NEXT)
          ld   a,l
          cp   low TEMPS_END
          jp   z,st_error
          ld   (VALUE),hl
          ld   (hl),c
          inc  hl
          inc  hl
          call store_word
          ld   (TEMP_NEXT),hl
          xor  a
          ld   (WIDE),a        ; so that round leaves it alone
          inc  a
          ld   (TYPE),a
          ret

; take_string: use up the value, which must be a string. release does so for the descriptor at HL.
; If it is temporary its text is given back to the heap, and lasts only until the next reserve.
; Out: HL = the text, BC = its length.  Changes: AF, DE.
take_string: call need_string
          ld   hl,(VALUE)
release:  call drop_temporary
          ex   de,hl
          ret  nz
          ld   de,(HEAP_FREE)
          inc  de
          call compare_words
          ret  nz
          ex   de,hl
          dec  hl
          add  hl,bc
          ld   (HEAP_FREE),hl
          ex   de,hl
          ret

; drop_temporary: if the descriptor at HL is the last in TEMPS, free its place.
; Out: Z if it was; DE = its text, BC = its length.  Changes: AF.
drop_temporary: push hl
          ld   c,(hl)
          ld   b,0
          inc  hl
          inc  hl
          call load_word
          push de
          ld   de,(TEMP_NEXT)
          call compare_words
          pop  de
          pop  hl
          ret  nz
          ld   (TEMP_NEXT),hl
          ret

; own_string: make the value, a string, fit for a variable to keep. Text in the program is shared,
; and a temporary string's in the heap is handed over. Any other is copied.
; Out: HL = its descriptor.  Changes: AF, BC, DE, IX.
own_string: ld hl,(VALUE)
          inc  hl
          inc  hl
          call word_at
          ld   de,(PROGRAM)
          call compare_words
          jr   c,own_copy
          ld   de,(VARIABLES)
          call compare_words
          jr   c,own_it
          ld   hl,(VALUE)
          call drop_temporary
          ret  z
own_copy: call copy_string
own_it:   ld   hl,(VALUE)
          jp   drop_temporary

; collect: pack the strings that are in use against the top of the heap. There is no room to sort
; them in, so each pass finds the highest of those that have not yet moved.
; Changes: AF, BC, DE, HL, IX.
collect:  ld   hl,(HEAP_TOP)
collect_next: ld (HEAP_FREE),hl
          call find_highest
          ld   hl,(HEAP_BASE)
          or   a
          sbc  hl,bc
          ret  z
          ld   h,b
          ld   l,c
          ld   c,(ix-4)
          ld   b,0
          add  hl,bc
          dec  hl
          ld   de,(HEAP_FREE)
          lddr
          ld   h,d
          ld   l,e
          inc  de
          ld   (ix-2),e
          ld   (ix-1),d
          jr   collect_next

; find_highest: look through every descriptor for the highest text at or below HEAP_FREE.
; Out: BC = the text and IX = the end of its descriptor; or BC = HEAP_BASE if there is none.
; Changes: AF, DE, HL.
find_highest: ld bc,(HEAP_BASE)
          ld   hl,TEMPS
          ld   de,(TEMP_NEXT)
          call weigh_all
          ld   hl,(VARIABLES)
weigh_variable: ld de,(ARRAYS)
          call compare_words
          jr   nc,weigh_array
          ld   a,(hl)
          inc  hl
          inc  hl
          rla
          sbc  a,a             ; a number weighs as an empty string does
          and  (hl)
          call weigh
          jr   weigh_variable
weigh_array: ld de,(FREE)
          call compare_words
          ret  nc
          bit  7,(hl)
          inc  hl
          inc  hl
          call load_word
          ex   de,hl
          add  hl,de
          jr   z,weigh_array
          ex   de,hl
          ld   a,(hl)
          inc  hl
          push af
          call add_a
          pop  af
          call add_a
          call weigh_all
          jr   weigh_array

; weigh_all: weigh the descriptors from HL up to DE.
weigh_all: or  a
          sbc  hl,de
          add  hl,de
          ret  nc
          push de
          ld   a,(hl)
          call weigh
          pop  de
          jr   weigh_all

; weigh: step HL over a descriptor of length A, noting it in BC and IX if it is the best yet.
; Changes: AF, DE.
weigh:    inc  hl
          inc  hl
          ld   e,(hl)
          inc  hl
          ld   d,(hl)
          inc  hl
          or   a
          ret  z
          ld   a,c
          sub  e
          ld   a,b
          sbc  a,d
          ret  nc
          ld   a,(HEAP_FREE)
          sub  e
          ld   a,(HEAP_FREE+1)
          sbc  a,d
          ret  c
          ld   b,d
          ld   c,e
          push hl
          pop  ix
          ret
